; The symbols, procedures and errors of Emacs Lisp.

;;! el:put -- Gives a symbol a value for a key.
(lambda (symbol key value) (%set-properties symbol (%with-last-property (%properties symbol) value key)) value)

;;! el:setplist -- Replaces its property list.
(lambda (symbol properties) (%set-properties symbol properties))

;;! el:fset -- Makes it the name of a procedure, or of the one that another symbol names now.
(lambda (symbol procedure) (fset symbol (if (symbolp procedure) (%procedure procedure) procedure)) procedure)

;;! el:defalias -- The same, as a definition.
(lambda (symbol procedure &optional words) (el:fset symbol procedure) (%void))

;; el:provide -- Does nothing, and gives its operand.
(lambda (feature . more) feature)

;; el:functionp -- Whether `funcall` can call it.
(lambda (value)
  (cond ((symbolp value) (and (not (null value)) (%has-value value 'procedure)))
        ((consp value) (and (symbolp (car value)) (string=? (cl:symbol-name (car value)) "lambda")))
        (t (functionp value))))

;; el:eval -- The value of a form at the top level.
(lambda (form &optional scope)
  (cond ((consp scope) (%lacking "list of bindings for `eval`"))
        ((and scope (%eval '(let ((|a binding| t)) (boundp '|a binding|)))) (%lacking "lexical `eval` under dynamic scope"))
        (t (%eval form))))

;; el:apply-partially -- A procedure with its first operands already given.
(lambda (procedure . given) (lambda others (%apply procedure (append given others))))

;; el:ignore -- Gives `nil`.
(lambda ignored nil)

;; el:always -- Gives `t`.
(lambda ignored t)

;; el:xor -- The one that is true, unless both are.
(lambda (one other) (if one (and (not other) one) other))

;; el:type-of -- The name of the type of a value.
(lambda (value)
  (if (record? value)
      (%type-name value)
      (or (find (lambda (type) (cl:typep value type)) '(symbol cons integer float string vector hash-table))
          (%lacking "`type-of` for such a value"))))

;; %conditions -- The types of the error with a name.
(lambda (name)
  (or (cl:get name 'error-conditions)
      (and (memq name '(overflow-error range-error domain-error)) (list name 'arith-error 'error))
      (list name 'error)))

;;! el:define-error -- Defines a name for errors, with its message and its parents.
(lambda (name message &optional parents)
  (el:put name 'error-conditions
          (delete-duplicates (cons name (append-map %conditions (el:ensure-list (or parents 'error))))))
  (el:put name 'error-message message)
  (%void))

;; el:signal -- Fails with the error of a name, and a list of data.
(lambda (name data) (%signal-named (error-message-string (cons name data)) name data (%conditions name)))

;; el:user-error -- Fails with a message that blames the user.
(lambda (template . operands) (el:signal 'user-error (list (%apply el:format-message template operands))))
