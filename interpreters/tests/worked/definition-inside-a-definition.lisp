; The definition that ends last is the one in force.
(define x (eval '(define x 1)))
x
;= labels frozen => x
