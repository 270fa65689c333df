; Can a procedure see its caller's parameter?
(define (with-tax amount) (+ amount (/ (* amount percent) 100)))
(define (bill amount percent) (with-tax amount))

(bill 200 10)
