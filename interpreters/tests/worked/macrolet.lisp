; A local macro is lexical, but the names in its expansion mean what they do where it is used.
(defun which () 'function)
(defun ask () (which))
(macrolet ((which () ''macro)) (list (which) (ask)))
(macrolet ((which () ''macro)) (flet ((which () 'local)) (which)))
(let ((x 'outer)) (macrolet ((the-x () 'x)) (let ((x 'inner)) (the-x))))
(let ((stack (list 1 2)))
  (macrolet ((top () '(car stack)))
    (incf (top) 10)
    stack))
(funcall (macrolet ((double (n) `(* 2 ,n))) (lambda (n) (double (+ n 1)))) 4)

;= special => (macro function) | local | inner | (11 2) | 10
