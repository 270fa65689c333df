; Does an operand see a variable as it was at the call, or as it is later?
(define price 10)
(define (pay-after-rise amount) (setq price 99) (+ amount 0))

(pay-after-rise (* 2 price))
