; under: maryland
(defun outer (x) (inner 2))
(defun inner (x) (alist))
(outer 1)   ;=> ((x . 2) (x . 1))
(let ((x 1)) (rplacd (car (alist)) 9) x)   ;=> 9
(let ((l '(2 3))) (list 1 (stack l) 4 (stack nil)))   ;=> (1 2 3 4)
(defun unless-nil fexpr (test form) (and (eval test) (eval form)))
(list (unless-nil nil (1 2 . 3)) (unless-nil t 'ran))   ;=> (nil ran)
(setq shared 'top)
(let ((f (closure (lambda () shared) '(shared)))) (let ((shared 'caller)) (f)))   ;=> top
(let ((n 0)) (funcall (closure (lambda () (setq n 5)) '(n))) n)   ;=> 5
