; Are closures enough to make numbers from?
(define (zero f) (lambda (x) x))
(define (successor n) (lambda (f) (lambda (x) (f ((n f) x)))))
(define (multiply a b) (lambda (f) (a (b f))))
(define (ordinary n) ((n 1+) 0))

(define two (successor (successor zero)))
(ordinary (multiply two (successor two)))
