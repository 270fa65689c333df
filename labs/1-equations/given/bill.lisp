; (bill prices rate discount) is what a customer pays in all.
(define (bill prices rate discount) (sum-of prices))

(define (sum-of prices)
  (cond ((null prices) 0)
        (t (+ (with-tax (reduced (car prices))) (sum-of (cdr prices))))))

(define (reduced price) (max 0 (- price discount)))
(define (with-tax price) (+ price (/ (* price rate) 100)))

; (largest-tax prices rate) is the most tax that is due on any one price.
(define (largest-tax prices rate) (largest prices 0))

(define (largest prices best)
  (cond ((null prices) best)
        (t (largest (cdr prices) (max best (- (with-tax (car prices)) (car prices)))))))
