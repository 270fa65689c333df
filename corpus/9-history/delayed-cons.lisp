; Can a lazy pair be made from FUNCTION and EVAL alone? After Wood, figure 1.
(defun promise fexpr (now later)
  (function (lambda (wanted) (eval (cond ((eq wanted 'now) now) (t later))))))

(defun head (p) (p 'now))
(defun tail (p) (p 'later))

(defun doubling (n) (promise n (doubling (* n 2))))
(defun third-of (p n) (head (tail (tail p))))

(third-of (doubling 3) 1000)
