; What does FUNCTION do that QUOTE does not? After Finkel, chapter 4.
(defun twice-quoted (f) '(lambda (x) (funcall f (funcall f x))))
(defun twice-closed (f) (function (lambda (x) (funcall f (funcall f x)))))

(funcall (twice-quoted 'cdr) '(a b c))
(let ((f 'list)) (funcall (twice-quoted 'cdr) '(a b c)))
(let ((f 'list)) (funcall (twice-closed 'cdr) '(a b c)))
