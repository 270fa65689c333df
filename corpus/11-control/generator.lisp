; Can two continuations take turns, each keeping its own variables?
; Tells apart: setq, dynamic
(define (generator items)
  (define back nil)
  (define (resume ignored)
    (for-each (lambda (item) (let/cc k (set! resume k) (back item))) items)
    (back 'finished))
  (lambda () (let/cc k (set! back k) (resume nil))))

(define next (generator '(a b)))
(next)
(next)
(next)
