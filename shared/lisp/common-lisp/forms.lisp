; The derived forms of Common Lisp, and those that Emacs has from it.

;; cl:defconstant el:defconst -- Defines a special variable.
(syntax-rules () ((_ . parts) (defparameter . parts)))

;; cl:declaim -- A proclamation, which like a definition has no value to echo.
(syntax-rules () ((_ . parts) (progn (declaim . parts) (%defined nil))))

;; cl:eval-when el:cl-eval-when -- Its forms.
(syntax-rules () ((_ times . body) (progn . body)))

;; cl:time -- Its form.
(syntax-rules () ((_ form) form))

;;! cl:prog -- A `let` around a `tagbody`, in a block.
(syntax-rules () ((_ bindings . statements) (block nil (let bindings (tagbody . statements)))))

;;! cl:prog* -- The same with `let*`.
(syntax-rules () ((_ bindings . statements) (block nil (let* bindings (tagbody . statements)))))

;;! cl:prog2 el:prog2 -- The value of its second form.
(syntax-rules () ((_ first . rest) (progn first (prog1 . rest))))

;; cl:ecase cl:ccase el:cl-ecase el:ecase -- A `case` that fails if no clause applies.
(syntax-rules () ((_ key clause ...) (let ((chosen key)) (case chosen clause ... (else (%no-clause chosen))))))

;; cl:typecase el:cl-typecase el:typecase -- Chooses a clause by the type of a value.
(syntax-rules () ((_ key (type . body) ...) (let ((chosen key)) (cond ((%is-of-clause? chosen (%quote type)) nil . body) ...))))

;; cl:etypecase cl:ctypecase el:cl-etypecase -- The same, but fails if none applies.
(syntax-rules () ((_ key clause ...) (let ((value key)) (cl:typecase value clause ... (t (%no-clause value))))))

;; cl:check-type el:cl-check-type -- Fails unless a place holds a value of the type.
(syntax-rules () ((_ place type . words) (%check-type place (%quote type))))

;; cl:assert el:cl-assert el:assert -- Fails unless a test is true.
(syntax-rules ()
  ((_ test places format . operands) (unless test (error format . operands)))
  ((_ test . places) (unless test (%failed-assertion (%quote test)))))

;;! cl:pushnew el:cl-pushnew el:pushnew -- Adds an item to the list in a place, unless it is there.
(syntax-rules () ((_ item place . keys) (let ((new item)) (%update (old place) (cl:adjoin new old . keys)))))

;;! cl:remf el:cl-remf -- Takes a property out of the list in a place, and says whether it was there.
(syntax-rules ()
  ((_ place indicator)
   (let ((key indicator) (found #f))
     (%update (old place) (progn (setq found (consp (%after-key old key))) (%without-property old key)))
     found)))

;;! cl:defsetf -- Makes calls of a procedure into places, given the procedure that writes them.
(syntax-rules ()
  ((_ reader writer)
   (progn (defun (setf reader) (new &rest operands) (%apply (function writer) (append operands (list new))))
          (%defined reader)))
  ((_ . parts) (%lacking "long form of `defsetf`")))

;;! cl:define-modify-macro -- Defines a macro that applies a procedure to what a place holds.
(syntax-rules ()
  ((_ name parameters procedure . words)
   (defmacro name (place &rest operands) (%modification place (%quote procedure) operands (%quote parameters)))))

;;! cl:nth-value -- One of the values of a form.
(syntax-rules () ((_ index form) (nth index (multiple-value-list form))))

;;! cl:multiple-value-call -- Calls a procedure on all the values of all the forms.
(syntax-rules () ((_ procedure form ...) (%apply procedure (append (multiple-value-list form) ...))))

;;! cl:multiple-value-prog1 -- All the values of its first form.
(syntax-rules () ((_ first . rest) (%apply values (prog1 (multiple-value-list first) . rest))))

;;! cl:multiple-value-setq -- Assigns the values of a form to variables.
(syntax-rules ()
  ((_ (name ...) form) (let* ((all (multiple-value-list form)) (rest all)) (setq name (pop rest)) ... (car all))))

;;! cl:with-output-to-string -- What its forms write to a new stream.
(syntax-rules ()
  ((_ (name) . body) (let ((port (open-output-string))) (let ((name port)) . body) (get-output-string port)))
  ((_ . parts) (%lacking "`with-output-to-string` onto a given string")))

;;! cl:with-input-from-string -- Runs its forms with a stream that reads a string.
(syntax-rules () ((_ (name string) . body) (let ((name (open-input-string string))) . body)))

;;! cl:loop-finish -- Ends the turns of the `loop` around it.
(syntax-rules () ((_) (return-from %turn #f)))

;;! cl:deftype -- Names a type.
(syntax-rules ()
  ((_ name parameters . body) (progn (%setf-get (lambda parameters . body) (%quote name) 'deftype) (%defined name))))

;;! %setf-values -- Gives each place one of the values of a form.
(syntax-rules ()
  ((_ (place ...) form) (let ((rest (multiple-value-list form))) (values (setf place (pop rest)) ...))))
