(inherits 'setq)
(accepts 'value-result)

; FUNCALL hands on its operands as if the procedure had been written in its place.
(define (eval-call operator operands env)
  (let ((f (eval-operator operator env)))
    (if (and operands (primitive? f) (eq (name-of f) 'funcall))
        (let ((callee (eval (car operands) env)))
          (apply f (cons callee (hand-over callee (cdr operands) env)) env))
        (apply f (hand-over f operands env) env))))

; A loop takes values, and so does a rest parameter.
(define (hand-over f operands env)
  (let next ((named (if (and (compound? f) (not (hosts-own? (text-of f)))) (parameter-count f) 0)) (operands operands))
    (and operands
         (let ((passed (pass (car operands) (if (> named 0) 'operand 'value) env)))
           (cons passed (next (- named 1) (cdr operands)))))))

; A variable is passed with its binding, behind this mark, so that the parameter can go back there.
(define place-mark (list 'place))
(define (place? passed) (and (consp passed) (eq (car passed) place-mark)))

(define (pass form use env)
  (cond ((not (eq use 'operand)) (eval form env))
        ((and (variable? form) (not (temporary? form)) (not (eq form 't)) (not (own-name? form env)))
         (list place-mark (binding form env) (first-value form env)))
        (t (list place-mark nil (first-value form env)))))

; A procedure that is given by its own name is passed as it is.
(define (own-name? form env)
  (let ((value (cdr (binding form env))))
    (and (compound? value) (eq (name-of value) form) (not (eq form 't)))))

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
