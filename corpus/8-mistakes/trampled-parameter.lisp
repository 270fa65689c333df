; Is a parameter still what it was, after a recursive call has returned?
(define (backwards items)
  (if (null items)
      '()
      (append (backwards (cdr items)) (list (car items)))))

(backwards '(a b c))
