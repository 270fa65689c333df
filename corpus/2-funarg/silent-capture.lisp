; Can the funarg problem give a wrong answer with no error at all?
(define (repeat f n x)
  (if (= n 0) x (repeat f (- n 1) (f x))))

(define (power base exponent)
  (repeat (lambda (product) (* product base)) exponent 1))

(define (power-renamed n exponent)
  (repeat (lambda (product) (* product n)) exponent 1))

(power 2 4)
(power-renamed 2 4)
