(inherits 'setq)
(accepts 'two-level)

; A procedure keeps none of the program's variables. A loop is no procedure of the program's.
(define (procedure text env)
  (make-procedure text (if (hosts-own? text) env (filter (lambda (binding) (temporary? (car binding))) env))))
