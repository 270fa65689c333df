(inherits 'setq)
(accepts 'special)
(asks-for 'declarations)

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
        (initialise (set-value! (binding (cadr form) env) (eval (caddr form) env)))
        (setq (assign (cadr form) (eval (caddr form) env) env))
        (proclaim (proclaim-special (cadr form) env) (eval (caddr form) env))
        (call (eval-call (cadr form) (cddr form) env)))))

; A procedure's name is (procedure f), and one that a body declares special is (special x).
(define (variable? form) (or (atom form) (memq (car form) '(procedure special))))
(define (declared? name) (and (consp name) (eq (car name) 'special)))
(define (undeclared name) (if (declared? name) (cadr name) name))

(define (eval-operator form env)
  (eval (if (and (atom form) (not (temporary? form))) (list 'procedure form) form) env))

(define (assign-procedure name f env) (assign (list 'procedure name) f env))

; A form keeps the proclamations that had been made when it was read, so a later DEFVAR does not change it.
(define proclaimed '())
(define proclaimed-key "the names that are special")
(define (at-top-level) (list (cons proclaimed-key proclaimed)))
(define (run form) (eval form (at-top-level)))

(define (proclaim-special names env)
  (setq proclaimed (append names proclaimed))
  (rplacd (assq proclaimed-key env) (append names (proclaimed-in env))))

(define (proclaimed-in env) (cdr (assq proclaimed-key env)))
(define (special? name env) (or (declared? name) (memq name (proclaimed-in env))))

; The dynamic environment travels in the lexical one, under a key that is no name.
(define dynamic-key "the dynamic environment")
(define (dynamic-part env) (cdr (assq dynamic-key env)))
(define (with-dynamic-part part env) (cons (cons dynamic-key part) env))

; Its call extends that environment, but with the caller's dynamic part.
(define (call-environment f env) (with-dynamic-part (dynamic-part env) (kept-by f)))

; What the primitive EVAL sees.
(define (eval-environment env) (with-dynamic-part (dynamic-part env) (at-top-level)))

; A special binding goes in the dynamic part. The lexical part has only the key, to hide any binding further out.
; The body gets its own copy of the proclamations, which a DEFVAR in it adds to.
(define (extend bindings env)
  (push (cons proclaimed-key (proclaimed-in env)) env)
  (dolist (binding bindings env)
    (setq env (if (special? (car binding) env)
                  (with-dynamic-part (cons (rplaca binding (undeclared (car binding))) (dynamic-part env))
                                     (cons (cons (car binding) dynamic-key) env))
                  (cons binding env)))))

(define (binding name env)
  (let ((lexical (and (not (declared? name)) (assoc name env))))
    (if (and lexical (not (eq (cdr lexical) dynamic-key)))
        lexical
        (or (assq (undeclared name) (dynamic-part env)) (top-level-binding (undeclared name))))))

; The primitives are among the procedures. The host's own names for them may stand anywhere.
(define (top-level-binding name)
  (or (assoc name top-level) (car (push (cons name (first-value name)) top-level))))

(define (first-value name)
  (cond ((consp name) (if (eq (cadr name) 't) unassigned (primitive-named (cadr name))))
        ((or (eq name 't) (not (eq name (plain-name name)))) (primitive-named name))
        (t unassigned)))

(define (define-name name value)
  (set-value! (top-level-binding (undeclared name)) value)
  (if (consp name) (cadr name) name))
