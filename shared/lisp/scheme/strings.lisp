; Scheme's strings, symbols and characters: R7RS and some of SRFI 13.

;; scheme:string->vector -- A vector of those of a string.
(lambda (text . bounds) (list->vector (%apply string->list text bounds)))

;; scheme:vector->string -- The other way.
(lambda (characters . bounds) (list->string (%apply vector->list characters bounds)))

;; scheme:string-map -- A string of a procedure's results on the characters of strings.
(lambda (procedure . texts) (list->string (%apply map procedure (map string->list texts))))

;; scheme:string-for-each scheme:vector-for-each -- Calls a procedure on the elements of strings or vectors.
(lambda (procedure . sequences) (%apply for-each procedure (map %listed sequences)))

;;! scheme:string-fill! -- Makes each character the same, from a start to an end.
(lambda (text character &optional (start 0) (end (string-length text)))
  (do ((index start (1+ index))) ((>= index end) (%void)) (string-set! text index character)))

;;! scheme:string-copy! scheme:vector-copy! -- Copies elements into the first operand, from an index on.
(lambda (target start source . bounds)
  (let ((items (%apply %listed source bounds)))
    (%index (+ start (length items)) (1+ (%size target)) target)
    (%refilled target start items)
    (%void)))

;; scheme:string->utf8 -- The bytes of a string, from a start to an end.
(lambda (text . bounds) (%encoded (%apply string-copy text bounds)))

;; scheme:utf8->string -- The other way.
(lambda (bytes . bounds) (%decoded (%apply bytevector-copy bytes bounds)))

;; scheme:string-null? -- Whether it has no characters.
(lambda (text) (= (string-length text) 0))

;; scheme:string-concatenate -- The strings of a list, joined.
(lambda (texts) (%apply concat texts))

;; scheme:string-join -- The same, with a blank or another string between.
(lambda (texts &optional (between " "))
  (if (null texts) "" (%apply concat (cdr (append-map (lambda (text) (list between text)) texts)))))

;; scheme:string-reverse -- The characters in the opposite order.
(lambda (text) (list->string (reverse (string->list text))))

;; %character-test -- A test for a character, from that character or a test.
(lambda (sought) (if (procedure? sought) sought (lambda (character) (char=? character sought))))

;; scheme:string-index -- Where a character first is, or one that passes a test, or false.
(lambda (text sought &optional (start 0) (end (string-length text)))
  (let ((found (list-index (%character-test sought) (string->list text start end)))) (and found (+ start found))))

;; scheme:string-rindex scheme:string-index-right -- Where it last is.
(lambda (text sought)
  (let ((found (string-index (string-reverse text) sought))) (and found (- (string-length text) found 1))))

;; scheme:string-count -- How often it is there.
(lambda (text sought) (count (%character-test sought) (string->list text)))

;; scheme:string-filter -- A string of only those characters.
(lambda (sought text) (list->string (filter (%character-test sought) (string->list text))))

;; scheme:string-delete -- A string of the others.
(lambda (sought text) (list->string (remove (%character-test sought) (string->list text))))

;; scheme:string-every -- Whether all the characters are such.
(lambda (sought text) (every (%character-test sought) (string->list text)))

;; scheme:string-any -- Whether any is.
(lambda (sought text) (any (%character-test sought) (string->list text)))

;; scheme:string-split -- The parts between such characters.
(lambda (text sought)
  (let ((is-between (%character-test sought)))
    (map list->string
         (fold-right (lambda (character parts)
                       (if (is-between character) (cons nil parts) (cons (cons character (car parts)) (cdr parts))))
                     (list nil)
                     (string->list text)))))

;; scheme:string-search-forward -- Where the first string first is in the second, from a start, or false.
(lambda (sought text &optional (start 0)) (string-contains text sought start))

;; scheme:string-prefix? -- Whether the second string starts with the first.
(lambda (part text)
  (and (<= (string-length part) (string-length text)) (string=? part (substring text 0 (string-length part)))))

;; scheme:string-suffix? -- Whether it ends with it.
(lambda (part text)
  (let ((start (- (string-length text) (string-length part)))) (and (>= start 0) (string=? part (substring text start)))))

;; scheme:string-take scheme:string-head -- The first so many characters.
(lambda (text count) (substring text 0 count))

;; scheme:string-drop scheme:string-tail -- The others.
(lambda (text count) (substring text count))

;; scheme:string-take-right -- The last so many.
(lambda (text count) (substring text (- (string-length text) count)))

;; scheme:string-drop-right -- The others.
(lambda (text count) (substring text 0 (- (string-length text) count)))

;; scheme:string-pad scheme:string-pad-left -- A string of some length that ends as this one does.
(lambda (text length &optional (filler #\space)) (string-take-right (concat (make-string length filler) text) length))

;; scheme:string-pad-right -- One that starts so.
(lambda (text length &optional (filler #\space)) (string-take (concat text (make-string length filler)) length))

;; scheme:string-trim scheme:string-trim-left -- A string without the blanks, or other characters, at its start.
(lambda (text &optional (sought char-whitespace?)) (list->string (drop-while (%character-test sought) (string->list text))))

;; scheme:string-trim-right -- The same at its end.
(lambda (text &optional (sought char-whitespace?)) (string-reverse (string-trim (string-reverse text) sought)))

;; scheme:string-trim-both -- The same at both.
(lambda (text &optional (sought char-whitespace?)) (string-trim (string-trim-right text sought) sought))

;; scheme:symbol-append -- The symbol whose name is those of these, joined.
(lambda symbols (string->symbol (%apply concat (map symbol->string symbols))))

;; scheme:symbol<? -- Whether the name of one symbol comes before that of another.
(lambda (one other) (string<? (symbol->string one) (symbol->string other)))

;; scheme:symbol=? scheme:boolean=? -- Whether all are the same.
(lambda (first . others) (every (lambda (other) (eq first other)) others))

;; scheme:boolean? el:booleanp -- Whether it is true or false itself.
(lambda (value) (or (eq value t) (eq value #f)))

;; scheme:char->digit scheme:digit-value cl:digit-char-p el:cl-digit-char-p -- The value of a digit in a radix, or false.
(lambda (character &optional (radix 10))
  (let ((value (string-contains "0123456789abcdefghijklmnopqrstuvwxyz" (string (char-downcase character)))))
    (and value (< value radix) value)))

;; scheme:digit->char -- The digit with a value, or false.
(lambda (value &optional (radix 10)) (and (< -1 value radix) (string-ref (scheme:number->string value radix) 0)))

;; scheme:string-fold -- A `fold` over the characters of a string.
(lambda (combine result text) (fold combine result (string->list text)))

;; scheme:string-fold-right -- The same from the right.
(lambda (combine result text) (fold-right combine result (string->list text)))

;; scheme:string-tabulate -- A string of a procedure's results for so many indices.
(lambda (procedure count) (list->string (list-tabulate count procedure)))

;; scheme:reverse-list->string -- A string of the characters of a list, last first.
(lambda (characters) (list->string (reverse characters)))

;; scheme:string-tokenize -- The words of a string, which blanks part.
(lambda (text) (el:split-string text))

;; scheme:string-titlecase scheme:string-capitalize -- The string with a capital at the start of each run of letters.
(lambda (text)
  (string-map (lambda (before own) (if (char-alphabetic? before) (char-downcase own) (char-upcase own)))
              (concat " " text)
              text))

;; scheme:string-replace -- The string with another in place of the part from a start to an end.
(lambda (text other start end) (concat (substring text 0 start) other (substring text end)))
