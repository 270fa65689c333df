; Is assignment to variables enough to make RPLACA from?
(define (couple left right)
  (lambda (request new)
    (case request
      (left left)
      (right right)
      (set-left (setq left new)))))

(define c (couple 'old 'other))
(c 'set-left 'new)
(list (c 'left nil) (c 'right nil))
