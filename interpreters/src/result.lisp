(inherits 'value-result)
(accepts 'result)

; What a parameter starts with: nothing, unless it is given a procedure.
(define (first-value form env)
  (let ((value (if (variable? form) (cdr (binding form env)) (eval form env))))
    (if (record? value) value unassigned)))

; SET! may give it its first value.
(define (must-exist name env) (or (assq name env) (eval name env)))
