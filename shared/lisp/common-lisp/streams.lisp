; Common Lisp's reading and writing.

;; cl:*standard-output* cl:*standard-input* cl:*terminal-io* cl:*query-io* cl:*error-output* cl:*trace-output* -- The console.
t

;; cl:*print-pretty* -- False. Printing is the same whatever it is.
nil

;; cl:write-to-string -- A value as printed.
(lambda (value &key (escape t) (base 10) pretty readably)
  (cond ((/= base 10) (if (numberp value) (string-upcase (scheme:number->string value base)) (%lacking "`:base` for what is no number")))
        (escape (cl:prin1-to-string value))
        (t (cl:princ-to-string value))))

;; cl:write -- Prints a value, and gives it.
(lambda (value &key stream (escape t) (base 10) pretty readably)
  (cl:princ (cl:write-to-string value ':escape escape ':base base) (or stream nil))
  value)

;; %read-with -- What a reader takes from a stream. At its end that is an error, or else the given value.
(lambda (reader &optional (stream nil) (must-be-there t) (instead nil) is-inner)
  (let ((taken (reader stream)))
    (cond ((not (eof-object? taken)) taken) (must-be-there (%past-the-end)) (t instead))))

;; cl:read -- The next datum of a stream.
(lambda operands (%apply %read-with scheme:read operands))

;; cl:read-line -- The next line.
(lambda operands (%apply %read-with read-line operands))

;; cl:read-char -- The next character.
(lambda operands (%apply %read-with read-char operands))

;; cl:peek-char -- The same, but it stays to be read. After `t`, blanks are passed over.
(lambda (&optional skips (stream nil) . operands)
  (do ((next (peek-char stream) (peek-char stream)))
      ((or (not skips) (eof-object? next) (if (char? skips) (eq next skips) (not (char-whitespace? next))))
       (%apply %read-with peek-char stream operands))
    (read-char stream)))

;;! cl:read-from-string -- The first datum of a string, and the index after it.
(lambda (text &optional (must-be-there t) (instead nil) &key (start 0) end)
  (let* ((port (open-input-string (substring text start end)))
         (datum (%read-with scheme:read port must-be-there instead))
         (next (peek-char port)))
    (when (and (char? next) (char-whitespace? next)) (read-char port))
    (values datum (- (or end (string-length text)) (string-length (let ((rest (read-string (string-length text) port))) (if (stringp rest) rest "")))))))

;; cl:warn -- Prints nothing, and gives `nil`. The real Lisp warns on another output than the program's.
(lambda (template . operands) (%apply cl:format #f template operands) nil)
