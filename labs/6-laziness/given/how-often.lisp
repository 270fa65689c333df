(define (noisy n) (princ n) n)
(define (double x) (+ x x))
(define (backwards a b) (- b a))
(define (choose test a b) (if test a b))

(double (noisy 1))
(backwards (noisy 1) (noisy 5))
(choose nil (noisy 1) (noisy 2))
(let ((n 1)) (let ((m (* n 10))) (setq n 2) (+ m 0)))
