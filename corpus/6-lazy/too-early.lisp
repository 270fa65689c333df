; Why does speculation need purity? An operand that is started early reads its variables early.
; Tells apart: lazy, speculative
(define rate 2)
(define (convert amount) (* amount rate))
(define (after-devaluing total) (setq rate 3) total)

(after-devaluing (convert 100))
