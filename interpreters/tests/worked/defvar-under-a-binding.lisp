; `defvar` asks whether the name has a value at the top level, whatever is bound just then.
(let ((x 1)) (eval '(defvar x 2)) x)
x
;= dynamic setq lisp15 => 1 | 2
