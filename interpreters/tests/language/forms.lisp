; under: dynamic setq fluid lazy reference mixed special lisp15
(list (and) (and 1 2) (and nil (error)) (or) (or nil 2) (or 1 (error)))   ;=> (t 2 nil nil 2 1)
(list (cond) (cond (5)) (cond (nil 1) (else 2 3)) (if nil 1) (when 1 2 3) (unless 1 2))   ;=> (nil 5 3 nil 3 nil)
(list (case 'b (a 1) ((b c) 2)) (case 9 (1 'one)) (case nil ((nil) 'yes)) (case 3 (otherwise 'other)))   ;=> (2 nil yes other)
(list (the fixnum 1) (locally (declare (optimize speed)) 2) (progn) (prog1 1 2) (let (a (b)) (list a b)))   ;=> (1 2 nil 1 (nil nil))
(let ((x 1)) (list (let ((x 2) (y x)) y) (let* ((x 2) (y x)) y)))   ;=> (1 2)
(flet ((twice (x) (* 2 x))) (twice 4))   ;=> 8
(labels ((down (lambda (n) (if (= n 0) 'done (down (- n 1)))))) (down 3))   ;=> done
(letrec ((a 1) (b (+ a 1))) b)   ;=> 2
(letrec ((a b) (b 1)) a)   ;=> error unbound
(funcall (lambda (a &optional (b (+ a 1)) c) (list a b c)) 1)   ;=> (1 2 nil)
(funcall (lambda () "only a string"))   ;=> "only a string"
(list (dotimes (i 3 i)) (dolist (x '(1) 'end)) (do ((i 0 (+ i 1)) (fixed 'same)) ((= i 2) fixed)))   ;=> (3 end same)
(do ((a 1 b) (b 2 a) (n 0 (+ n 1))) ((= n 3) (list a b)))   ;=> (2 1)
(let ((n 0)) (while (< n 5) (incf n 2)) (decf n) n)   ;=> 5
(let ((p (list 1 (list 2) 3))) (setf (car p) 'a (caddr p) 'c) (push 0 (cadr p)) (incf (caadr p)) p)   ;=> (a (1 2) c)
(let ((p (list 1 2 3))) (pop (cdr p)) p)   ;=> (1 3)
(progn (setq one 1 two (+ one 1)) (setf (symbol-value 'three) 3) (list one two three (boundp 'four)))   ;=> (1 2 3 nil)
(set! one 5)   ;=> #<void>
(progn (defvar one 'ignored) (defparameter two 'replaced) (defvar five) (list one two (boundp 'five)))   ;=> (5 replaced nil)
(begin (define six 6) six)   ;=> 6
six   ;=> 6
(nconc (list 1) nil (list 2) 3)   ;=> (1 2 . 3)
(let ((x 1) (l '(2 3))) (list `(,@l) `(a . ,x) `(,@l ,@l) `(a (b ,x)) `x `(1 `(2 ,(3 ,x)))))   ;=> ((2 3) (a . 1) (2 3 2 3) (a (b 1)) x (1 (quasiquote (2 (unquote (3 1))))))
(list (eq (gensym) (gensym)) (symbolp (gensym)))   ;=> (nil t)
(eval '(if))   ;=> error syntax
(eval '(defclass c ()))   ;=> error unsupported
(progn (eval '(defun late () 'made)) (late))   ;=> made
(let ((form (list '+ 1 2))) (print (eval form)) (rplaca form '*) (eval form))   ;=> prints "3\n" 2
