; Can a procedure be handed to another?
(define (square n) (* n n))
(define (sum-of f a b) (+ (f a) (f b)))

(+ (square 3) (square 4))
(sum-of square 3 4)
