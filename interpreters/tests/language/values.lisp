; under: dynamic setq fluid lazy special mixed name lazy-cons reference flat lisp15
(multiple-value-list (values 1 2 3))   ;=> (1 2 3)
(multiple-value-list (values))   ;=> nil
(multiple-value-list 1)   ;=> (1)
(+ (values 1 2) 10)   ;=> 11
(list (values) (values 1 2))   ;=> (nil 1)
(values 1 2)   ;=> 1
(defun two () (values 1 2))
(multiple-value-list (if (two) (progn 0 (let ((x 1)) (and x (two)))) 0))   ;=> (1 2)
(multiple-value-list (or (two) 3))   ;=> (1)
(multiple-value-list (prog1 (two)))   ;=> (1)
(multiple-value-list (let ((x (two))) x))   ;=> (1)
(multiple-value-list (progn (two) 3))   ;=> (3)
(multiple-value-list (catch 'a (two)))   ;=> (1 2)
(multiple-value-list (catch 'a (throw 'a (two))))   ;=> (1 2)
(list (catch 'a (throw 'a (two))))   ;=> (1)
(defun early () (return-from early (two)) 0)
(multiple-value-list (early))   ;=> (1 2)
(multiple-value-list (unwind-protect (two) (values 3 4 5)))   ;=> (1 2)
(multiple-value-list (ignore-errors (two)))   ;=> (1 2)
(multiple-value-list (eval '(two)))   ;=> (1 2)
(multiple-value-list (apply #'values '(1 2)))   ;=> (1 2)
(multiple-value-list (call/cc (lambda (k) (funcall k 1 2))))   ;=> (1 2)
(list (call/cc (lambda (k) (funcall k 1 2))))   ;=> (1)
(multiple-value-list (dynamic-wind (lambda () 0) #'two (lambda () 0)))   ;=> (1 2)
(mapcar (lambda (x) (values x 0)) '(1 2))   ;=> (1 2)
(multiple-value-bind (a b c) (two) (list a b c))   ;=> (1 2 nil)
(multiple-value-bind (a) (two) a)   ;=> 1
(call-with-values #'two #'list)   ;=> (1 2)
(call-with-values #'values #'list)   ;=> nil
(receive (a . more) (values 1 2 3) (list a more))   ;=> (1 (2 3))
(receive all (two) all)   ;=> (1 2)
(receive (a) (two) a)   ;=> error arity
(let ((a 10)) (let-values (((a b) (two)) ((c) (values a))) (list a b c)))   ;=> (1 2 10)
(let ((a 10)) (let*-values (((a b) (two)) ((c) (values a))) (list a b c)))   ;=> (1 2 1)
