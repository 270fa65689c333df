; The derived forms of Emacs Lisp.

;; el:cl-defun el:defsubst el:cl-defsubst el:defun* -- The same as `defun`.
(syntax-rules () ((_ . parts) (defun . parts)))

;; el:cl-defmacro -- The same as `defmacro`.
(syntax-rules () ((_ . parts) (defmacro . parts)))

;; el:cl-macrolet -- The same as `macrolet`.
(syntax-rules () ((_ . parts) (macrolet . parts)))

;; el:cl-function -- The same as `function`.
(syntax-rules () ((_ procedure) (function procedure)))

;; el:cl-case -- The same as `case`.
(syntax-rules () ((_ . parts) (case . parts)))

;;! el:cl-incf -- Adds to what a place holds.
(syntax-rules () ((_ . parts) (incf . parts)))

;;! el:cl-decf -- Takes from what a place holds.
(syntax-rules () ((_ . parts) (decf . parts)))

;;! el:cl-callf -- Applies a procedure to what a place holds.
(syntax-rules () ((_ procedure place . operands) (%update (old place) (procedure old . operands))))

;;! el:cl-block -- The same as `block`.
(syntax-rules () ((_ . parts) (block . parts)))

;;! el:cl-return -- Leaves the block named `nil`.
(syntax-rules () ((_ . parts) (return-from nil . parts)))

;;! el:cl-return-from -- Leaves a block.
(syntax-rules () ((_ . parts) (return-from . parts)))

;; el:cl-dolist -- The same as `dolist`.
(syntax-rules () ((_ . parts) (dolist . parts)))

;; el:cl-dotimes -- The same as `dotimes`.
(syntax-rules () ((_ . parts) (dotimes . parts)))

;; el:seq-doseq -- A `dolist` for any sequence.
(syntax-rules () ((_ (name sequence) . body) (let ((all sequence)) (dolist (name (%as-list all)) . body) all)))

;; el:cl-multiple-value-bind el:seq-let -- Binds names to the elements of a sequence.
(syntax-rules (&rest)
  ((_ (name ... &rest more) sequence . body)
   (cl:destructuring-bind (&optional name ... &rest more) (%as-list sequence) . body))
  ((_ (name ...) sequence . body) (cl:destructuring-bind (&optional name ... &rest more) (%as-list sequence) . body)))

;; el:lexical-let* -- A `let*` that is lexical under every discipline.
(syntax-rules ()
  ((_ () . body) (progn . body))
  ((_ (first . more) . body) (el:lexical-let (first) (el:lexical-let* more . body))))

;; el:cl-flet* -- A `cl-flet` whose procedures see those before them.
(syntax-rules ()
  ((_ () . body) (progn . body))
  ((_ (first . more) . body) (el:cl-flet (first) (el:cl-flet* more . body))))

;; el:named-let -- A loop by a local procedure.
(syntax-rules ()
  ((_ name ((variable value) ...) . body) (funcall (el:cl-labels ((name (variable ...) . body)) (function name)) value ...)))

;; el:interactive -- Does nothing.
(syntax-rules () ((_ . parts) nil))

;; el:eval-when-compile el:eval-and-compile el:with-no-warnings -- Its forms.
(syntax-rules () ((_ . body) (progn . body)))

;;! el:setq-default el:setq-local -- The same as `setq`.
(syntax-rules () ((_ . parts) (setq . parts)))

;; el:if-let* -- Binds names while their values are true, and chooses by whether all were.
(syntax-rules () ((_ bindings then . otherwise) (%if-let bindings t then (progn . otherwise))))

;; %if-let -- The same, given whether all have been so far.
(syntax-rules ()
  ((_ () last then otherwise) (if last then otherwise))
  ((_ ((name value) . more) last then otherwise) (let ((name (and last value))) (%if-let more name then otherwise)))
  ((_ ((test) . more) last then otherwise) (let ((held (and last test))) (%if-let more held then otherwise)))
  ((_ (name . more) last then otherwise) (let ((held (and last name))) (%if-let more held then otherwise))))

;; el:if-let -- The same as `if-let*`, and one binding needs no list around it.
(syntax-rules ()
  ((_ ((first ...) . more) . branches) (el:if-let* ((first ...) . more) . branches))
  ((_ (name value) . branches) (el:if-let* ((name value)) . branches)))

;; el:when-let el:when-let* -- An `if-let` with one branch.
(syntax-rules () ((_ bindings . body) (el:if-let bindings (progn . body))))

;; el:thread-first -- Passes a value through calls, as the first operand of each.
(syntax-rules ()
  ((_ value) value)
  ((_ value (operator . operands) . more) (el:thread-first (operator value . operands) . more))
  ((_ value operator . more) (el:thread-first (operator value) . more)))

;; el:thread-last -- The same, as the last.
(syntax-rules ()
  ((_ value) value)
  ((_ value (part ...) . more) (el:thread-last (part ... value) . more))
  ((_ value operator . more) (el:thread-last (operator value) . more)))

;;! el:with-output-to-string -- What its forms print.
(syntax-rules () ((_ . body) (scheme:with-output-to-string (%lambda nil () . body))))

;;! el:pcase-exhaustive -- A `pcase` that fails if no pattern fits.
(syntax-rules () ((_ subject clause ...) (el:pcase subject clause ... (other (%no-clause other)))))

;;! el:pcase-let -- A `let` that takes each value apart by a pattern.
(syntax-rules ()
  ((_ ((pattern value) ...) . body)
   (%sure-pcase (list value ...) ((quasiquote ((unquote pattern) ...)) . body))))

;;! el:pcase-let* -- The same for `let*`.
(syntax-rules ()
  ((_ () . body) (progn . body))
  ((_ (first . more) . body) (el:pcase-let (first) (el:pcase-let* more . body))))

;;! el:pcase-dolist -- The same for `dolist`.
(syntax-rules () ((_ (pattern items) . body) (dolist (item items) (el:pcase-let ((pattern item)) . body))))
