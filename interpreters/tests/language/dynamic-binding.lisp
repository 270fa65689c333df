; under: dynamic
(define (peek) x)
(define (poke v) (setq x v))
(define x 'top)
(list (let ((x 1)) (peek)) (peek))   ;=> (1 top)
(list (let ((x 1)) (poke 2) x) x)   ;=> (2 top)
(define (twice x) (list (let ((x 'inner)) (peek)) (peek)))
(twice 'outer)   ;=> (inner outer)
(define (again x n) (if (= n 0) (peek) (let ((x n)) (again 'last (- n 1)))))
(list (again 'first 3) x)   ;=> (last top)
(list (do ((x 0 (+ x 1))) ((= (peek) 3) x)) x)   ;=> (3 top)
(define (through-eval hidden) (eval (car '(hidden))))
(through-eval 'found)   ;=> found
(define (through-symbol g) (funcall 'g 5))
(through-symbol 1+)   ;=> 6
(define (first-of l) (car l))
(list ('(lambda (car) (first-of '(1 2))) cdr) (first-of '(1 2)))   ;=> ((2) 1)
(let ((name (gensym))) (eval `(let ((,name 1)) (eval ',name))))   ;=> 1
(let ((peek 'shadow)) (defun peek () 'new) peek)   ;=> shadow
(peek)   ;=> new
(define (falsify t) (cond (#t (truth))))
(define (truth) (cond (t 'yes) (else 'no)))
(list (falsify nil) (truth))   ;=> (no yes)
