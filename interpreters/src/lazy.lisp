(inherits 'setq)
(accepts 'lazy)

; An operand is suspended unless it is needed. In a pair, a variable with a value stands as it is.
(define (pass form use env)
  (cond ((eq use 'needed) (needed (eval form env)))
        ((and (eq use 'field) (variable? form) (bound? form env)) (eval form env))
        (t (suspend (lambda () (eval form env))))))

(define (needed value) (force value))

; How APPEND, MAPCAR and FILTER fill the pairs that they make.
(define (field work) (suspend work))

; CAR and CDR force what they give.
(define (select part pair) (force (run-native (if (eq part 'car) car cdr) (list pair))))
