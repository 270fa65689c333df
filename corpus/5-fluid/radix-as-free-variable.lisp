; Will an ordinary free variable do for such a setting?
(defvar radix 10)

(define (digits n)
  (if (< n radix)
      (list n)
      (append (digits (/ n radix)) (list (remainder n radix)))))

(define (digits-in radix n) (digits n))

(digits-in 2 12)
(digits 12)
