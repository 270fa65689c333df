; What if a value is needed in order to compute that same value?
(define ones (cons 1 ones))
(define riddle (list (+ 1 (car riddle))))

ones
(car riddle)
