; What does a free name in a template mean: what it did where the macro was defined, or where it is used?
; Tells apart: setq, dynamic
(define rate 2)
(define-syntax-rule (scaled x) (* rate x))
(define (scale x) (* rate x))

; Under each discipline the macro agrees with the procedure, unless it is unhygienic.
(let ((rate 100)) (list (scaled 5) (scale 5)))
