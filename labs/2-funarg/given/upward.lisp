(define (adder n) (lambda (x) (+ x n)))
(define (both f g) (lambda (x) (f (g x))))
(define add-one (adder 1))

(add-one 10)
(let ((n 7)) (add-one 10))
(define n 100)
((adder 2) 10)
((both add-one (adder 2)) 10)
