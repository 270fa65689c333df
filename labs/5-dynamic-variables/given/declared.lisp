(defvar *width* 80)
(defun width () *width*)
(defun margin () indent)
(defun capture (*width* indent) (lambda () (list *width* indent)))

(let ((*width* 40)) (width))
(let ((indent 4)) (margin))
(funcall (capture 20 2))
(let ((*width* 60) (indent 6)) (funcall (capture 20 2)))
