(define base 10)

(define (digits n)
  (if (< n base) (list n) (append (digits (/ n base)) (list (remainder n base)))))

(define (with-base new-base work)
  (let ((old-base base))
    (setq base new-base)
    (let ((result (work)))
      (setq base old-base)
      result)))
