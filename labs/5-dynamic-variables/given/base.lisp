; The digits of N in the current base, which is ten outside any WITH-BASE.
(define base 10)

(define (digits n)
  (if (< n base) (list n) (append (digits (/ n base)) (list (remainder n base)))))

(define (with-base base work) (work))
