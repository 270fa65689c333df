(inherits 'equations)
(accepts 'dynamic)

(define (call-environment f env) env)
