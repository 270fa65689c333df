; When a procedure is redefined, do its old callers follow?
(define (greeting) 'hello)
(define (greet name) (list (greeting) name))
(greet 'world)

(define (greeting) 'goodbye)
(greet 'world)
