(accepts 'equations)

; An environment, like the top level, is a list of bindings (name . value).
(define top-level '())

(define (run form) (eval form '()))

(define (eval form env)
  (if (variable? form)
      (variable form env)
      (case (car form)
        (quote (cadr form))
        (cond (eval-clauses (cdr form) env))
        (progn (eval-sequence (cdr form) env))
        (hold (eval (cadddr form) (extend (list (cons (cadr form) (eval (caddr form) env))) env)))
        (defun (define-name (cadr form) (eval (caddr form) env)))
        (lambda (procedure form env))
        (call (eval-call (cadr form) (cddr form) env)))))

(define (variable? form) (atom form))

(define (eval-clauses clauses env)
  (and clauses
       (let ((truth (pass (caar clauses) 'needed env)))
         (cond ((null truth) (eval-clauses (cdr clauses) env))
               ((cdar clauses) (eval (cadar clauses) env))
               (t truth)))))

(define (eval-sequence forms env)
  (cond ((cdr forms) (eval (car forms) env) (eval-sequence (cdr forms) env))
        (t (eval (car forms) env))))

(define (eval-call operator operands env)
  (let ((f (needed (eval-operator operator env))))
    (apply f (mapcar (lambda (form) (pass form (use-by f) env)) operands) env)))

; Operands are passed by value, whatever their use.
(define (pass form use env) (eval form env))

(define (apply f operands env)
  (cond ((primitive? f) (apply-primitive f operands env))
        ((compound? f) (enter f (text-of f) operands (call-environment f env)))
        (t (apply-data f operands env))))

(define (enter f text operands env)
  (eval (caddr text) (extend (pair-up (cadr text) operands) env)))

(define (apply-data f operands env) (fail 'type "is not a procedure" f))

; A procedure keeps nothing.
(define (procedure text env) (make-procedure text '()))

; Its call starts with nothing.
(define (call-environment f env) '())

; What the primitive EVAL sees.
(define (eval-environment env) '())

(define (extend bindings env) (append bindings env))

; Operators are found only at the top level, and variables only among the parameters.
(define (eval-operator form env)
  (let ((f (if (variable? form) (contents (top-level-binding form)) (eval form env))))
    (if (eq f t) (fail 'unbound "names no procedure" form) f)))
(define (binding name env) (or (assq name env) (cons name (if (eq name 't) t unassigned))))

(define (variable name env) (contents (binding name env)))

(define (contents binding)
  (if (eq (cdr binding) unassigned) (fail 'unbound "has no value here" (car binding)) (cdr binding)))

(define (top-level-binding name)
  (or (assoc name top-level) (car (push (cons name (primitive-named name)) top-level))))

(define (define-name name value) (set-value! (top-level-binding name) value) name)
