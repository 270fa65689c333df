; Does Knuth's test still work with the closures left to the language, as in Algol?
(define (a start x1 x2 x3 x4 x5)
  (define k start)
  (define (b)
    (setq k (- k 1))
    (a k (b) x1 x2 x3 x4))
  (if (<= k 0) (+ x4 x5) (b)))

(a 10 1 -1 -1 1 0)
