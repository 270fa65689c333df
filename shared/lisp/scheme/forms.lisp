; The derived forms of Scheme.

;; scheme:named-lambda -- A `lambda` whose first parameter is its name.
(syntax-rules () ((_ (name . parameters) . body) (lambda parameters . body)))

;; scheme:rec -- A value that can refer to itself.
(syntax-rules ()
  ((_ (name . parameters) . body) (letrec ((name (lambda parameters . body))) name))
  ((_ name value) (letrec ((name value)) name)))

;; scheme:default-object? -- Whether a parameter after `#!optional` was given nothing.
(syntax-rules () ((_ name) (%absent? name)))

;; scheme:and-let* -- A `let*` that stops at the first false value.
(syntax-rules ()
  ((_ ()) t)
  ((_ () . body) (let () . body))
  ((_ ((name value))) value)
  ((_ ((name value) . more) . body) (let ((name value)) (and name (scheme:and-let* more . body))))
  ((_ ((test))) test)
  ((_ ((test) . more) . body) (and test (scheme:and-let* more . body)))
  ((_ (name . more) . body) (and name (scheme:and-let* more . body))))

;;! scheme:lazy -- The same as `delay-force`.
(syntax-rules () ((_ form) (delay-force form)))

;;! scheme:stream-cons -- The same as `cons-stream`.
(syntax-rules () ((_ first rest) (cons-stream first rest)))

;; scheme:deffun scheme:define-public -- SMoL's definition of a procedure, and Guile's of what a module offers.
(syntax-rules () ((_ heading . body) (define heading . body)))

;; scheme:defvar -- SMoL's definition of a variable.
(syntax-rules () ((_ name value) (define name value)))

;;! scheme:try -- The form of *The Seasoned Schemer*: the first value, unless it calls the name, and then the second.
(syntax-rules () ((_ name first second) (let/cc success (let/cc name (success first)) second)))

;; scheme:provide scheme:export cl:in-package -- Does nothing.
(syntax-rules () ((_ . names) (%defined nil)))

;;! scheme:catch -- Guile's: calls a procedure, and a second one on what is thrown to a key. With other operands, memo's.
(syntax-rules ()
  ((_ key work handler) (%catch-key key work handler))
  ((_ key . body) (%catch-key key (%lambda nil () . body) (%lambda nil (thrown value) value))))
