; The second puzzle of sameness: do two calls of CONS on the same operands give one pair?
(let ((one (cons 'a 'b))
      (other (cons 'a 'b)))
  (rplaca one 'z)
  (car other))
