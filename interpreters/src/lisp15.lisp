(inherits 'dynamic)
(accepts 'lisp15)

(define (eval form env)
  (if (variable? form)
      (variable form env)
      (case (car form)
        (quote (cadr form))
        (cond (eval-clauses (cdr form) env))
        (progn (eval-sequence (cdr form) env))
        (hold (eval (cadddr form) (extend (list (cons (cadr form) (eval (caddr form) env))) env)))
        (define (define-name (cadr form) (eval (caddr form) env)))
        (defun (assign-procedure (cadr form) (eval (caddr form) env) env) (cadr form))
        ((lambda label) (procedure form env))
        (function (funarg (eval-operator (cadr form) env) env))
        (let (eval (caddr form) (extend (let-bindings (cadr form) env) env)))
        (letrec (eval (caddr form) (extend (mapcar empty-binding (cadr form)) env)))
        (initialise (set-value! (assoc (cadr form) env) (eval (caddr form) env)))
        (setq (assign (cadr form) (eval (caddr form) env) env))
        (prog (eval-statements (cdr form) (cdr form) env))
        (go (leave (list jump-mark 'go (cadr form)) env))
        (return (leave (list jump-mark 'return (eval (cadr form) env)) env))
        (tag nil)
        (call (eval-call (cadr form) (cddr form) env)))))

; GO and RETURN leave their statement with a jump, by an exit that the environment holds.
(define jump-mark (list 'jump))
(define (jump? value) (and (consp value) (eq (car value) jump-mark)))
(define (leave jump env) ((cdr (assq jump-mark env)) jump))

(define (eval-statement form env)
  (with-exit (lambda (exit) (eval form (extend (list (cons jump-mark exit)) env)))))

; A jump that is given as a value ends a sequence too.
(define (eval-sequence forms env)
  (if (cdr forms)
      (let ((value (eval (car forms) env))) (if (jump? value) value (eval-sequence (cdr forms) env)))
      (eval (car forms) env)))

(define (eval-statements remaining all env)
  (let ((value (and remaining (eval-statement (car remaining) env))))
    (cond ((null remaining) nil)
          ((not (jump? value)) (eval-statements (cdr remaining) all env))
          ((eq (cadr value) 'return) (caddr value))
          ((member (list 'tag (caddr value)) all) (eval-statements (member (list 'tag (caddr value)) all) all env))
          (t (leave value env)))))

; A FUNARG calls F on the association list of its own time, and not on the caller's.
(define (funarg f env)
  (make-primitive (if (symbolp f) f (and (record? f) (name-of f))) 'operand
                  (lambda (operands caller) (apply f operands env))))

; The text of a procedure will do as one, and so will its name.
(define (apply-data f operands env)
  (cond ((and (consp f) (memq (car f) '(lambda label))) (enter f (expand f) operands env))
        ((symbol? f) (apply (eval-operator f env) operands env))
        (t (fail 'type "is not a procedure" f))))

; A property of a symbol is a top-level binding whose name is the symbol with the indicator.
(define (property name indicator) (top-level-binding (list (a-symbol name) indicator)))

(define (procedure-binding name)
  (let ((found (property name 'procedure)))
    (when (eq (cdr found) unassigned) (set-value! found (library-procedure name)))
    found))

(define (variable-binding name env)
  (or (assq name env)
      (assq name top-level)
      (car (push (cons name (if (eq name 't) t unassigned)) top-level))))

(define (first-with-value . bindings)
  (car (or (filter (lambda (binding) (not (eq (cdr binding) unassigned))) bindings) (last bindings))))

; Properties are looked at before the association list.
(define (eval-operator form env)
  (if (variable? form)
      (contents (first-with-value (procedure-binding form) (property form 'constant) (variable-binding form env)))
      (eval form env)))

(define (binding name env)
  (first-with-value (property name 'constant) (variable-binding name env) (procedure-binding name)))

(define (defined? name env) (not (eq (cdr (variable-binding name '())) unassigned)))
(define (assign name value env) (set-value! (variable-binding name env) value))
(define (assign-procedure name f env) (set-value! (property name 'procedure) f))

(define (put-property name indicator value)
  (case indicator
    (expr (assign-procedure name value nil))
    (apval (set-value! (property name 'constant) (car value))))
  (set-value! (property name indicator) value))

(define (traced name f)
  (make-primitive nil 'operand
    (lambda (operands env)
      (format t "~a ~a ~a~%" 'arguments 'of name)
      (for-each print operands)
      (let ((value (apply f operands env))) (format t "~a ~a ~a~%" 'value 'of name) (print value)))))

(define (an-alist value) (if (listp value) (bindings-in value) (fail 'type "is not an association list" value)))
(define (bindings-in items)
  (cond ((atom items) '())
        ((consp (car items)) (cons (car items) (bindings-in (cdr items))))
        (t (bindings-in (cdr items)))))

; The primitives that LISP 1.5 adds, but for FEXPRs and the functions on lists.
(define (library-procedure name)
  (define (taking parameters work) (checked-primitive name parameters 'needed work))
  (case (plain-name name)
    (eval (taking '(form . alist)
                  (lambda (env form . alist) (eval (expand form) (if alist (an-alist (car alist)) env)))))
    (cset (taking '(name value)
                  (lambda (env name value) (set-value! (property name 'constant) value))))
    (put (taking '(name indicator value)
                 (lambda (env name indicator value) (put-property name indicator value))))
    (get (taking '(name indicator)
                 (lambda (env name indicator) (cdr (first-with-value (property name indicator) '(nil))))))
    (deflist (taking '(entries indicator)
                     (lambda (env entries indicator)
                       (mapcar (lambda (entry) (put-property (car entry) indicator (cadr entry)) (car entry)) entries))))
    (trace (taking '(names)
                   (lambda (env names)
                     (dolist (name names)
                       (assign-procedure name (traced name (put-property name 'untraced (eval-operator name env))) env)))))
    (untrace (taking '(names)
                     (lambda (env names) (dolist (name names) (assign-procedure name (cdr (property name 'untraced)) env)))))
    (t (if (eq name 't) unassigned (added-procedure name)))))

(define (added-procedure name) (primitive-named name))
