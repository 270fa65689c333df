; Can a generator keep its seed from a caller who happens to use the same name?
(define roll
  (let ((seed 3))
    (lambda ()
      (setq seed (remainder (* seed 16) 31))
      (+ 1 (remainder seed 6)))))

(define (plant seed) (list (roll) (roll) seed))
(plant 5)
