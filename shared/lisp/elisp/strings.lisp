; The strings of Emacs Lisp, with `subr-x`. A character is an integer.

;; el:concat -- A string of the characters of all the sequences.
(lambda sequences (%apply concat (map (lambda (part) (if (stringp part) part (list->string (%as-list part)))) sequences)))

;; el:mapconcat -- A procedure's results on the elements of a sequence, with a string between.
(lambda (procedure sequence &optional between)
  (string-join (map el:concat (el:mapcar procedure sequence)) (el:concat (or between ""))))

;; el:string-join -- The same, for the elements themselves.
(lambda (texts &optional between) (el:mapconcat identity texts between))

;; el:characterp -- Whether it is the number of a character.
(lambda (value) (and (el:natnump value) (< value 4194304)))

;; el:char-to-string -- A string of one character.
(lambda (character) (string character))

;; el:string-to-char -- The first character of a string, or 0.
(lambda (text) (if (string-null? text) 0 (string-ref text 0)))

;; el:string-to-list -- A list of its characters.
(lambda (text) (el:append text nil))

;; el:string-to-vector -- A vector of them.
(lambda (text) (el:vconcat text))

;; el:int-to-string -- The same as `number-to-string`.
(lambda (number) (number-to-string number))

;; el:string-to-number -- The number with which a string starts, or 0.
(lambda (text &optional radix)
  (let ((trimmed (string-trim text (lambda (character) (memq character '(32 9))))))
    (do ((end (string-length trimmed) (1- end)) (found #f (string->number (substring trimmed 0 end) (or radix 10))))
        ((or found (= end 0)) (or found 0)))))

;; el:string= el:string-equal -- Whether two strings, or the names of symbols, are the same.
(lambda (one other) (string=? (cl:string one) (cl:string other)))

;; el:string< el:string-lessp -- Whether the first comes before the second.
(lambda (one other) (string<? (cl:string one) (cl:string other)))

;; el:string> el:string-greaterp -- Whether it comes after.
(lambda (one other) (el:string< other one))

;; el:make-string -- A string of so many of one character.
(lambda (count character &optional is-multibyte) (scheme:make-string count character))

;; el:string-empty-p -- Whether a string, or the name of a symbol, has no characters.
(lambda (text) (el:string= text ""))

;; el:string-prefix-p -- Whether the second string starts with the first, perhaps in another case.
(lambda (part text &optional ignores-case)
  (if ignores-case (string-prefix? (string-downcase part) (string-downcase text)) (string-prefix? part text)))

;; el:string-suffix-p -- Whether it ends with it.
(lambda (part text &optional ignores-case)
  (if ignores-case (string-suffix? (string-downcase part) (string-downcase text)) (string-suffix? part text)))

;; el:upcase -- A string or a character, in capitals.
(lambda (value) (if (stringp value) (string-upcase value) (char-upcase value)))

;; el:downcase -- The same, in small letters.
(lambda (value) (if (stringp value) (string-downcase value) (char-downcase value)))

;; el:capitalize -- The same, with a capital at the start of each word.
(lambda (value) (if (stringp value) (%capitalise value) (char-upcase value)))

;; el:string-search -- Where the first string first is in the second, or false.
(lambda (sought text &optional start) (string-contains text sought start))

;; %parts-between -- The parts of a string between the places where another is, in it or in a copy in another case.
(lambda (text between &optional (searched text))
  (do ((start 0 (+ found (string-length between)))
       (found (string-contains searched between) (string-contains searched between (+ found (string-length between))))
       (done nil (cons (substring text start found) done)))
      ((not found) (reverse (cons (substring text start) done)))))

;; el:string-replace -- A string with the second for each place where the first is in the third.
(lambda (old new text)
  (if (string-null? old) (%expected "a string that is not empty" old) (string-join (%parts-between text old) new)))

;; el:split-string -- The parts between blanks, or between copies of a plain string in any case.
(lambda (text &optional between omits-empty)
  (let ((parts (cond ((not between) (string-split text char-whitespace?))
                     ((string-any (lambda (character) (string-index "[*.\\?+^$" character)) between)
                      (%lacking "regular expressions"))
                     ((string-null? text) (list text))
                     ((string-null? between) (append '("") (map string (string->list text)) '("")))
                     (t (%parts-between text (string-map char-downcase between) (string-map char-downcase text))))))
    (if (or omits-empty (not between)) (remove string-null? parts) parts)))

;; el:string-trim -- A string without the blanks at its ends.
(lambda (text . patterns) (if (null patterns) (string-trim-both text) (%lacking "regular expressions")))

;; el:string-trim-left -- The same at its start.
(lambda (text . patterns) (if (null patterns) (string-trim text) (%lacking "regular expressions")))

;; el:string-trim-right -- The same at its end.
(lambda (text . patterns) (if (null patterns) (string-trim-right text) (%lacking "regular expressions")))

;; el:string-blank-p -- 0 if it has only blanks, and otherwise false.
(lambda (text) (and (string-every char-whitespace? text) 0))

;; el:string-remove-prefix -- The second string, without the first at its start.
(lambda (part text) (if (string-prefix? part text) (substring text (string-length part)) text))

;; el:string-remove-suffix -- The same at its end.
(lambda (part text) (if (string-suffix? part text) (string-drop-right text (string-length part)) text))

;; el:string-reverse -- The characters in the opposite order.
(lambda (text) (cl:reverse text))

;; el:string-pad -- A string of at least some length.
(lambda (text length &optional filler at-start)
  (let ((padding (make-string (max 0 (- length (string-length text))) (or filler 32))))
    (if at-start (concat padding text) (concat text padding))))

;; el:string-bytes -- How many bytes it has.
(lambda (text) (bytevector-length (string->utf8 text)))

;; el:read -- The first datum of a string.
(lambda (text) (if (stringp text) (cl:read (open-input-string text)) (%lacking "`read` from anything but a string")))

;; el:newline -- Prints nothing, and gives `nil`. In Emacs it goes into a buffer, and `terpri` ends a printed line.
(lambda (&optional count) nil)
