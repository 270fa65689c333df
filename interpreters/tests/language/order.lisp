; under: dynamic setq fluid mixed reference
(define (pair a b) (list a b))
(nowhere (print 1))   ;=> error unbound
((progn (print 'operator) pair) (print 1) (print 2))   ;=> prints "operator\n1\n2\n" (1 2)
(let ((x 1)) (+ x (setq x 10) x))   ;=> 21
(let ((x 1)) (list (+ x 0) (progn (setq x 2) x)))   ;=> (1 2)
(let ((x 1)) (cons x (setq x 2)))   ;=> (1 . 2)
(let ((f pair)) (f (setq f 1) 2))   ;=> (1 2)
(pair (progn (setq pair cons) 1) 2)   ;=> (1 2)

; A tail call puts its operands where the caller's were.
(define (rotate a b c n) (if (= n 0) (list a b c) (rotate b c a (- n 1))))
(rotate 1 2 3 4)   ;=> (2 3 1)
(define (call-first f x) (f x f))
(call-first (lambda (a b) a) 7)   ;=> 7
(define (widen a) (rotate (+ a 1) (+ a 2) a 0))
(widen 1)   ;=> (2 3 1)
(define (shift a b) (let ((c (+ a b))) (rotate c (or nil a) (if b b a) 0)))
(shift 1 2)   ;=> (3 1 2)
