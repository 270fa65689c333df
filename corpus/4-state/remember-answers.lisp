; Can a procedure remember its answers without its callers knowing?
(define (remembering f)
  (let ((answers '()))
    (lambda (x)
      (unless (assoc x answers)
        (push (cons x (f x)) answers))
      (cdr (assoc x answers)))))

(define square (remembering (lambda (n) (print 'working) (* n n))))
(square 12)
(square 12)
