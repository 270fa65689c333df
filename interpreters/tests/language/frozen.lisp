; under: frozen
(define x 1)
(define x (+ x 1))
(define x (car x))   ;=> error type
x   ;=> 2
(define (look) (eval 'x))
(look)   ;=> 2
(define x 3)
(look)   ;=> 3
(define (car p) (list 'wrapped (car p)))
(car '(1))   ;=> (wrapped 1)
