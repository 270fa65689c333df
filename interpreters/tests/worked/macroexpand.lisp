; A macro is a function from forms to a form, and its parameters may nest.
(defmacro twice (form) `(progn ,form ,form))
(defmacro four-times (form) `(twice (twice ,form)))
(values (macroexpand-1 '(four-times (incf n))))
(values (macroexpand '(four-times (incf n))))
(multiple-value-list (macroexpand-1 '(list 1)))
(let ((n 0)) (four-times (incf n)))
(defmacro with-value ((name &optional (value 0)) &body body) `(let ((,name ,value)) ,@body))
(values (macroexpand-1 '(with-value (x) (print x) x)))
(defmacro define-alias (new old) `(defmacro ,new (&rest operands) `(,',old ,@operands)))
(define-alias again twice)
(let ((n 0)) (again (incf n 5)))

;= special => (twice (twice (incf n))) | (progn (twice (incf n)) (twice (incf n))) | ((list 1) nil) | 4 | (let ((x 0)) (print x) x) | 10
