(define (fold f start items)
  (cond ((null items) start)
        (t (f (car items) (fold f start (cdr items))))))

(define (scale factor items)
  (fold (lambda (item rest) (cons (* factor item) rest)) '() items))

(define (count-above floor items)
  (fold (lambda (item count) (cond ((> item floor) (+ count 1)) (t count))) 0 items))

(define (polynomial coefficients x)
  (fold (lambda (coefficient higher) (+ coefficient (* x higher))) 0 coefficients))
