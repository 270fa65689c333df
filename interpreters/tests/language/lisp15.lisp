; under: lisp15 maryland
(eval 'x '((x . given)))   ;=> given
(let ((x 'hidden)) (eval 'x nil))   ;=> error unbound
(apply '(lambda (a) (list a b)) '(1) '((b . 2)))   ;=> (1 2)
(let ((f 'g) (g 'cdr)) (f '(1 2)))   ;=> (2)
(list (maplist '(a b) #'length) (pairlis '(a) '(1) '((b . 2))) (subst 'x '(b) '(a (b) b)) (sublis '((a . 1)) '(a (b . a))))   ;=> ((2 1) ((a . 1) (b . 2)) (a x . x) (1 (b . 1)))
(deflist '((quoting (lambda (operands alist) (list operands (eval (car operands) alist))))) 'fexpr)   ;=> (quoting)
(let ((v 5)) (quoting v (if) . nil))   ;=> ((v (if)) 5)
(progn (put 'k 'apval '(7)) (csetq c 8) (list k (get 'c 'apval) (get 'k 'colour)))   ;=> (7 (8) nil)
(prog (n) (setq n 0) top (let ((inner n)) (incf n) (when (< inner 2) (go top))) (return (list n (boundp 'inner))))   ;=> (3 nil)
(prog () (prog () (go out)) (return 'skipped) out)   ;=> nil
(defun counter (n) (function (lambda () (setq n (+ n 1)))))
(let ((next (counter 0)) (n 100)) (next) (list (next) n))   ;=> (2 100)
(defun double (n) (* 2 n))
(progn (trace '(double)) (double 2) (untrace '(double)) (double 3))   ;=> prints "arguments of double\n2\nvalue of double\n4\n" 6
