(inherits 'setq)
(accepts 'text)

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

; An operand is passed as its text, with the environment of the call, behind this mark.
(define text-mark (list 'text))
(define (text? value) (and (consp value) (eq (car value) text-mark)))

(define (pass form use env)
  (if (and (eq use 'operand) (not (as-it-is? form env)))
      (list text-mark form env)
      (eval form env)))

(define (as-it-is? form env)
  (if (variable? form) (or (temporary? form) (own-name? form env)) (memq (car form) '(lambda label))))

; A procedure that is given by its own name is passed as it is.
(define (own-name? form env)
  (let ((value (cdr (binding form env))))
    (and (compound? value) (eq (name-of value) form) (not (eq form 't)))))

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

(define (assign name value env)
  (as-if-written name env
                 (lambda (form env)
                   (cond ((variable? form) (assign form value env))
                         (t (eval form env) (fail 'type "stands for no variable" name))))
                 (lambda (found) (set-value! found value))))
