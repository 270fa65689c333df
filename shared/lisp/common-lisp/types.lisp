; Common Lisp's types.

;;! %name-structure -- Takes note that a symbol is the name of a type.
(lambda (name) (%setf-get t name 'structure-object))

;; %test-for -- The test for the type with a name.
(lambda (name)
  (case name
    ((t) (const t))
    ((null) null)
    ((atom) atom)
    ((cons) consp)
    ((list) listp)
    ((symbol) symbolp)
    ((keyword) cl:keywordp)
    ((boolean) boolean?)
    ((number real) numberp)
    ((rational) exact-rational?)
    ((integer) exact-integer?)
    ((natnum unsigned-byte) el:natnump)
    ((fixnum) (lambda (value) (and (exact-integer? value) (< (integer-length value) 63))))
    ((bignum) (lambda (value) (and (exact-integer? value) (>= (integer-length value) 63))))
    ((bit) (lambda (value) (or (eq value 0) (eq value 1))))
    ((ratio) (lambda (value) (and (exact-rational? value) (not (exact-integer? value)))))
    ((float single-float) flonum?)
    ((nil complex) (const #f))
    ((character) (if (char? (string-ref "a" 0)) char? el:characterp))
    ((string simple-string) stringp)
    ((simple-vector) vector?)
    ((vector) (if (char? (string-ref "a" 0)) cl:vectorp vector?))
    ((array) cl:arrayp)
    ((sequence) (lambda (value) (or (listp value) (cl:vectorp value))))
    ((hash-table) hash-table?)
    ((function) functionp)
    ((stream) port?)
    ((structure-object) record?)
    ((condition error) error-object?)
    (else (if (cl:get name 'structure-object)
              (lambda (value) (%instance? value name))
              (%lacking (cl:format #f "type `~a`" name))))))

;; %is-between -- Whether a number is inside the bounds of a type: `*` for none, and a list for one that is left out.
(lambda (number &optional (low '*) (high '*))
  (and (or (eq low '*) (if (consp low) (> number (car low)) (>= number low)))
       (or (eq high '*) (if (consp high) (< number (car high)) (<= number high)))))

;; cl:typep el:cl-typep -- Whether a value is of a type.
(lambda (value type)
  (let ((is-of (lambda (part) (cl:typep value part))))
    (and (case (and (consp type) (car type))
           ((or) (any is-of (cdr type)))
           ((and) (every is-of (cdr type)))
           ((not) (not (is-of (cadr type))))
           ((member eql) (memq value (cdr type)))
           ((satisfies) (funcall (cadr type) value))
           ((integer rational real float) (and (is-of (car type)) (%apply %is-between value (cdr type))))
           ((mod) (is-of (list 'integer 0 (cdr type))))
           ((unsigned-byte) (is-of (list 'mod (expt 2 (cadr type)))))
           (else (let* ((call (if (consp type) type (list type))) (definition (cl:get (car call) 'deftype)))
                   (cond (definition (is-of (%apply definition (cdr call))))
                         ((consp type) (%lacking (cl:format #f "type `~a`" type)))
                         (t ((%test-for type) value))))))
         t)))

;; %is-of-clause? -- The same, for a clause of a `typecase`.
(lambda (value type) (or (eq type 'otherwise) (cl:typep value type)))

;; %check-type -- Fails unless it is.
(lambda (value type) (if (cl:typep value type) nil (%expected (cl:format #f "a value of the type ~s" type) value)))

;; cl:type-of -- The type of a value, as SBCL gives it.
(lambda (value)
  (cond ((record? value) (%type-name value))
        ((cl:typep value '(integer 2 4611686018427387903)) (list 'integer 0 4611686018427387903))
        ((cl:typep value '(integer 4611686018427387904)) (list 'integer 4611686018427387904))
        ((char? value) (if (cl:standard-char-p value) 'standard-char 'character))
        ((vector? value) (list 'simple-vector (%size value)))
        ((and (stringp value) (not (%array? value))) (list 'simple-array 'character (list (%size value))))
        (t (or (find (lambda (type) (cl:typep value type))
                     '(null boolean keyword symbol cons bit fixnum bignum ratio single-float hash-table function))
               (%lacking "`type-of` for such a value")))))

;; cl:coerce el:cl-coerce -- A value as one of another type.
(lambda (value type)
  (case (if (consp type) (car type) type)
    ((float single-float double-float long-float short-float) (inexact value))
    ((character) (cl:character value))
    ((function) (cond ((consp value) (%eval value)) ((symbolp value) (cl:symbol-function value)) (t value)))
    ((list) (%as-list value))
    ((string simple-string base-string simple-vector simple-array bit-vector simple-bit-vector)
     (%of-type type (%as-list value)))
    ((vector array) (if (and (atom type) (cl:typep value type)) value (%of-type type (%as-list value))))
    (else (%check-type value type) value)))
