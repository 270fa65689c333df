; Common Lisp's strings and characters. A symbol or a character will do for a string.

;; cl:string -- The string that it stands for.
(lambda (value)
  (cond ((stringp value) value)
        ((symbolp value) (cl:symbol-name value))
        ((char? value) (string value))
        (t (%expected "a string, a symbol or a character" value))))

;; cl:make-string -- A string of so many of one character.
(lambda (count &key (initial-element #\nul) element-type) (make-string count initial-element))

;; %recased -- A string in which a procedure has changed one part.
(lambda (change value &key (start 0) end)
  (let* ((text (cl:string value)) (end (or end (string-length text))))
    (concat (substring text 0 start) (change (substring text start end)) (substring text end))))

;; cl:string-upcase -- The same in capitals.
(lambda (text . bounds) (%apply %recased string-upcase text bounds))

;; cl:string-downcase -- The same in small letters.
(lambda (text . bounds) (%apply %recased string-downcase text bounds))

;; cl:string-capitalize -- The same, with a capital at the start of each word.
(lambda (text . bounds) (%apply %recased %capitalise text bounds))

;;! cl:nstring-upcase -- Puts a string in capitals.
(lambda (text . bounds) (cl:replace text (%apply cl:string-upcase text bounds)))

;;! cl:nstring-downcase -- Puts it in small letters.
(lambda (text . bounds) (cl:replace text (%apply cl:string-downcase text bounds)))

;; cl:string-left-trim -- A string without any of some characters at its start.
(lambda (bag text) (string-trim (cl:string text) (%is-among (%as-list bag) nil)))

;; cl:string-right-trim -- The same at its end.
(lambda (bag text) (string-trim-right (cl:string text) (%is-among (%as-list bag) nil)))

;; cl:string-trim -- The same at both.
(lambda (bag text) (cl:string-left-trim bag (cl:string-right-trim bag text)))

;; %collated -- Where two strings first differ, if their order passes a test once both have been through `change`.
(lambda (holds change one other &key start1 end1 start2 end2)
  (let ((left (change (substring (cl:string one) start1 end1))) (right (change (substring (cl:string other) start2 end2))))
    (and (holds left right) (+ (or start1 0) (%agreement (%listed left) (%listed right) identity eq)))))

;; cl:string= -- Whether two strings have the same characters.
(lambda operands (and (%apply %collated string=? identity operands) t))

;; cl:string/= -- Where they first differ, if they do.
(lambda operands (%apply %collated (negate string=?) identity operands))

;; cl:string< -- The same, if they are in the order that the name shows.
(lambda operands (%apply %collated string<? identity operands))

;; cl:string> -- Likewise.
(lambda operands (%apply %collated string>? identity operands))

;; cl:string<= -- Likewise.
(lambda operands (%apply %collated string<=? identity operands))

;; cl:string>= -- Likewise.
(lambda operands (%apply %collated string>=? identity operands))

;; cl:string-equal -- The same as `string=`, whatever the case of letters.
(lambda operands (and (%apply %collated string=? string-downcase operands) t))

;; cl:string-not-equal -- The same for `string/=`.
(lambda operands (%apply %collated (negate string=?) string-downcase operands))

;; cl:string-lessp -- The same for `string<`.
(lambda operands (%apply %collated string<? string-downcase operands))

;; cl:string-greaterp -- The same for `string>`.
(lambda operands (%apply %collated string>? string-downcase operands))

;; cl:string-not-greaterp -- The same for `string<=`.
(lambda operands (%apply %collated string<=? string-downcase operands))

;; cl:string-not-lessp -- The same for `string>=`.
(lambda operands (%apply %collated string>=? string-downcase operands))

;; cl:char/= -- Whether no two characters are the same.
(lambda characters (%apply /= (map char->integer characters)))

;; cl:char-not-equal -- The same, whatever their case.
(lambda characters (%apply cl:char/= (map char-downcase characters)))

;; cl:both-case-p -- Whether a character has a case.
(lambda (character) (or (char-upper-case? character) (char-lower-case? character)))

;; cl:standard-char-p -- Whether it is a line end, or in ASCII and can be printed.
(lambda (character) (or (char=? character #\newline) (char<=? #\space character #\~)))

;; cl:digit-char -- The digit with a value, or false.
(lambda (value &optional (radix 10)) (let ((digit (digit->char value radix))) (and digit (char-upcase digit))))

;; cl:character -- The character of a string that has one.
(lambda (value)
  (let ((text (cl:string value))) (if (= (string-length text) 1) (string-ref text 0) (%expected "one character" value))))

;;! cl:parse-integer el:cl-parse-integer -- The integer that a string spells, and where that ends.
(lambda (text &key start end (radix 10) junk-allowed)
  (let* ((signed (drop-while char-whitespace? (%listed text start end)))
         (sign (and (consp signed) (find (lambda (sign) (char=? sign (car signed))) '(#\+ #\-))))
         (unsigned (if sign (cdr signed) signed))
         (digits (take-while (lambda (digit) (char->digit digit radix)) unsigned))
         (junk (list-tail unsigned (length digits)))
         (size (and (consp digits) (string->number (list->string digits) radix)))
         (value (and size (if (eq sign #\-) (- size) size)))
         (end (or end (string-length text))))
    (cond (junk-allowed (values value (- end (length junk))))
          ((and value (every char-whitespace? junk)) (values value end))
          (t (%signal-named (cl:format #f "~s is no integer" text) 'parse-error nil '(parse-error))))))
