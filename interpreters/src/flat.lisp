(inherits 'setq)
(accepts 'flat)

; To bind a name is to assign it at the top level. Only the host's temporaries are bound afresh.
(define (extend bindings env)
  (append (mapcar in-the-one-table bindings) env))

(define (in-the-one-table new)
  (if (temporary? (car new))
      new
      (let ((old (top-level-binding (car new))))
        (set-value! old (cdr new))
        old)))
