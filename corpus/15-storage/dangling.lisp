; Two lists share a tail, and one is erased. Is the other still whole? Try `funarg run --gc manual`.
(define (erase-all items)
  (if (consp items)
      (let ((others (cdr items)))
        (erase items)
        (erase-all others))
      'erased))

(define suburbs (list 'harbour 'airport))
(define red-line (cons 'market suburbs))
(define blue-line (cons 'museum suburbs))

(erase-all red-line)
(car blue-line)
(length blue-line)
