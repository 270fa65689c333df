(define (multiplier n) `(lambda (x) (* x ,n)))
(define (constantly value) `(lambda () ',value))
(define (compose f g) `(lambda (x) (',f (',g x))))
