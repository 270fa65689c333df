; Does Common Lisp in the style of Gabriel's benchmarks run, with operands passed in special variables?
(defvar *rows*)
(defvar *columns*)
(proclaim '(type fixnum *rows* *columns*))

(defun routes-aux ()
  (if (or (zerop *rows*) (zerop *columns*))
      1
      (+ (let ((*rows* (the fixnum (1- *rows*)))) (routes-aux))
         (let ((*columns* (the fixnum (1- *columns*)))) (routes-aux)))))

(defun routes (*rows* *columns*) (routes-aux))

(defun table (n)
  (declare (fixnum n))
  (do ((i n (1- i))
       (list () (push (routes i i) list)))
      ((= i 0) (mapcar #'list list))
    (declare (fixnum i))))

(table 5.)
