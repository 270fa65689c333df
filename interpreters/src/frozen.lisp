(inherits 'labels)
(accepts 'frozen)

; The top level is part of the environment, so a closure keeps it as it then was.
(define (run form) (eval form top-level))

; What the primitive EVAL sees.
(define (eval-environment env) top-level)

(define (binding name env) (or (assq name env) (cons name (primitive-named name))))

(define (define-name name value) (set-value! (car (push (empty-binding name) top-level)) value) name)
