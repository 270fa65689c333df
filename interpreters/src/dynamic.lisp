(inherits 'equations)
(accepts 'dynamic)

(define (eval form env)
  (if (variable? form)
      (variable form env)
      (case (car form)
        (quote (cadr form))
        (cond (eval-clauses (cdr form) env))
        (progn (eval-sequence (cdr form) env))
        (hold (eval (cadddr form) (extend (list (cons (cadr form) (eval (caddr form) env))) env)))
        ((defun define) (define-name (cadr form) (eval (caddr form) env)))
        ((lambda label) (procedure form env))
        (function (eval-operator (cadr form) env))
        (let (eval (caddr form) (extend (let-bindings (cadr form) env) env)))
        (letrec (eval (caddr form) (extend (mapcar empty-binding (cadr form)) env)))
        (initialise (set-value! (assoc (cadr form) env) (eval (caddr form) env)))
        (setq (assign (cadr form) (eval (caddr form) env) env))
        (call (eval-call (cadr form) (cddr form) env)))))

(define (let-bindings entries env)
  (mapcar (lambda (entry) (cons (car entry) (pass (cadr entry) 'value env))) entries))

(define (empty-binding name) (cons name unassigned))

; DEFVAR looks beneath any bindings.
(define (defined? name env) (not (eq (cdr (top-level-binding name)) unassigned)))

(define (assign name value env) (set-value! (binding name env) value))

(define (enter f text operands env)
  (if (eq (car text) 'label)
      (enter f (caddr text) operands (extend (list (cons (cadr text) f)) env))
      (eval (caddr text) (extend (pair-up (cadr text) operands) env))))

; The text of a procedure will do as one.
(define (apply-data f operands env)
  (if (and (consp f) (memq (car f) '(lambda label)))
      (enter f (expand f) operands env)
      (fail 'type "is not a procedure" f)))

; Its call extends the caller's environment.
(define (call-environment f env) env)

; What the primitive EVAL sees.
(define (eval-environment env) env)

; Operators are found like anything else.
(define (eval-operator form env) (eval form env))
(define (binding name env) (or (assq name env) (top-level-binding name)))
