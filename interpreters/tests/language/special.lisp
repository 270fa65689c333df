; under: special
; SBCL gives these answers.
(defun before (v) (lambda () v))
(defvar v 'global)
(defun after (v) (lambda () v))
(list (funcall (before 1)) (funcall (after 1)))   ;=> (1 global)
(let ((w 'dynamic)) (declare (special w)) (let ((w 'lexical)) (list w (locally (declare (special w)) w))))   ;=> (lexical dynamic)
(flet ((v () 'procedure)) (let ((v 'variable)) (list (v) v (symbol-value 'v))))   ;=> (procedure variable variable)
(declaim (special u))
(defun peek () u)
(dotimes (u 2 (peek)))   ;=> 2
(let ((car 1)) (car (list car)))   ;=> 1
(funcall car '(1))   ;=> error unbound
