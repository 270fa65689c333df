(inherits 'setq)
(accepts 'mixed)

(define (eval form env)
  (if (variable? form)
      (variable form env)
      (case (car form)
        (quote (cadr form))
        (cond (eval-clauses (cdr form) env))
        (progn (eval-sequence (cdr form) env))
        (hold (eval (cadddr form) (extend (list (cons (cadr form) (eval (caddr form) env))) env)))
        ((defun define) (define-name (cadr form) (eval (caddr form) env)))
        ((lambda label mu) (procedure form env))
        (function (eval-operator (cadr form) env))
        (let (eval (caddr form) (extend (let-bindings (cadr form) env) env)))
        (letrec (eval (caddr form) (extend (mapcar empty-binding (cadr form)) env)))
        (initialise (set-value! (assoc (cadr form) env) (eval (caddr form) env)))
        (setq (assign (cadr form) (eval (caddr form) env) env))
        (call (eval-call (cadr form) (cddr form) env)))))

; The text of a procedure will do as an open one.
(define (apply-data f operands env)
  (if (and (consp f) (memq (car f) '(lambda label)))
      (enter f (expand f) operands env)
      (fail 'type "is not a procedure" f)))

; Its call extends that environment, unless it is open.
(define (call-environment f env) (if (eq (car (text-of f)) 'mu) env (kept-by f)))
