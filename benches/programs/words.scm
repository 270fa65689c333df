; Strings: numerals are joined into a line, which is split again, and each word is turned round and compared.
; race: scheme
; answer: 5920630
(define (line-from start count)
  (if (= count 0) "" (string-append (number->string start) " " (line-from (+ start 11) (- count 1)))))

(define (words-of line)
  (let scan ((start 0) (at 0) (words '()))
    (cond ((= at (string-length line)) (reverse words))
          ((char=? (string-ref line at) #\space) (scan (+ at 1) (+ at 1) (cons (substring line start at) words)))
          (else (scan start (+ at 1) words)))))

(define (turned word) (list->string (reverse (string->list word))))

(define (shifted word)
  (let ((letters (make-string (string-length word) #\a)))
    (do ((at 0 (+ at 1))) ((= at (string-length word)) letters)
      (string-set! letters at (integer->char (+ 49 (char->integer (string-ref word at))))))))

(define (score word)
  (+ (if (string=? word (turned word)) 1000 0) (if (string<? (shifted word) "f") 1 0)))

(do ((start 0 (+ start 1))
     (total 0 (+ total (apply + (map score (words-of (line-from start 20)))))))
    ((= start 20000) (display total)))
