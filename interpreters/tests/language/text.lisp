; under: equations dynamic fluid lazy
(print "a")   ;=> prints "\"a\"\n" "a"
(princ '("a" |B c|))   ;=> prints "(a B c)" ("a" |B c|)
(write '(a . "b"))   ;=> prints "(a . \"b\")" #<void>
(terpri)   ;=> prints "\n" nil
(format t "~a~%~S ~~" (list 1 "x") "y")   ;=> prints "(1 x)\n\"y\" ~" nil
(list (format "%s is %d%%" 'half 50) (format "~a" 1) (format "100%"))   ;=> ("half is 50%" "1" "100%")
(message "%S" "x")   ;=> prints "\"x\"\n" "\"x\""
(list (concat) (string-append "a" "b") (number->string 1.5))   ;=> ("" "ab" "1.5")
(format nil "~a")   ;=> error arity
(format nil "~q" 1)   ;=> error type
(concat "a" 1)   ;=> error type
(list 'never (read))   ;=> #<void>
