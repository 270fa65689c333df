(inherits 'setq)
(accepts 'text)

; Only what goes to a named parameter of the program's is passed as an operand.
(define (eval-call operator operands env) (call-by-parameters operator operands env))

; An operand is passed as its text, with the environment of the call, behind this mark.
(define text-mark (list 'text))
(define (text? value) (and (consp value) (eq (car value) text-mark)))

(define (pass form use env)
  (if (and (eq use 'operand) (not (as-it-is? form env)))
      (list text-mark form env)
      (eval form env)))

(define (as-it-is? form env)
  (if (variable? form) (or (temporary? form) (own-name? form env)) (memq (car form) '(lambda label))))

; The bindings of a LET or a loop are listed once more behind this mark. Parameters are not.
(define locals-mark "the locals")

(define (extend bindings env) (append bindings (cons (cons locals-mark bindings) env)))

(define (enter f text operands env)
  (if (eq (car text) 'label)
      (enter f (caddr text) operands (with-parameters (list (cons (cadr text) f)) env))
      (eval (caddr text) ((if (loop? f) extend with-parameters) (pair-up (cadr text) operands) env))))

(define (with-parameters bindings env)
  (let ((extended (extend bindings env)))
    (rplacd (assq locals-mark extended) '())
    extended))

(define (loop? f) (and (eq (car (text-of f)) 'label) (temporary? (cadr (text-of f)))))

; The locals between a use and its parameter.
(define (locals-since parameter env)
  (cond ((eq (car env) parameter) '())
        ((eq (caar env) locals-mark)
         (append (filter (lambda (local) (not (temporary? (car local)))) (cdar env)) (locals-since parameter (cdr env))))
        (t (locals-since parameter (cdr env)))))

; Calls USE on the operand that a name stands for, in the call's environment with the locals of the use in front.
(define (as-if-written name env use otherwise)
  (let ((found (binding name env)))
    (if (text? (cdr found))
        (let ((locals (locals-since found env)))
          (use (caddr found) (append locals (cons (cons locals-mark locals) (cadddr found)))))
        (otherwise found))))

(define (variable name env) (as-if-written name env eval contents))

(define (must-exist name env)
  (as-if-written name env (lambda (form env) (when (variable? form) (must-exist form env))) contents))

(define (assign name value env)
  (as-if-written name env
                 (lambda (form env)
                   (cond ((and (variable? form) (or (not (eq form 't)) (assq 't env))) (assign form value env))
                         (t (eval form env) (fail 'type "stands for no variable" name))))
                 (lambda (found) (set-value! found value))))
