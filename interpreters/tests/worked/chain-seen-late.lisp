; A tail call keeps its caller's bindings, though `alist` is first met after they are made.
(defun down (n) (cond ((= n 0) (eval '(length (alist)))) (t (down (- n 1)))))
(down 3)
;= maryland => 4
