(inherits 'setq)
(accepts 'unhygienic)

; Nothing else differs. The rule is in the expansion of a macro, which the host does as the member accepted would: a
; name in a template comes to EVAL as the very symbol that the user might write.
(define (run form) (eval form '()))
