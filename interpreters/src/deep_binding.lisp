(inherits 'dynamic)
(accepts 'deep-binding)

; A procedure that has a name keeps nothing until that name is read. One that has none is a value from the start.
(define nothing (list 'nothing))

(define (procedure text env)
  (let ((bare (make-procedure text nothing)))
    (if (or (name-of bare) (hosts-own? text)) bare (make-procedure text env))))

; Its call extends what it keeps, or else the caller's environment.
(define (call-environment f env) (if (eq (kept-by f) nothing) env (kept-by f)))

(define (variable name env)
  (let ((value (contents (binding name env))))
    (if (and (compound? value) (eq (kept-by value) nothing) (not (temporary? name)))
        (make-procedure (text-of value) env)
        value)))
