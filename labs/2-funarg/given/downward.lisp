(define (repeat f n x)
  (cond ((= n 0) x) (t (repeat f (- n 1) (f x)))))

(define (times k m) (repeat (lambda (sum) (+ sum k)) m 0))
(define (power n m) (repeat (lambda (product) (* product n)) m 1))
(define (pad x m) (repeat (lambda (items) (cons x items)) m '()))

(times 5 3)
(power 2 3)
(power 3 3)
(pad 'a 2)
