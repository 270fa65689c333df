(define (call-on f operand) (f operand))
(define (halve-by n m) (call-on (lambda (k) (/ (+ k n) 2)) m))
