(inherits 'setq)
(accepts 'value-result)

; Only what goes to a named parameter of the program's is passed as an operand.
(define (eval-call operator operands env) (call-by-parameters operator operands env))

; A variable is passed with its binding, behind this mark, so that the parameter can go back there.
(define place-mark (list 'place))
(define (place? passed) (and (consp passed) (eq (car passed) place-mark)))

(define (constant? name env) (and (eq name 't) (not (assq name env))))

(define (pass form use env)
  (cond ((not (eq use 'operand)) (eval form env))
        ((and (variable? form) (not (temporary? form)) (not (constant? form env)) (not (own-name? form env)))
         (list place-mark (binding form env) (first-value form env)))
        (t (list place-mark nil (first-value form env)))))

; What a parameter starts with.
(define (first-value form env) (eval form env))

(define (as-element passed) (if (place? passed) (caddr passed) passed))

; On return each parameter goes back to its operand, from left to right.
(define (enter f text operands env)
  (if (eq (car text) 'label)
      (enter f (caddr text) operands (extend (list (cons (cadr text) f)) env))
      (let* ((bindings (pair-up (cadr text) operands))
             (places (mapcar (lambda (binding) (and (place? (cdr binding)) (caddr binding))) bindings)))
        (dolist (binding bindings) (rplacd binding (as-element (cdr binding))))
        (if (filter consp places)
            (prog1 (eval (caddr text) (extend bindings env))
                   (for-each (lambda (place binding) (when place (set-value! place (cdr binding)))) places bindings))
            (eval (caddr text) (extend bindings env))))))
