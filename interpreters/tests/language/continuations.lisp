; under: dynamic setq fluid mixed reference hashcons lisp15
(define k nil)
(define (mark value) (call/cc (lambda (c) (setq k c) value)))
(+ 1 (let/cc out (* 10 (out 2))))   ;=> 3
(letcc out (out 1) 2)   ;=> 1
(call/cc procedure?)   ;=> t
(call/cc 5)   ;=> error type
; A continuation may be that of an earlier form.
(list 'a (mark 1))   ;=> (a 1)
(+ 1 (k 2))   ;=> (a 2)
(define x (mark 1))
(k 2)   ;=> a definition
x   ;=> 2
; The operator was evaluated before the continuation was taken.
(define (f y) 'old)
(f (mark 1))   ;=> old
(define (f y) 'new)
(k 2)   ;=> old
(let ((turns 0)) (mark 0) (setq turns (1+ turns)) (if (< turns 3) (k 0) turns))   ;=> 3
(let ((turns 0)) (apply #'list 1 (eval '(list (mark 0)))) (setq turns (1+ turns)) (if (< turns 3) (k 0) turns))   ;=> 3
(do ((i 0 (1+ i)) (sum 0 (+ sum (if (= i 1) (mark 10) 1)))) ((= i 3) sum))   ;=> 12
(k 20)   ;=> 22
; So may a form that failed.
(+ 1 (mark 'a))   ;=> error type
(k 1)   ;=> 2
(catch 'tag (if (mark nil) (throw 'tag 'caught) 'plain))   ;=> plain
(k t)   ;=> caught
(handler-case (car (mark nil)) (error () 'handled))   ;=> nil
(k 1)   ;=> handled
(block b (if (mark nil) (return-from b 'again) 'plain))   ;=> plain
(k t)   ;=> again
(unwind-protect (mark 1) (princ 'cleaned))   ;=> prints "cleaned" 1
(k 2)   ;=> prints "cleaned" 2
(dynamic-wind (lambda () (princ "[")) (lambda () (catch 'x (dynamic-wind (lambda () (princ "<")) (lambda () (mark 1)) (lambda () (princ ">"))))) (lambda () (princ "]")))   ;=> prints "[<>]" 1
(dynamic-wind (lambda () (princ "(")) (lambda () (k 2)) (lambda () (princ ")")))   ;=> prints "()[<>]" 2
(define p (make-parameter 1 (lambda (n) (* n 10))))
(parameterize ((p 2)) (dynamic-wind (lambda () (princ (p))) (lambda () (parameterize ((p 3)) (mark 0) (p))) (lambda () (princ (p)))))   ;=> prints "2020" 30
(parameterize ((p 4)) (k 0))   ;=> prints "2020" 30
(p)   ;=> 10
(parameterize ((car 1)) 2)   ;=> error type
(fluid-let ((x 5)) (mark 0) (setq x (1+ x)))   ;=> 6
(list x (k 0))   ;=> 7
x   ;=> 2
(fluid-let ((x 5)) (car x))   ;=> error type
x   ;=> 2
(define (deep n) (if (= n 0) (mark 0) (+ 1 (deep (- n 1)))))
(deep 300)   ;=> 300
(k 5)   ;=> 305
