; What the host lends every definition. It calls back into the definition's own
; EVAL, APPLY, PASS and the rest, so the primitives follow the definition's rules.

; The workbench reads these two before the definition runs.
(define (inherits name) name)
(define (accepts name) name)

; A definition that needs more than the usual core forms says so. The manual lists what there is.
(define (asks-for detail) (native-ask-for detail))

(define unassigned (list 'unassigned))

; These four fail on behalf of the program. Any other error is the definition's.
(define (fail kind words culprit) (native-fail kind words culprit) nil)
(define (force value) (native-force value))
(define (expand code) (native-expand (realised code)))
(define (run-native native operands) (car (list (native-apply native operands))))

; A procedure's text is (lambda parameters body name), perhaps inside a LABEL.
(define (make-procedure text kept)
  (make-record (cadddr (lambda-of text)) text kept))

(define (compound? f) (and (record? f) (consp (text-of f))))
(define (primitive? f) (and (record? f) (atom (text-of f))))

(define (lambda-of text) (if (eq (car text) 'label) (caddr text) text))

; Whether the host has written this procedure, as it does for a loop.
(define (hosts-own? text) (nth 4 (lambda-of text)))

; How many parameters it has, counting those that are optional but not one for the rest.
(define (parameter-count f) (nth 5 (lambda-of (text-of f))))

; A binding (name . value) for each parameter. The operands for optional ones wait, as passed, in the host's own name.
(define (pair-up parameters operands)
  (cond ((null parameters) (if operands (fail 'arity "is an operand too many" (car operands)) '()))
        ((atom parameters)
         (list (cons parameters (if (eq (plain-name parameters) '|more |) operands (mapcar as-element operands)))))
        ((null operands) (fail 'arity "has no operand" (car parameters)))
        (t (cons (cons (car parameters) (car operands)) (pair-up (cdr parameters) (cdr operands))))))

; FUNCALL hands on its operands as if the procedure had been written in its place.
(define (call-by-parameters operator operands env)
  (let ((f (eval-operator operator env)))
    (if (and operands (primitive? f) (eq (name-of f) 'funcall))
        (let ((callee (eval (car operands) env)))
          (apply f (cons callee (hand-over callee (cdr operands) env)) env))
        (apply f (hand-over f operands env) env))))

; A loop takes values, and so does a rest parameter.
(define (hand-over f operands env)
  (let next ((named (if (and (compound? f) (not (hosts-own? (text-of f)))) (parameter-count f) 0)) (operands operands))
    (and operands
         (let ((passed (pass (car operands) (if (> named 0) 'operand 'value) env)))
           (cons passed (next (- named 1) (cdr operands)))))))

; A procedure that is given by its own name is passed as it is.
(define (own-name? form env)
  (let ((value (cdr (binding form env))))
    (and (compound? value) (eq (name-of value) form) (not (eq form 't)))))

; A definition may replace these.
(define (needed value) value)
(define (field work) (work))
(define (as-element passed) passed)
(define (make-pair head tail) (cons head tail))
(define (select part pair) (run-native (if (eq part 'car) car cdr) (list pair)))
(define (assign-procedure name value env) (assign name value env))
(define (defined? name env) (bound? name (eval-environment env)))
(define (must-exist name env) (eval name env))

; How the operands of F are used: as an operand, a value, a field, or needed at once.
(define (use-by f) (if (primitive? f) (kept-by f) 'operand))

(define (make-primitive name use work) (make-record name work use))
(define (apply-primitive f operands env) ((text-of f) operands env))

(define primitives-made '())

(define (primitive-named name)
  (cond ((eq name 't) t)
        ((assq name primitives-made) (cdr (assq name primitives-made)))
        ((hosts-name? name 'is-defined) (asking defined? name))
        ((hosts-name? name 'must-exist) (asking must-exist name))
        ((native-named name)
         (push (cons name (lend (plain-name name) (native-named name))) primitives-made)
         (cdar primitives-made))
        (t unassigned)))

(define (hosts-name? name plain) (and (eq (plain-name name) plain) (not (eq name plain))))
(define (asking question name) (make-primitive name 'needed (lambda (operands env) (question (car operands) env))))

; WORK takes the caller's environment, and then the operands, which must suit the PARAMETERS.
(define (checked-primitive name parameters use work)
  (make-primitive name use (lambda (operands env) (pair-up parameters operands) (native-apply work (cons env operands)))))

(define (lend name native)
  (define (taking parameters use work) (checked-primitive name parameters use work))
  (case name
    (cons (taking '(head tail) 'field (lambda (env head tail) (make-pair head tail))))
    (list (taking 'all 'field (lambda (env . all) (make-pairs all))))
    (funcall (taking '(f . all) 'needed (lambda (env f . all) (apply (designated f env) all env))))
    (apply (taking '(f l . all) 'needed (lambda (env f . all) (apply-to-elements (designated f env) (spread all) env))))
    (eval (taking '(form) 'needed (lambda (env form) (eval (expand form) (eval-environment env)))))
    (symbol-value (taking '(name) 'needed (lambda (env name) (and (a-symbol name) (eval name (eval-environment env))))))
    (boundp (taking '(name) 'needed (lambda (env name) (or (null (a-symbol name)) (bound? name (eval-environment env))))))
    (set (taking '(name value) 'needed (lambda (env name value) (assign (a-name name) value (eval-environment env)))))
    (fset (taking '(name f) 'needed (lambda (env name f) (assign-procedure (a-name name) f (eval-environment env)))))
    (append (taking 'all 'value (lambda (env . lists) (join lists))))
    ((mapcar map) (taking '(f l . all) 'value (lambda (env f . lists) (map-over (caller-of f env) lists))))
    (filter (taking '(f l) 'value (lambda (env f items) (keep-if (caller-of f env) items))))
    (for-each (taking '(f l . all) 'value (lambda (env f . lists) (visit-all (caller-of f env) lists))))
    (else (if (selector-path name)
              (taking '(pair) 'needed (lambda (env pair) (dolist (part (selector-path name) pair) (setq pair (select part pair)))))
              (make-primitive name 'needed (lambda (operands env) (run-native native operands)))))))

(define (make-pairs items) (and items (make-pair (car items) (make-pairs (cdr items)))))

(define (a-symbol value) (if (symbolp value) value (fail 'type "is not a symbol" value)))
(define (a-name value) (or (a-symbol value) (fail 'type "is a constant" value)))
(define (bound? name env) (not (eq (cdr (binding name env)) unassigned)))

(define (designated f env)
  (if (symbol? f) (needed (eval-operator f (eval-environment env))) f))

; The elements of a list may be suspended, though F needs its operands.
(define (apply-to-elements f elements env)
  (apply f (if (eq (use-by f) 'needed) (mapcar needed elements) elements) env))

(define (spread operands)
  (if (cdr operands)
      (cons (car operands) (spread (cdr operands)))
      (reverse (run-native reverse operands))))

; A symbol's procedure is looked up after the elements are taken out, and before they are needed.
(define (caller-of f env)
  (let ((f (needed f)))
    (lambda (lists)
      (let* ((use (use-by (if (symbol? f) (cdr (binding f (eval-environment env))) f)))
             (operands (mapcar (lambda (items) (element items use)) lists)))
        (apply-to-elements (designated f env) operands env)))))

; The first of ITEMS, as an operand for that use.
(define (element items use) (field (lambda () (select 'car items))))

(define (goes-on? items)
  (cond ((consp items) t) (items (fail 'type "is not a list" items))))

; The lists, each forced in turn, unless one of them is empty.
(define (all-go-on lists)
  (let ((first (needed (car lists))))
    (and (goes-on? first)
         (if (cdr lists) (let ((others (all-go-on (cdr lists)))) (and others (cons first others))) (list first)))))

(define (tails lists) (mapcar (lambda (items) (field (lambda () (select 'cdr items)))) lists))

(define (map-over call lists)
  (let ((lists (all-go-on lists)))
    (and lists (make-pair (field (lambda () (call lists))) (field (lambda () (map-over call (tails lists))))))))

(define (visit-all call lists)
  (let ((lists (all-go-on lists)))
    (cond (lists (call lists) (visit-all call (tails lists)))
          (t (for-each car '())))))

(define (keep-if test items)
  (let ((items (needed items)))
    (cond ((not (goes-on? items)) '())
          ((needed (test (list items)))
           (make-pair (element items 'field) (field (lambda () (keep-if test (select 'cdr items))))))
          (t (keep-if test (select 'cdr items))))))

(define (join lists)
  (let ((items (needed (car lists))))
    (cond ((null (cdr lists)) items)
          ((goes-on? items)
           (make-pair (element items 'field) (field (lambda () (join (cons (select 'cdr items) (cdr lists)))))))
          (t (join (cdr lists))))))
