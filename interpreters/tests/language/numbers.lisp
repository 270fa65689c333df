; under: equations dynamic fluid lazy
(list (+) (*) (- 5) (/ 2) (/ 2.0) (- 10 1 2) (/ 100 5 2))   ;=> (0 1 -5 0 0.5 7 10)
(list (modulo 7 -2) (modulo -7 -2) (remainder 7 -2) (mod -7.5 2) (% 7 2) (quotient -7 2))   ;=> (-1 -1 1 0.5 1 -3)
(list (floor 7 2) (floor -7 2) (floor 7 -2) (floor -7 -2) (floor -6 2) (floor -2.5) (truncate -2.5) (truncate -7 2))   ;=> (3 -4 -4 3 -3 -3 -2 -3)
(floor 1e20)   ;=> 100000000000000000000
(list (abs -3) (abs 2.5) (min 3 1 2) (max 1 2.0) (gcd) (gcd -12 18) (gcd 0 -5))   ;=> (3 2.5 1 2.0 0 6 5)
(list (expt 0 0) (expt -1 (+ 1 (expt 10 30))) (expt 2 -1) (expt 2.0 3) (expt -2 3) (sqrt 2.25))   ;=> (1 -1 0.5 8.0 -8 1.5)
(list (< 1 2 2) (<= 1 2 2) (> 3 2 1) (>= 1 2) (= 1 1.0 1) (/= 1 2 1) (/= 1 2) (< 1))   ;=> (nil t t nil t nil t t)
(list (zerop 0.0) (plusp 0) (minusp -1) (evenp (expt 2 70)) (odd? -3) (1- 0) (add1 1.5))   ;=> (t nil t t t -1 2.5)
(list (plus 1 2) (difference 1 2) (times 2 3) (lessp 1 2) (greaterp 1 2))   ;=> (3 -1 6 t nil)
(list (= 9007199254740993 9007199254740992.0) (< 9007199254740992.0 9007199254740993))   ;=> (nil t)

; Integers change their form at 2^60, which must never show.
(define (add a b) (+ a b))
(define (subtract a b) (- a b))
(define (multiply a b) (* a b))
(define (divide a b) (/ a b))
(define (next a) (+ a 1))
(define (previous a) (- a 1))
(next 1152921504606846975)   ;=> 1152921504606846976
(previous -1152921504606846976)   ;=> -1152921504606846977
(add 1152921504606846975 1152921504606846975)   ;=> 2305843009213693950
(subtract 0 -1152921504606846976)   ;=> 1152921504606846976
(multiply -1152921504606846976 -1)   ;=> 1152921504606846976
(multiply 4294967296 4294967296)   ;=> 18446744073709551616
(divide -1152921504606846976 -1)   ;=> 1152921504606846976
(remainder -1152921504606846976 -1)   ;=> 0
(eq (previous 1152921504606846976) 1152921504606846975)   ;=> t
(list (+ 268435455 1) (- 1 -268435456) (< 0 268435456))   ;=> (268435456 268435457 t)

(divide 1 0)   ;=> error arithmetic
(mod 1.5 0.0)   ;=> error arithmetic
(* 1e200 1e200)   ;=> error arithmetic
(sqrt -1)   ;=> error arithmetic
(expt 0 -1)   ;=> error arithmetic
(< 2 1 'a)   ;=> error type
(evenp 1.5)   ;=> error type
(+ 1 'a (print 2))   ;=> prints "2\n" error type
(-)   ;=> error arity
(list (- 0.0) (- -0.0) (abs -0.0) (+ -0.0) (abs -2.5))   ;=> (-0.0 0.0 0.0 -0.0 2.5)
