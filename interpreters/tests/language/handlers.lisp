; under: dynamic setq fluid special mixed reference lisp15
(ignore-errors (car 1))   ;=> nil
(multiple-value-list (ignore-errors (error "no ~a" 1)))   ;=> (nil #<error "no 1">)
(defun sort-of (f) (handler-case (funcall f) (unbound-variable () 'variable) (undefined-function () 'procedure) (division-by-zero () 'zero) (type-error () 'type) (program-error () 'arity) (control-error () 'control) (simple-error () 'own)))
(sort-of (lambda () nowhere))   ;=> variable
(sort-of (lambda () (nowhere 1)))   ;=> procedure
(sort-of (lambda () (list (nowhere))))   ;=> procedure
(sort-of (lambda () (/ 1 0)))   ;=> zero
(sort-of (lambda () (+ 'a 1)))   ;=> type
(sort-of (lambda (x) x))   ;=> arity
(sort-of (lambda () (throw 'a 1)))   ;=> control
(sort-of (lambda () (error "mine")))   ;=> own
(handler-case (car 1) (arithmetic-error () 'unseen))   ;=> error type
(handler-case (car 1) ((or arithmetic-error type-error) () 'either))   ;=> either
(handler-case (values 1 2) (error () 0) (:no-error (a b) (+ a b)))   ;=> 3
(handler-case (error "a ~a" 1) (error (e) (format nil "~a!" e)))   ;=> "a 1!"
(handler-case (handler-case (error "a") (error () (error "b"))) (error (e) (error-object-message e)))   ;=> "b"
(handler-bind ((error (lambda (e) (princ 1))) (type-error (lambda (e) (princ 2)))) (car 1))   ;=> prints "12" error type
(ignore-errors (handler-bind ((error (lambda (e) (princ 1) (car 2))) (error (lambda (e) (princ 2)))) (car 1)))   ;=> prints "1" nil
(condition-case e (car 'a) (error e))   ;=> (wrong-type-argument listp a)
(condition-case e nowhere (void-variable (error-message-string e)))   ;=> "Symbol’s value as variable is void: nowhere"
(condition-case e (/ 1 0) ((void-variable arith-error) e))   ;=> (arith-error)
(condition-case e (throw 'a 1) (no-catch e))   ;=> (no-catch a 1)
(condition-case e (error "only %d" 3) (error e))   ;=> (error "only 3")
(condition-case v 4 (error 0) (:success (1+ v)))   ;=> 5
(guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise (list (cons 'a 42))))   ;=> 42
(guard (e ((assq 'a e) => cdr) ((assq 'b e))) (raise (list (cons 'b 23))))   ;=> (b . 23)
(guard (e ((stringp e) e)) (raise 1))   ;=> error user
(guard (e ((stringp e) e)) (car 1))   ;=> error type
(guard (e ((error-object? e) (cons (error-object-message e) (error-object-irritants e)))) (error "big:" 7 'cm))   ;=> ("big:" 7 cm)
(with-exception-handler (lambda (e) 10) (lambda () (+ 1 (guard (e (nil 0)) (raise-continuable 0)))))   ;=> 11
(guard (e (t e)) (guard (e (nil 0)) (dynamic-wind (lambda () (princ "[")) (lambda () (raise 1)) (lambda () (princ "]")))))   ;=> prints "[][]" 1
(with-exception-handler (lambda (e) (princ e)) (lambda () (raise 1)))   ;=> prints "1" error user
(with-exception-handler (lambda (e) 0) (lambda () (car 1)))   ;=> error user
(let ((tries 0)) (guard (e (t tries)) (guard (e ((progn (setq tries 1) nil) 0)) (raise 1))))   ;=> 1
; A refusal is no answer, so it cannot be caught.
(ignore-errors (eval '(defclass a)))   ;=> error unsupported
(ignore-errors (eval '(if)))   ;=> nil
