; A macro's own variable captures the user's. gensym cures that.
(defmacro careless-or (a b) `(let ((held ,a)) (if held held ,b)))
(defmacro careful-or (a b) (let ((held (gensym))) `(let ((,held ,a)) (if ,held ,held ,b))))
(let ((held 'mine)) (list (careless-or nil held) (careful-or nil held)))
; Capture can be meant.
(defmacro when-it (test &body body) `(let ((it ,test)) (when it ,@body)))
(when-it (cdr '(1 2 3)) (length it))
; No gensym keeps the user's binding from capturing a macro's free name.
(defun rate () 2)
(defmacro scaled (x) `(* (rate) ,x))
(list (scaled 5) (flet ((rate () 100)) (scaled 5)))

;= special => (nil mine) | 2 | (10 500)
