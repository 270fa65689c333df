(inherits 'lazy)
(accepts 'name)

; An operand is suspended unless it is needed, and a variable is passed as itself.
(define (pass form use env)
  (cond ((eq use 'needed) (needed (eval form env)))
        ((and (eq use 'operand) (variable? form)) (cons alias-mark (binding form env)))
        ((and (eq use 'field) (variable? form) (bound? form env)) (contents (binding form env)))
        (t (suspend-afresh (lambda () (eval form env))))))

; How APPEND, MAPCAR and FILTER fill the pairs that they make.
(define (field work) (suspend-afresh work))

; A parameter that was passed a variable holds that variable's binding, behind this mark.
(define alias-mark (list 'alias))
(define (alias? value) (and (consp value) (eq (car value) alias-mark)))
(define (as-element passed) (if (alias? passed) (contents (cdr passed)) passed))

(define (binding name env)
  (let ((found (or (assq name env) (top-level-binding name))))
    (if (alias? (cdr found)) (cddr found) found)))

; Every reference forces.
(define (variable name env) (force (contents (binding name env))))

; SET! needs its variable to exist, and forces nothing to find out.
(define (must-exist name env) (contents (binding name env)))
