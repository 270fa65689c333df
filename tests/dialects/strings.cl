; Characters, strings, symbols and printing.
; interpreters: special
(list #\a #\Space #\Newline (char-code #\A) (code-char 97) (char-upcase #\a) (digit-char-p #\7) (digit-char-p #\f 16) (digit-char 7) (alphanumericp #\_) (char/= #\a #\b) (char-equal #\a #\A))
;=> (#\a #\  #\Newline 65 #\a #\A 7 15 #\7 NIL T T)
(list (string 'ab) (string #\a) (string-upcase 'ab) (string-downcase "AB") (string-capitalize "one tWO-x") (string-trim " x" " xax ") (string-left-trim '(#\Space) " a ") (make-string 2 :initial-element #\z))
;=> ("AB" "a" "AB" "ab" "One Two-X" "a" "a " "zz")
(list (string= "a" "a") (string= 'a "A") (string< "abc" "abd") (string> "a" "b") (string/= "ab" "ac") (string-equal "a" "A") (string-lessp "a" "B") (string<= "a" "a") (string= "abc" "b" :start1 1 :end1 2))
;=> (T T 2 NIL 1 T 0 1 T)
(list (parse-integer " 42 ") (parse-integer "-7x" :junk-allowed t) (parse-integer "ff" :radix 16) (parse-integer "x" :junk-allowed t) (multiple-value-list (read-from-string "(a 1) b")))
;=> (42 -7 255 NIL ((A 1) 6))
(list (symbol-name 'ab) (intern "AB") (intern "ab") (make-symbol "G") :key (keywordp :a) (symbol-name :a) '|a b| (intern "K" :keyword) '\1 '1+ '123-45 '1a 'a.b)
;=> ("AB" AB |ab| #:G :KEY T "A" |a b| :K |1| 1+ |123-45| |1A| A.B)
(list (princ-to-string '("a" #\b :c)) (prin1-to-string '("a" #\b :c)) (write-to-string 255 :base 16) (princ-to-string 1.5) "a\"b\\c" ''a '#'car)
;=> ("(a b C)" "(\"a\" #\\b :C)" "FF" "1.5" "a\"b\\c" (QUOTE A) (FUNCTION CAR))
(format nil "~a ~s ~5a|~5@a|~d ~:d ~5d ~5,'0d ~@d" "a" "a" 'b 'c 1 1234567 42 42 1)
;=> "a \"a\" B    |    C|1 1,234,567    42 00042 +1"
(format nil "~b ~o ~x ~8,'0b ~3r ~r ~:r ~@r" 5 8 255 5 5 1234 22 1999)
;=> "101 10 FF 00000101 12 one thousand two hundred thirty-four twenty-second MCMXCIX"
(format nil "~f ~,2f ~8,3f ~$ ~,1f ~5f ~,2f ~e" 1.5 2.345 3.0 2.5 1/3 1.25 7 1500.0)
;=> "1.5 2.35    3.000 2.50 0.3  1.25 7.00 1.5e+3"
(format nil "~{~a~^, ~} ~:{(~a ~a)~} ~@{~a~}" '(1 2) '((a 1) (b 2)) 8 9)
;=> "1, 2 (A 1)(B 2) 89"
(format nil "~[a~;b~:;c~] ~:[no~;yes~] ~@[~a~] ~d cat~:p ~d fl~:@p" 1 nil 3 2 1)
;=> "b no 3 2 cats 1 fly"
(substitute #\/ #\Newline (format nil "~(A B~) ~:(a b~) ~@(a b~) ~:@(a b~) ~c ~:c ~~ ~2%~a~10t~a ~*~a ~:*~a" #\a #\Space 1 2 3 4))
;=> "a b A B A b A B a Space ~ //1         2 4 4"
(format nil "~va|~?|~10<a~;b~>|~10:@<c~>|a~
    b" 3 'x "~a" '(1))
;=> "X  |1|a        b|    c     |ab"
(format nil "~a")
;=> error
(char "abc" 3)
;=> error
(list (nstring-upcase (copy-seq "a")) (nstring-downcase (copy-seq "A")) (string-right-trim " " " a ") (string>= "b" "a") (string-not-equal "a" "A") (string-greaterp "B" "a") (string-not-greaterp "a" "A") (string-not-lessp "a" "B") (char-not-equal #\a #\A) (both-case-p #\a))
;=> ("A" "a" " a" 0 NIL 0 1 NIL NIL T)
(with-input-from-string (in "  a") (list (peek-char t in) (read-char in) (read in nil :end)))
;=> (#\a #\a :END)
(list (format nil "~5d|~5d|~5x|~5d|" 2.5 1/2 255/2 "a") (intern "" :keyword))
;=> ("2.5|1/2|FF/2|a|" :||)
(list (format nil "~5f|~4f|~1f|~3f|" 1234.5 100.0 1.5 12.25) (format nil "~2,1,8:$|~2,1,8$|" -2.25 -2.25))
;=> ("1235.|100.|1.5|12.|" "-   2.25|   -2.25|")
