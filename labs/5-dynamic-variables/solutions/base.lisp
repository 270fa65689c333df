(setq (dynamic base) 10)

(define (digits n)
  (let ((base (dynamic base)))
    (if (< n base) (list n) (append (digits (/ n base)) (list (remainder n base))))))

(define (with-base (dynamic base) work) (work))
