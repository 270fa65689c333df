; Who can see a definition that is made inside a procedure, and from when?
(define (hypotenuse a b)
  (define (square n) (* n n))
  (sqrt (+ (square a) (square b))))

(define (too-soon)
  (define area (* side side))
  (define side 3)
  area)

(hypotenuse 3 4)
(square 2)
(too-soon)
