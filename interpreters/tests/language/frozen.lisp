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
; A template's free name is frozen where its macro is defined, as a procedure's would be.
(define era 'old)
(define-syntax-rule (then) era)
(define-syntax-rule (too-soon) (arrival))
(define era 'new)
(define (arrival) 1)
(list (then) era (eval '(then)))   ;=> (old new old)
(too-soon)   ;=> error unbound
