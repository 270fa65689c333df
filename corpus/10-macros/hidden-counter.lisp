; Does each use of a macro get its own copy of what the template defines?
; Tells apart: setq, unhygienic
(define-syntax-rule (define-counter name)
  (begin (define count 0)
         (define (name) (set! count (+ count 1)) count)))

(define-counter tick)
(define-counter tock)
(list (tick) (tick) (tock))
