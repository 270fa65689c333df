; A definition of a keyword counts from when it is run, whether `eval` makes it or meets it.
(eval '(unless nil 'keyword))
(define (unless a b) 'own)
(eval '(unless nil 'keyword))
(when 1 'keyword)
(eval '(define (when a b) 'own))
(when 1 'keyword)
;= setq lisp15 => keyword | own | keyword | when | own
