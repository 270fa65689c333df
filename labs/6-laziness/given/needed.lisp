(define (first-of a b) a)
(define (from n) (cons n (from (+ n 1))))

(first-of 1 (/ 1 0))
(length (list (/ 1 0) (/ 2 0)))
(car (cdr (from 5)))
(let ((pair (cons 1 (/ 1 0)))) (first-of pair 2))
