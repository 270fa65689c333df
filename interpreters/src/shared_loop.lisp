(inherits 'setq)
(accepts 'shared-loop)

; Nothing else differs. The rule is in the expansion of a loop, which the host does as the member accepted would: it
; gives one LET around all the turns, and a SETQ in each.
(define (run form) (eval form '()))
