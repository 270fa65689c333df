; Any program has `t` as data, since predicates give it.
(define (f t) (symbol-value 't))
(define (g t) (symbol-value (eq 1 1)))
(f 5)
(g 6)
;= dynamic => 5 | 6
