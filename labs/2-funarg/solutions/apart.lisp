(define x 'top)
(define (maker x) (lambda () x))
(define (caller x f) (f))
(caller 'caller (maker 'maker))
