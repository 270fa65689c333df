; Can a procedure build a new procedure out of two others?
(define (compose outer inner)
  (lambda (x) (outer (inner x))))

(define second-of (compose car cdr))
(second-of '(a b c))
