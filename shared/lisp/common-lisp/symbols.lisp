; Common Lisp's symbols, property lists and multiple values.

;; cl:getf el:cl-getf el:plist-get -- The value for a key in a property list.
(lambda (properties key &optional default)
  (let ((found (%after-key properties key))) (if (consp found) (car found) default)))

;; cl:symbol-plist el:symbol-plist -- The property list of a symbol.
(lambda (symbol) (%properties symbol))

;;! %setf-symbol-plist -- Replaces it.
(lambda (new symbol) (%set-properties symbol new))

;; cl:get el:get el:cl-get -- The value for a key in that list.
(lambda (symbol key &optional default) (cl:getf (%properties symbol) key default))

;;! %setf-get -- Gives it one.
(lambda (new symbol key &optional default) (%set-properties symbol (%with-property (%properties symbol) new key)) new)

;;! cl:remprop el:cl-remprop -- Takes it away, and gives the list from that key on.
(lambda (symbol key)
  (let ((found (el:plist-member (%properties symbol) key)))
    (%set-properties symbol (%without-property (%properties symbol) key))
    found))

;; cl:symbol-function cl:fdefinition el:symbol-function el:indirect-function -- The procedure that a symbol names.
(lambda (symbol) (%value symbol 'procedure))

;;! %setf-symbol-function %setf-fdefinition -- Makes it name one.
(lambda (new symbol) (fset symbol new) new)

;; el:fboundp -- Whether it names a procedure or a macro.
(lambda (symbol) (and (or (%has-value symbol 'procedure) (%transformer (list symbol))) t))

;; cl:fboundp -- The same, but a procedure stands for true.
(lambda (symbol) (if (%has-value symbol 'procedure) (cl:symbol-function symbol) (el:fboundp symbol)))

;;! cl:compile -- Gives the name of a procedure, or with `nil` for a name, the procedure that a list describes.
(lambda (name &optional definition)
  (let ((procedure (cl:coerce (or definition name) 'function)))
    (when (and name definition) (fset name procedure))
    (values (or name procedure) #f #f)))

;;! cl:makunbound el:makunbound -- Takes its value away.
(lambda (symbol) (%unbind symbol 'variable) symbol)

;;! cl:fmakunbound el:fmakunbound -- Takes its procedure away.
(lambda (symbol) (%unbind symbol 'procedure) symbol)

;; cl:intern -- The symbol with a name.
(lambda (name &optional package)
  (cond ((not package) (string->symbol name))
        ((string=? (cl:string package) "KEYWORD") (string->symbol (concat ":" name)))
        (t (%lacking "packages"))))

;; cl:constantp -- Whether a form is a quotation, or its own value.
(lambda (form)
  (if (consp form) (eq (car form) 'quote) (or (not (symbolp form)) (null form) (eq form t) (cl:keywordp form))))

;;! cl:values-list -- The elements of a list, as values.
(lambda (items) (%apply values items))

;; cl:provide -- Does nothing, and gives `t`.
(lambda (module) t)
