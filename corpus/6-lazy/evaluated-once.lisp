; How often is an operand evaluated if it is used twice?
(define (announce n) (print n) n)
(define (double n) (+ n n))

(double (announce 21))
