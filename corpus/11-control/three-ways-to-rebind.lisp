; How do let, fluid-let and parameterize differ in what a called procedure sees?
; Tells apart: setq, dynamic
(define base 10)
(define radix (make-parameter 10))
(define (show) (list base (radix)))

(let ((base 2)) (show))
(fluid-let ((base 2)) (show))
(parameterize ((radix 2)) (show))
