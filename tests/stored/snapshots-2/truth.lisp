(define (truth x) (if x (quote Yes) (quote No)))
(list (truth (list)) (/ 7 2) (vector #\a "b"))
