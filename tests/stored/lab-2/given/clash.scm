(define (call-on f n) (f n))
(define (halve-by n m) (call-on (lambda (k) (/ (+ k n) 2)) m))
