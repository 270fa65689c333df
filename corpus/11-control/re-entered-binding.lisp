; Does going back into a continuation bring back the dynamic bindings that it had?
; Tells apart: dynamic, setq
(define place 'outside)
(define again nil)
(define (report) place)

(let ((place 'inside))
  (call/cc (lambda (k) (setq again k)))
  (report))
(report)
(again nil)
