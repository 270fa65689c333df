; Strings, numbers and printing.
; interpreters: dynamic
(list ?a ?\n ?\s ?\( ?\C-a (string ?a ?b) (make-string 2 ?z) (aref "ab" 1) (char-to-string 955) (string-to-char "ab") (string-to-list "ab") (upcase ?a) (upcase "ab") (downcase "AB") (capitalize "one tWO-x"))
;=> (97 10 32 40 1 "ab" "zz" 98 "λ" 97 (97 98) 65 "AB" "ab" "One Two-X")
(list (substring "hello" 1 3) (substring "hello" -2) (substring "hello" 0 -1) (concat) (concat "a" nil) (string= "a" 'a) (string< "a" "b") (string> "a" "b") (string-prefix-p "he" "hello") (string-suffix-p "x" "a") (string-empty-p ""))
;=> ("el" "lo" "hell" "" "a" t t nil t nil t)
(list (split-string " a  b ") (split-string "a,b,,c" ",") (split-string "a,b,,c" "," t) (split-string "ab" "") (string-join '("a" "b") "-") (string-trim " a\n") (string-search "l" "hello") (string-replace "l" "L" "hello") (string-pad "a" 3) (string-remove-prefix "a" "ab"))
;=> (("a" "b") ("a" "b" "" "c") ("a" "b" "c") ("" "a" "b" "") "a-b" "a" 2 "heLLo" "a  " "b")
(list (string-to-number "42x") (string-to-number "x") (string-to-number " 1.5") (string-to-number "ff" 16) (string-to-number "1e2") (number-to-string 1.0) (symbol-name 'Ab) (intern "a b") (keywordp :a) (read "(a 1)") (prin1-to-string "a"))
;=> (42 0 1.5 255 100.0 "1.0" "Ab" a\ b t (a 1) "\"a\"")
(list (format "%s %S %d %c %%" "a" "a" 1.9 ?x) (format "%5s|%-5s|%05d|%+d|%x|%X|%o" 'a 'b 42 1 255 255 8) (format "%.2f|%8.3f|%e|%g|%.2s" 2.5 1.125 1500.0 0.5 "abc") (format "%2$s %1$s" 'a 'b) (format-message "`%s'" 'a))
;=> ("a \"a\" 1 x %" "    a|b    |00042|+1|ff|FF|10" "2.50|   1.125|1.500000e+03|0.5|ab" "b a" "‘a’")
(list ''a '#'car '`(a ,b ,@c) '(quote) "a\tb\"" [a "b"] '(a . b) '\1 (make-symbol "g") 1e3 1e21 1e-5 100000000.0 1.)
;=> ('a #'car `(a ,b ,@c) (quote) "a	b\"" [a "b"] (a . b) \1 g 1000.0 1e+21 1e-05 100000000.0 1)
(list (/ 7 2) (/ -7 2) (/ 7 2.0) (/ 7 2 2.0) (% -7 2) (mod -7 2) (mod 5.5 2) (/ 1.0 0) (expt 2 70) (expt 2 -1) (sqrt 16) (abs -1) (max 1 2.0) (max 3 2.0) (float 1) (1+ 1.5))
;=> (3 -3 3.5 1.75 -1 1 1.5 1.0e+INF 1180591620717411303424 0.5 4.0 1 2.0 3 1.0 2.5)
(list (floor 2.5) (floor -7 2) (ceiling 2.1) (round 2.5) (round 3.5) (truncate -2.7) (ffloor 2.5) (cl-floor 7 2) (cl-isqrt 17) (cl-gcd 4 6) (log 8 2) (log 100 10) (exp 0) (ash 1 4) (logand 12 10) (natnump 0) (isnan 0.0) float-pi)
;=> (2 -4 3 2 4 -2 2.0 (3 1) 4 2 3.0 2.0 1.0 16 8 t nil 3.141592653589793)
(/ 1 0)
;=> error
(+ 1 "a")
;=> error
(concat 1)
;=> error
(format "%d" "a")
;=> error
(substring "abc" 4)
;=> error
(list (characterp ?a) (string-to-vector "a") (int-to-string 1) (string-trim-left " a ") (string-trim-right " a ") (string-blank-p " ") (string-remove-suffix "b" "ab") (string-bytes "λ") (cl-ceiling 7 2) (cl-truncate -7 2) (cl-round 5 2) float-e most-positive-fixnum)
;=> (t [97] "1" "a " " a" 0 "a" 2 (4 -1) (-3 -1) (2 1) 2.718281828459045 2305843009213693951)
(list (split-string "aXbxc" "x") (split-string "" "") (string-prefix-p "A" "ab" t) (string-suffix-p "B" "ab") (string-suffix-p "B" "ab" t) (string-empty-p nil) (make-string 2 ?a t))
;=> (("a" "b" "c") ("") t nil t nil "aa")
(list (format "%#06x|%#x|%#o|%#o|%05.3d|%.0d|%.0d|%.0c|" 255 0 8 0 7 0 0.5 97))
;=> ("0x00ff|0|010|0|  007||0||")
