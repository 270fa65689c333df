; under: dynamic setq fluid lazy special mixed lazy-cons reference copying hashcons lisp15 maryland
(defmacro careless-or (a b) `(let ((held ,a)) (if held held ,b)))   ;=> a definition
(defmacro careful-or (a b) (let ((name (gensym))) `(let ((,name ,a)) (if ,name ,name ,b))))
(let ((held 'mine)) (list (careless-or nil held) (careful-or nil held)))   ;=> (nil mine)
(defmacro parts ((a &optional (b (list a) has-b)) &rest more) `'(,a ,b ,has-b ,more))
(list (parts (1)) (parts (1 2) 3 4))   ;=> ((1 (1) nil nil) (1 2 t (3 4)))
(parts 1)   ;=> error syntax
(parts (1 2 3))   ;=> error syntax
(parts)   ;=> error syntax
(defmacro keyed (&whole all x &key (by 1 has-by) ((:to end) (+ by x)) &aux (sum (+ by end))) `'(,(car all) ,by ,has-by ,end ,sum))
(list (keyed 1) (keyed 1 :to 5 :by 2 :by 3))   ;=> ((keyed 1 nil 2 3) (keyed 2 t 5 7))
(keyed 1 :from 2)   ;=> error syntax
(keyed 1 :by)   ;=> error syntax
(defmacro dotted (a . b) "Documentation." (when (null b) (return-from dotted ''none)) `',b)
(list (dotted 1 2 . 3) (dotted 1))   ;=> ((2 . 3) none)
(define-macro (twice . forms) `(progn ,@forms ,@forms))
(define-macro thrice (lambda (form) (list 'progn form (list 'twice form))))
(let ((n 0)) (thrice (incf n)))   ;=> 3
(macroexpand-1 '(thrice x))   ;=> (progn x (twice x))
(multiple-value-list (macroexpand '(car x)))   ;=> ((car x) nil)
(defmacro define-alias (new old) `(defmacro ,new (&rest operands) `(,',old ,@operands)))
(define-alias again twice)   ;=> a definition
(multiple-value-list (macroexpand '(again x)))   ;=> ((progn x x) t)
(define-alias quoted quote)
(quoted (let 1 2 . 3))   ;=> (let 1 2 . 3)
; A macro may call what has been defined by then, even in the same progn. A procedure keeps its expansion.
(progn (defun helper () 1) (defmacro helped () (helper)) (defun user () (helped)) (user))   ;=> 1
(defun helper () 2)
(list (user) (helped) (eval '(helped)))   ;=> (1 2 2)
(defmacro noisy (n form) (princ n) form)
(list (noisy 1 (noisy 2 'a)) (noisy 3 'b))   ;=> prints "123" (a b)
(defun once () (noisy 4 'c))   ;=> prints "4" a definition
(once)   ;=> c
(defmacro broken () (car 1))
(broken)   ;=> error type
(ignore-errors (eval '(broken)))   ;=> nil
(defmacro bad () '(if))
(bad)   ;=> error syntax
(macrolet ((top () '(car stack))) (let ((stack (list 1 2))) (incf (top) 10) (push 0 (top)) stack))   ;=> ((0 . 11) 2)
(macrolet ((one () (helped))) (macrolet ((two () (+ (one) (one)))) (two)))   ;=> 4
(defmacro define-local (name) `(define ,name 5))
(let () (define-local x) (+ x 1))   ;=> 6
(defmacro same (object) `(eq ',object ',object))
(same (1))   ;=> t
; Rules and procedures can use each other.
(defmacro is-word (x) (if (eq x 'word) ''yes ''no))
(define-syntax-rule (asks e) (let ((held 'template)) (list (is-word word) (careful-or nil held) e)))
(let ((held 'mine)) (asks (careful-or nil held)))   ;=> (yes template mine)
(macroexpand-1 '(asks 1))   ;=> (let ((held (quote template))) (list (is-word word) (careful-or nil held) 1))
