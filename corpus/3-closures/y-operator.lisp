; Can a procedure be recursive without having a name?
(define (y improve)
  (let ((knot (lambda (self) (improve (lambda (x) ((self self) x))))))
    (knot knot)))

((y (lambda (size)
      (lambda (items) (if (null items) 0 (+ 1 (size (cdr items)))))))
 '(a b c d))
