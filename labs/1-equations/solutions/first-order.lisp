(define (scale factor items)
  (cond ((null items) '())
        (t (cons (* factor (car items)) (scale factor (cdr items))))))

(define (count-above floor items)
  (cond ((null items) 0)
        ((> (car items) floor) (+ 1 (count-above floor (cdr items))))
        (t (count-above floor (cdr items)))))

(define (polynomial coefficients x)
  (cond ((null coefficients) 0)
        (t (+ (car coefficients) (* x (polynomial (cdr coefficients) x))))))
