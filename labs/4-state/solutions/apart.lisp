(define (change x) (setq x 'changed))
(list (let ((x 'kept)) (change x) x)
      (let ((p (list 1))) (let ((q p)) (eq p q)))
      (eq (cons 1 2) (cons 1 2)))
