; under: dynamic setq fluid special mixed reference hashcons copying lisp15 maryland
(catch 'a (+ 1 (throw 'a 2)))   ;=> 2
(catch 'a (list (catch 'b (throw 'a 1)) 2))   ;=> 1
(catch 'a (+ 1 (catch 'a (throw 'a 1))))   ;=> 2
(catch 1.5 (throw 1.5 'same-number))   ;=> same-number
(catch 'a)   ;=> nil
(throw 'nowhere 1)   ;=> error unbound
(catch 'a (funcall #'throw 'a 3))   ;=> 3
(catch 'a (eval '(throw 'a 'evaluated)))   ;=> evaluated
(catch 'a (apply #'+ (mapcar (lambda (x) (if (= x 2) (throw 'a 'mapped) x)) '(1 2 3))))   ;=> mapped
(block a 1 (return-from a 2) 3)   ;=> 2
(block a (block b (return-from a 1)) 2)   ;=> 1
(block a (block a (return-from a 1)) 2)   ;=> 2
(block nil (return) 1)   ;=> nil
; A block's name is lexical under every discipline, and a tag is dynamic.
(defun in-block (f) (+ 1 (block out (funcall f))))
(block out (in-block (lambda () (return-from out 10))))   ;=> 10
(defun in-catch (f) (+ 1 (catch 'out (funcall f))))
(catch 'out (in-catch (lambda () (throw 'out 10))))   ;=> 11
(funcall (block out (lambda () (return-from out 1))))   ;=> error unbound
(defun first-even (items) (dolist (x items) (when (evenp x) (return-from first-even x))) 'none)
(first-even '(1 4 6))   ;=> 4
(first-even '(1 3))   ;=> none
(flet ((f (x) (return-from f (* x 2)) 0)) (f 4))   ;=> 8
(dolist (x '(1 2 3) 'none) (when (= x 2) (return x)))   ;=> 2
(dotimes (i 9) (dotimes (j 9) (return j)) (when (= i 3) (return i)))   ;=> 3
(do ((i 0 (1+ i))) (nil) (when (= i 5) (return 'five)))   ;=> five
(return 1)   ;=> error unbound
(let ((n 0)) (tagbody again (setq n (1+ n)) (when (< n 5) (go again))) n)   ;=> 5
(tagbody (go 2) 1 (princ 1) (go end) 2 (princ 2) (go 1) end)   ;=> prints "21" nil
(tagbody (tagbody a (go b)) (princ 'skipped) b (funcall (lambda () (go c))) (princ 'skipped) c)   ;=> nil
(funcall (block b (tagbody a (return-from b (lambda () (go a))))))   ;=> error unbound
(unwind-protect 1 (princ 'a) (princ 'b))   ;=> prints "ab" 1
(catch 'x (unwind-protect (unwind-protect (throw 'x 1) (princ 'in)) (princ 'out)))   ;=> prints "inout" 1
(catch 'x (unwind-protect (throw 'x 1) (throw 'x 2)))   ;=> 2
(unwind-protect (car 1) (princ 'cleaned))   ;=> prints "cleaned" error type
(catch 'x (unwind-protect (car 1) (throw 'x 'rescued)))   ;=> rescued
(unwind-protect (throw 'nowhere 1) (princ 'cleaned))   ;=> prints "cleaned" error unbound
(tagbody (unwind-protect (go end) (princ 'cleaned)) (princ 'skipped) end)   ;=> prints "cleaned" nil
; What is needed only after the landing survives collections in the body.
(let ((kept (list 1 2))) (catch 'x (while t (list 3 4) (throw 'x 0))) kept)   ;=> (1 2)
(defvar level 0)
(defun peek () level)
(progv '(level) '(1) (peek))   ;=> 1
(list (catch 'x (progv '(level) '(2) (throw 'x (peek)))) (peek))   ;=> (2 0)
(progv '(fresh) '() (boundp 'fresh))   ;=> nil
(progv (list 'p 'q) '(1 2 3) (list (symbol-value 'p) (symbol-value 'q) (eval '(+ p q))))   ;=> (1 2 3)
(catch 1 (unwind-protect (list (read)) (princ 'cleaned)))   ;=> prints "cleaned" #<void>
