; Knuth's test: does each procedure find the very activation that it was made in?
(define (a start x1 x2 x3 x4 x5)
  (define k start)
  (define (b)
    (setq k (- k 1))
    (a k b x1 x2 x3 x4))
  (if (<= k 0) (+ (x4) (x5)) (b)))

(a 10 (lambda () 1) (lambda () -1) (lambda () -1) (lambda () 1) (lambda () 0))
