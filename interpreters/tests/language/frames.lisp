; under: local-setq
(define x 'top)
(define (maybe flag) (when flag (setq x 'own)) x)
(list (maybe nil) (maybe t) x)   ;=> (top own top)
(define (later) (define (look) y) (setq y 'made) (look))
(later)   ;=> made
(define (early) (define a x) (define x 1) a)
(early)   ;=> error unbound
(let ((n 0)) (while (< n 3) (incf n)) n)   ;=> 3
