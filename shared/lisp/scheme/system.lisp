; Scheme's ports, evaluation, errors and clock.

;; scheme:true -- True.
t

;; scheme:false -- False.
#f

;; scheme:void -- The void value.
(lambda ignored (%void))

;; scheme:eval scheme:primitive-eval -- The value of a form at the top level, which is the only environment.
(lambda (form &optional (environment 'top-level))
  (if (eq environment 'top-level) (%eval form) (%expected "an environment" environment)))

;; scheme:interaction-environment scheme:scheme-report-environment scheme:null-environment scheme:environment scheme:current-module -- That environment.
(lambda ignored 'top-level)

;; scheme:system-global-environment scheme:user-initial-environment -- The same.
top-level

;; scheme:assert -- Fails unless its operand is true.
(lambda (holds . words) (if holds (%void) (error "Assertion failed")))

;;! scheme:call/ec scheme:call-with-escape-continuation -- The same as `call/cc`.
(lambda (receiver) (call/cc receiver))

;; scheme:condition/report-string -- The message of an error that has been caught.
(lambda (condition) (error-message-string condition))

;;! scheme:throw -- Leaves for the latest `catch` of a key, with any number of values.
(lambda (key . operands)
  (%signal-named (scheme:format #f "nothing catches the key ~s" key) key operands (list '%thrown)))

;; %key-and-operands -- What the handler of a `catch` is given for what was raised. The keys are Guile's.
(lambda (raised)
  (let ((is (lambda (type) (%has-type? raised (%types type)))))
    (cond ((not (error-object? raised)) (list '%exception raised))
          ((is '%thrown) (%signal-list raised))
          (t (list (cond ((is 'args-out-of-range) 'out-of-range)
                         ((is 'type-error) 'wrong-type-arg)
                         ((is 'cell-error) 'unbound-variable)
                         ((is 'wrong-number-of-arguments) 'wrong-number-of-args)
                         ((is 'arith-error) 'numerical-overflow)
                         (t 'misc-error))
                   #f (error-object-message raised) (error-object-irritants raised) #f)))))

;;! %catch-key -- Calls a procedure, or a handler on what is thrown to the key. True is every key.
(lambda (key work handler)
  (guard (raised ((or (eq key t) (eq key (car (%key-and-operands raised)))) (%apply handler (%key-and-operands raised))))
    (work)))

;; scheme:call-with-output-string -- What a procedure writes to the port that it is given.
(lambda (work) (let ((port (open-output-string))) (%itself (work port)) (get-output-string port)))

;; scheme:call-with-input-string -- Calls a procedure on a port that reads a string.
(lambda (text work) (let ((port (open-input-string text))) (work port)))

;; scheme:with-input-from-string -- Calls a procedure while reading comes from a string.
(lambda (text work) (%with-port (open-input-string text) work))

;; scheme:call-with-port -- Calls a procedure on a port.
(lambda (port work) (work port))

;; scheme:read-string -- A string of the next so many characters of a port, or the object for its end.
(lambda (count &optional (port nil))
  (do ((left count (1- left)) (done nil (let ((next (read-char port))) (cons next done))))
      ((or (= left 0) (eof-object? (peek-char port)))
       (if (and (null done) (> count 0)) (eof-object) (list->string (reverse done))))))

;; scheme:char-ready? -- True, since reading always waits.
(lambda port t)

;; scheme:printf -- Prints by a format.
(lambda (template . operands) (%apply scheme:format t template operands) (%void))

;; scheme:current-jiffy scheme:get-internal-real-time scheme:get-internal-run-time cl:get-internal-real-time cl:get-internal-run-time -- Microseconds since the start.
(lambda () (%microseconds))

;; scheme:jiffies-per-second -- A million.
(lambda () 1000000)

;; scheme:internal-time-units-per-second cl:internal-time-units-per-second -- The same.
1000000

;; scheme:current-second scheme:runtime el:float-time -- Seconds since the start.
(lambda () (/ (%microseconds) 1e6))

;; scheme:real-time -- The same in milliseconds.
(lambda () (/ (%microseconds) 1e3))
