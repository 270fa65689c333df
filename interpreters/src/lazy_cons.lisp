(inherits 'lazy)
(accepts 'lazy-cons)

; Only the operands of CONS and LIST are suspended. In a pair, a variable with a value stands as it is.
(define (pass form use env)
  (cond ((eq use 'needed) (needed (eval form env)))
        ((not (eq use 'field)) (eval form env))
        ((and (variable? form) (bound? form env)) (eval form env))
        (t (suspend (lambda () (eval form env))))))

; MAPCAR and its like take an element out before they pass it.
(define (element items use)
  (if (eq use 'field) (field (lambda () (select 'car items))) (select 'car items)))
