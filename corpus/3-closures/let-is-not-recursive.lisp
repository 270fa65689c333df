; Can a procedure made in a LET call itself by the LET's name for it?
(let ((count-down (lambda (n) (if (= n 0) '(liftoff) (cons n (count-down (- n 1)))))))
  (count-down 3))
