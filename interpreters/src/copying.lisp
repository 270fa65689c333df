(inherits 'setq)
(accepts 'copying)

; Each name that the program binds gets pairs of its own.
(define (extend bindings env)
  (append (mapcar with-own-copy bindings) env))

(define (with-own-copy binding)
  (if (or (temporary? (car binding)) (eq (cdr binding) unassigned))
      binding
      (rplacd binding (copy-all (cdr binding)))))
