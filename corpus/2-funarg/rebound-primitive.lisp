; If a caller has a variable named +, what does its callee add with?
(define (double n) (+ n n))

(let ((+ *))
  (list (+ 5 5) (double 5)))
