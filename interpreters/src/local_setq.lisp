(inherits 'setq)
(accepts 'local-setq)

; A frame starts with a mark, which lists its own names. What the host binds for itself makes no frame.
(define frame-mark "a frame")

(define (extend bindings env)
  (if (and bindings (temporary? (caar bindings)))
      (append bindings env)
      (cons (cons frame-mark (mapcar car bindings)) (append bindings env))))

(define (enter f text operands env)
  (if (eq (car text) 'label)
      (enter f (caddr text) operands (extend (list (cons (cadr text) f)) env))
      (let ((bindings (pair-up (cadr text) operands)))
        (eval (caddr text) (if (and (hosts-own? text) (null bindings)) env (extend bindings env))))))

(define (innermost-frame env)
  (and env (if (eq (caar env) frame-mark) env (innermost-frame (cdr env)))))

; An assignment makes the variable in the innermost frame, unless that has it already.
(define (assign name value env)
  (let ((frame (and (not (temporary? name)) (innermost-frame env))))
    (when (and frame (not (memq name (cdar frame))))
      (push name (cdar frame))
      (push (empty-binding name) (cdr frame)))
    (set-value! (binding name env) value)))
