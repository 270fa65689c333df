(define (bill prices rate discount)
  (cond ((null prices) 0)
        (t (+ (with-tax (reduced (car prices) discount) rate) (bill (cdr prices) rate discount)))))

(define (reduced price discount) (max 0 (- price discount)))
(define (with-tax price rate) (+ price (/ (* price rate) 100)))

(define (largest-tax prices rate)
  (cond ((null prices) 0)
        (t (max (- (with-tax (car prices) rate) (car prices)) (largest-tax (cdr prices) rate)))))
