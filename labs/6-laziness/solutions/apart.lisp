(define uses 0)
(define (use) (setq uses (+ uses 1)))
(define (often-and-never a b) (+ a a a a))
(car (cons 0 (use)))
(often-and-never (use) (use))
uses
