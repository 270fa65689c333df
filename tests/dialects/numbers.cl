; Numbers and types. The floats here are the same in 32 bits as in 64.
; interpreters: special
(list (/ 6 4) (/ 2) (+ 1/2 0.5) (1+ 1/2) (expt 2 70) (expt 2 -1) (expt 2.0 2) (sqrt 16) (isqrt 17) (abs -1/2) (signum -3) (max 1 2.0) (min 1 2.0) (gcd 12 18) (lcm 4 6))
;=> (3/2 1/2 1.0 3/2 1180591620717411303424 1/2 4.0 4.0 4 1/2 -1 2.0 1 6 12)
(mapcar (lambda (divide) (multiple-value-list (funcall divide -7 2))) (list #'floor #'ceiling #'truncate #'round))
;=> ((-4 1) (-3 -1) (-3 -1) (-4 1))
(list (multiple-value-list (floor 2.5)) (round 2.5) (ffloor 2.5) (mod -7 2) (rem -7 2) (mod 5.5 2) (float 1/2) (float 1 1.0) (rational 0.25) (numerator 6/4))
;=> ((2 0.5) 2 2.0 1 -1 1.5 0.5 1.0 1/4 3)
(list (zerop 0.0) (plusp 1/2) (evenp 0) (/= 1 2 1) (<= 1 1 2) (= 1 1.0) (integerp 1.0) (floatp 1.0) (rationalp 0.5) (realp 1) 10. 1e7 1e-4 #xff #b11 #3r12)
;=> (T T T NIL T T NIL T NIL T 10 1.0e7 1.0e-4 255 3 5)
(list (logand 12 10) (logior 12 10) (logxor 12 10) (lognot 1) (ash 1 4) (logbitp 1 2) (integer-length 8) (logcount 7) (exp 0) (log 8 2) (sin 0) most-positive-fixnum)
;=> (8 14 6 -2 16 T 4 3 1.0 3.0 0.0 4611686018427387903)
(mapcar #'type-of (list 1 5 -5 1/2 1.0 'a :a nil t '(1) #\a "ab" #(1) (make-hash-table)))
;=> (BIT (INTEGER 0 4611686018427387903) FIXNUM RATIO SINGLE-FLOAT SYMBOL KEYWORD NULL BOOLEAN CONS STANDARD-CHAR (SIMPLE-ARRAY CHARACTER (2)) (SIMPLE-VECTOR 1) HASH-TABLE)
(list (typep 1 'integer) (typep 5 '(integer 0 4)) (typep nil 'list) (typep 'a '(or null symbol)) (typep 2 '(satisfies evenp)) (typep "a" 'sequence) (typep 3 '(mod 4)) (typep 4 '(mod 4)) (typep 255 '(unsigned-byte 8)))
;=> (T NIL T T T T T NIL T)
(mapcar (lambda (value) (typecase value (null 'nothing) ((or integer float) 'number) (string 'text) (otherwise 'other))) '(nil 1 "a" b))
;=> (NOTHING NUMBER TEXT OTHER)
(deftype small () '(integer 0 9))
(list (typep 5 'small) (typep 10 'small))
;=> (T NIL)
(/ 1 0)
;=> error
(/ 1.0 0)
;=> error
(+ 1 nil)
;=> error
(evenp 1.0)
;=> error
(list (fceiling 1.5) (ftruncate -1.5) (fround 2.5) most-negative-fixnum (etypecase 1 (integer 'whole)))
;=> (2.0 -1.0 2.0 -4611686018427387904 WHOLE)
(list (mod -4.0 2) (rem -4.0 2) (float 1 1.0))
;=> (0.0 0.0 1.0)
