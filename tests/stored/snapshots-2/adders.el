;; Adders, as people wrote them before Emacs 24.
(defun make-adder (n)
  (lambda (x) (+ x n)))

(defun add-to-all (n numbers)
  (mapcar (make-adder 1) numbers))

(add-to-all 100 '(1 2 3))
