; under: lazy
(define k nil)
(define (mark value) (call/cc (lambda (c) (setq k c) value)))
(define (ignore x) 'ignored)
(catch 'a (ignore (throw 'a 'thrown)))   ;=> ignored
(catch 'a (let ((x (throw 'a 'thrown))) x))   ;=> thrown
(car (catch 'a (list (throw 'a 'thrown))))   ;=> error unbound
(ignore-errors ((lambda (x) x) (car 1)))   ;=> nil
; A suspension that is left can be forced again.
(define tries 0)
(define later ((lambda (x) x) (if (< (incf tries) 2) (throw 'a 'left) 'second-try)))
(catch 'a (+ later))   ;=> left
later   ;=> second-try
(define outer nil)
(define held (list (if outer (outer 'left) 'forced)))
(call/cc (lambda (c) (setq outer c) (length (car held))))   ;=> left
(progn (setq outer nil) held)   ;=> (forced)
; Going back into one gives the result that it has.
((lambda (x) (+ x x)) (mark 1))   ;=> 2
(k 10)   ;=> 2
; A primitive that was waiting goes on from where it was, as often as it is asked to.
(length (cons 1 (cons 2 (mark '(3)))))   ;=> 3
(k '(4 5))   ;=> 3
(list 1 (mark 2) (progn (princ 'once) 3))   ;=> prints "once" (1 2 3)
(k 5)   ;=> (1 2 3)
(equal (list 1 (call/cc (lambda (c) (c 2))) 3) '(1 2 3))   ;=> t
(ignore-errors (length (cons 1 (car 2))))   ;=> nil
(define p (make-parameter 1))
(parameterize ((p 2)) ((lambda (x) x) (p)))   ;=> 2
; An operand of a primitive is no suspension, even where the operator is not known to be one.
(define (through f) (f (mark '(1))))
(through car)   ;=> 1
(k '(2))   ;=> 2
(+ 1 (mark 1))   ;=> 2
(k 10)   ;=> 11
(define (twice-over f once) (list (f (let () once)) (f (let () once))))
(let ((both (twice-over last (cons 1 nil)))) (eq (car both) (cadr both)))   ;=> t
