(inherits 'dynamic)
(accepts 'lexical)

(define (eval form env)
  (if (variable? form)
      (variable form env)
      (case (car form)
        (quote (cadr form))
        (cond (eval-clauses (cdr form) env))
        (progn (eval-sequence (cdr form) env))
        (hold (eval (cadddr form) (extend (list (cons (cadr form) (eval (caddr form) env))) env)))
        ((defun define) (define-name (cadr form) (eval (caddr form) env)))
        (lambda (procedure form env))
        (function (eval-operator (cadr form) env))
        (let (eval (caddr form) (extend (let-bindings (cadr form) env) env)))
        (call (eval-call (cadr form) (cddr form) env)))))

(define (apply-data f operands env) (fail 'type "is not a procedure" f))

; A procedure keeps the environment in which it is made.
(define (procedure text env) (make-procedure text env))

; Its call extends that environment.
(define (call-environment f env) (kept-by f))

; What the primitive EVAL sees.
(define (eval-environment env) '())
