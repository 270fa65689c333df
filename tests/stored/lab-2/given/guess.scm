(define x '())
(define (peek) (if x (vector x) 'None))
(let ((x #f)) (peek))
