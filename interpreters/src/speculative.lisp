(inherits 'lazy)
(accepts 'speculative)

(define (pass form use env)
  (cond ((eq use 'needed) (needed (eval form env)))
        ((and (eq use 'field) (variable? form) (bound? form env)) (eval form env))
        ((and (consp form) (memq (car form) '(quote lambda))) (eval form env))
        (t (speculate (lambda () (eval form env))))))

(define (field work) (speculate work))

; While an attempt is under way, this is the exit that puts it aside.
(define way-out nil)

; The calls that are left for that attempt, and for those inside it.
(define budget 0)

(define (unless-speculating) (if way-out (way-out nil)))

; A list of the value of WORK, or NIL if that has to wait.
(define (attempt work)
  (let ((outer way-out))
    (if (null outer) (setq budget 50))
    (prog1 (and (> budget 0)
                (with-exit (lambda (exit) (setq way-out exit) (ignore-errors (list (force (work)))))))
      (setq way-out outer))))

(define (speculate work)
  (let ((done (attempt work)))
    (if done (car done) (suspend (lambda () (unless-speculating) (work))))))

; Each call draws on the budget, and no effect is had early.
(let ((plain-enter enter) (plain-assign assign) (plain-define define-name) (plain-primitive apply-primitive))
  (setq enter (lambda (f text operands env)
                (if (> budget 0) (decf budget) (unless-speculating))
                (plain-enter f text operands env)))
  (setq assign (lambda (name value env) (unless-speculating) (plain-assign name value env)))
  (setq define-name (lambda (name value) (unless-speculating) (plain-define name value)))
  (setq apply-primitive (lambda (f operands env)
                          (if (has-effect? (name-of f)) (unless-speculating))
                          (plain-primitive f operands env))))
