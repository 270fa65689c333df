; Can one procedure sum any expression, given the variable that it depends on?
(define (sum index low high term)
  (define total 0)
  (setq index low)
  (while (<= index high)
    (setq total (+ total term))
    (setq index (+ index 1)))
  total)

(let ((i 0)) (sum i 1 5 (* i i)))
(let ((i 0) (j 0)) (sum i 1 3 (sum j 1 i j)))
