(inherits 'lisp15)
(accepts 'maryland)
(asks-for 'operands)

; A call comes with its operands as they are written, which are what a FEXPR gets.
(define (eval-call operator operands env)
  (let ((f (eval-operator operator env)))
    (apply f (if (fexpr? f) (as-written (car operands)) (evaluated (cdr operands) env)) env)))

(define (as-written quotation) (cadr quotation))
(define (fexpr? f) (and (primitive? f) (eq (use-by f) 'unevaluated)))

; (stack l) spreads a list among the operands.
(define (evaluated forms env)
  (and forms
       (let ((first (if (and (consp (car forms)) (eq (caar forms) 'stack))
                        (run-native append (list (eval (cadar forms) env) '()))
                        (list (pass (car forms) 'value env)))))
         (append first (evaluated (cdr forms) env)))))

; Names go on the list one at a time, so the last is in front.
(define (extend bindings env) (append (reverse bindings) env))

(define (visible env) (filter (lambda (binding) (and (symbolp (car binding)) (not (temporary? (car binding))))) env))

; It runs F with the present bindings of the NAMES in front of its caller's.
(define (closure-over f names env)
  (let ((kept (run-native mapcar (list (lambda (name) (variable-binding name env)) names))))
    (make-primitive (if (symbolp f) f (and (record? f) (name-of f))) 'operand
                    (lambda (operands caller) (apply f operands (append kept caller))))))

; The primitives that Maryland adds.
(define (added-procedure name)
  (case (plain-name name)
    (alist (make-primitive name 'needed (lambda (operands env) (pair-up '() operands) (visible env))))
    (closure (make-primitive name 'needed (lambda (operands env)
                                            (pair-up '(f names) operands)
                                            (closure-over (car operands) (cadr operands) env))))
    (%fexpr (make-primitive name 'needed (lambda (operands env)
                                           (make-primitive (name-of (car operands)) 'unevaluated
                                                           (lambda (written env) (apply (car operands) written env))))))
    (t (primitive-named name))))
