; Can a procedure exchange two of its caller's variables?
(define (swap a b)
  (define old a)
  (setq a b)
  (setq b old))

(let ((left 'cup) (right 'saucer))
  (swap left right)
  (list left right))
