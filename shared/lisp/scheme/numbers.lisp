; Numbers, as far as they are not native.

;; scheme:exact? -- Whether a number is an integer or a ratio.
(lambda (number) (if (number? number) (exact-rational? number) (%expected "a number" number)))

;; scheme:inexact? -- Whether it is a float.
(lambda (number) (not (exact? number)))

;; scheme:exact-nonnegative-integer? el:natnump el:wholenump -- Whether it is an exact integer from 0.
(lambda (value) (and (exact-integer? value) (>= value 0)))

;; scheme:finite? -- Whether a number is neither infinite nor not-a-number.
(lambda (number) (or (exact? number) (rational? number)))

;; scheme:infinite? scheme:inf? -- Whether it is infinite.
(lambda (number) (not (or (finite? number) (nan? number))))

;; scheme:square scheme:sqr -- A number times itself.
(lambda (number) (* number number))

;; scheme:cube -- Its third power.
(lambda (number) (* number number number))

;; scheme:gcd -- The greatest common divisor, as a float if any operand is one.
(lambda numbers (let ((divisor (%apply gcd (map exact numbers)))) (if (any flonum? numbers) (inexact divisor) divisor)))

;; scheme:lcm cl:lcm el:cl-lcm -- The least common multiple.
(lambda numbers
  (fold (lambda (one other) (if (zerop (* one other)) (* one other) (abs (quotient (* one other) (scheme:gcd one other)))))
        1
        numbers))

;; scheme:floor-quotient -- The quotient, rounded down.
(lambda (dividend divisor) (scheme:quotient (- dividend (modulo dividend divisor)) divisor))

;;! scheme:floor/ -- That, and the remainder.
(lambda (dividend divisor) (%with-exactness (multiple-value-list (cl:floor dividend divisor))))

;;! scheme:truncate/ -- The same, toward zero.
(lambda (dividend divisor) (%with-exactness (multiple-value-list (cl:truncate dividend divisor))))

;;! %with-exactness -- A quotient and a remainder as two values, of which both are floats if the second is.
(lambda (both) (values (if (flonum? (cadr both)) (inexact (car both)) (car both)) (cadr both)))

;;! scheme:exact-integer-sqrt -- The integer at or below the square root, and what is left.
(lambda (square) (let ((both (%root-and-rest square))) (values (car both) (cdr both))))

;; scheme:rationalize -- The simplest ratio that is no further than the second operand from the first.
(lambda (number slack)
  (labels ((simplest (low high)
             (let ((whole (scheme:floor low)))
               (cond ((= whole low) whole)
                     ((< whole (scheme:floor high)) (1+ whole))
                     (t (+ whole (scheme:/ (simplest (scheme:/ (- high whole)) (scheme:/ (- low whole))))))))))
    (let* ((low (- (exact number) (abs (exact slack))))
           (high (+ (exact number) (abs (exact slack))))
           (found (cond ((plusp low) (simplest low high)) ((minusp high) (- (simplest (- high) (- low)))) (t 0))))
      (if (or (flonum? number) (flonum? slack)) (inexact found) found))))

;; scheme:real-part cl:realpart -- A number itself, since all are real.
(lambda (number) (+ number))

;; scheme:imag-part cl:imagpart -- Zero, likewise.
(lambda (number) (exact? number) 0)

;; scheme:magnitude -- The same as `abs`.
(lambda (number) (abs number))

;; scheme:bitwise-not scheme:lognot cl:lognot el:lognot -- An integer with every bit changed.
(lambda (integer) (bitwise-xor integer -1))

;; scheme:logbit? cl:logbitp -- Whether the bit at an index is set.
(lambda (index integer) (oddp (ash integer (- index))))

;; scheme:logtest cl:logtest -- Whether two integers have a bit in common.
(lambda (one other) (/= (bitwise-and one other) 0))

;; cl:signum el:cl-signum -- The sign of a number, as -1, 0 or 1.
(lambda (number) (if (zerop number) number (/ number (abs number))))

;;! cl:ffloor -- The same as `floor`, with a float for the quotient.
(lambda operands (multiple-value-bind (whole left) (%apply cl:floor operands) (values (inexact whole) left)))

;;! cl:fceiling -- The same for `ceiling`.
(lambda operands (multiple-value-bind (whole left) (%apply cl:ceiling operands) (values (inexact whole) left)))

;;! cl:ftruncate -- The same for `truncate`.
(lambda operands (multiple-value-bind (whole left) (%apply cl:truncate operands) (values (inexact whole) left)))

;;! cl:fround -- The same for `round`.
(lambda operands (multiple-value-bind (whole left) (%apply cl:round operands) (values (inexact whole) left)))

;; el:cl-floor -- A list of the integer at or below a quotient, and the remainder.
(lambda operands (multiple-value-list (%apply cl:floor operands)))

;; el:cl-ceiling -- The same, at or above.
(lambda operands (multiple-value-list (%apply cl:ceiling operands)))

;; el:cl-truncate -- The same, toward zero.
(lambda operands (multiple-value-list (%apply cl:truncate operands)))

;; el:cl-round -- The same, nearest and else even.
(lambda operands (multiple-value-list (%apply cl:round operands)))

;; el:number-sequence -- The numbers from one to another, by a step.
(lambda (from &optional to step)
  (cond ((or (not to) (= from to)) (list from))
        ((and step (zerop step)) (el:error "The increment can not be zero"))
        (t (do ((index 0 (1+ index)) (next from (+ from (* (1+ index) (or step 1)))) (done nil (cons next done)))
               ((if (plusp (or step 1)) (> next to) (< next to)) (reverse done))))))

;; cl:pi el:float-pi el:pi -- The circumference of a circle, over its diameter.
3.141592653589793

;; el:float-e -- The base of natural logarithms.
2.718281828459045

;; cl:most-positive-fixnum -- The greatest integer that SBCL keeps in a word.
4611686018427387903

;; cl:most-negative-fixnum -- The least.
-4611686018427387904

;; el:most-positive-fixnum -- The greatest integer that Emacs keeps in a word.
2305843009213693951

;; el:most-negative-fixnum -- The least.
-2305843009213693952

;; cl:most-positive-double-float -- The greatest float.
1.7976931348623157e308

;; cl:double-float-epsilon -- The least float that makes a difference when it is added to 1.
1.1102230246251568e-16
