; Names that Guile has only from a library.
; interpreters: fluid
(import (scheme base) (scheme char) (scheme lazy) (only (rnrs) fold-left list-sort) (srfi 2) (srfi 26) (srfi 69))
(list (vector-append '#(1) '#(2)) (vector-map + '#(1 2) '#(10 20)) (vector->list '#(1 2 3) 1) (string->vector "ab") (vector->string '#(#\a)) (square 3) (symbol=? 'a 'a) (boolean=? #t #t) (digit-value #\7))
;=> (#(1 2) #(11 22) (2 3) #(#\a #\b) "a" 9 #t #t 7)
(let ((text (make-string 3 #\-)) (row (vector 1 2 3))) (string-copy! text 1 "ab") (vector-copy! row 0 '#(a b) 1) (list text row))
;=> ("-ab" #(b 2 3))
(let ((bytes (bytevector-append (bytevector 1) (make-bytevector 2 7)))) (bytevector-copy! bytes 1 (bytevector 9)) (list (bytevector-length bytes) (bytevector-u8-ref bytes 1) (utf8->string (string->utf8 "λ"))))
;=> (3 9 "λ")
(list (call-with-port (open-input-string "hello") (lambda (port) (read-string 2 port))) (read-line (open-input-string "a\nb")) (exact 2.0) (inexact 1/2) (exact-integer? 1))
;=> ("he" "a" 2 0.5 #t)
(list (fold-left list 0 '(1 2)) (list-sort < '(2 1)) (map (cut * 2 <>) '(1 2)) (and-let* ((a 1) ((odd? a)) (b (+ a 1))) b) (call-with-values (lambda () (break even? '(1 2))) list))
;=> (((0 1) 2) (1 2) (2 4) 2 ((1) (2)))
(list (filter! odd? (list 1 2)) (remove! odd? (list 1 2)) (delete! 1 (list 1 2)) (sort! (list 2 1) <) (map-in-order - '(1)) (seventh (iota 9)) (list-head (circular-list 1 2) 3) (logtest 1 2))
;=> ((1) (2) (2) (1 2) (-1) 6 (1 2 1) #f)
(let ((table (alist->hash-table '((a . 1))))) (hash-table-update! table 'a 1+) (hash-table-update!/default table 'b 1+ 0) (list (hash-table-ref table 'a) (hash-table-ref table 'z (lambda () 'none)) (hash-table-exists? table 'b) (hash-table-fold table (lambda (key value sum) (+ value sum)) 0)))
;=> (2 none #t 3)
(guard (caught ((symbol? caught) (list caught)) ((error-object? caught) (error-object-message caught))) (error "bad" 1))
;=> "bad"
