(inherits 'setq)
(accepts 'fluid)

(define (variable? form) (or (atom form) (eq (car form) 'dynamic)))

; The second environment travels in the first, under a key that is no name.
(define dynamic-key "the dynamic environment")
(define (dynamic-part env) (cdr (assq dynamic-key env)))
(define (with-dynamic-part part env) (cons (cons dynamic-key part) env))

; Its call extends that environment, but with the caller's dynamic part.
(define (call-environment f env) (with-dynamic-part (dynamic-part env) (kept-by f)))

; What the primitive EVAL sees.
(define (eval-environment env) (with-dynamic-part (dynamic-part env) '()))

(define (extend bindings env)
  (let ((dynamic-ones (filter (lambda (binding) (consp (car binding))) bindings)))
    (append bindings (with-dynamic-part (append dynamic-ones (dynamic-part env)) env))))

(define (binding name env)
  (or (if (consp name) (assoc name (dynamic-part env)) (assq name env))
      (top-level-binding name)))
