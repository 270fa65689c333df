(inherits 'setq)
(accepts 'reference)

; A variable is passed as itself. It is read first, so that an unbound name is an error here.
(define (pass form use env)
  (let ((value (eval form env)))
    (if (and (eq use 'operand) (variable? form) (not (temporary? form)))
        (cons alias-mark (binding form env))
        value)))

; A parameter that was passed a variable holds that variable's binding, behind this mark.
(define alias-mark (list 'alias))
(define (alias? value) (and (consp value) (eq (car value) alias-mark)))
(define (as-element passed) (if (alias? passed) (contents (cdr passed)) passed))

(define (binding name env)
  (let ((found (or (assq name env) (top-level-binding name))))
    (if (alias? (cdr found)) (cddr found) found)))
