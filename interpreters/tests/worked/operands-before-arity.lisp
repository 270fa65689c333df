; A primitive needs all its operands, even if they are too many, and by whatever name it is called.
(define (h f) (f (print 1) 2))
(car (print 1) 2)
(h car)
(h null)
;= setq lazy lazy-cons name => prints '1\n' | error: arity | prints '1\n' | error: arity | prints '1\n' | error: arity
