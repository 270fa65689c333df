(define (greeting) 'hello)
(define (greet name) (list (greeting) name))
(greet 'reader)

(define (greeting) 'goodbye)
(greet 'reader)

(define (even n) (cond ((= n 0) 'yes) (t (odd (- n 1)))))
(define (odd n) (cond ((= n 0) 'no) (t (even (- n 1)))))
(odd 1)
(odd 2)
