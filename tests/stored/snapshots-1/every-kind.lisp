(define x 1)
(define (peek) x)
(let ((x 2)) (peek))
(princ "two\nlines, \"quoted\"	and a tab")
'|a b|
(car (cons 1 (error "no")))
(list 1.5 (expt 10 30) peek "a long string, so that this value cannot share a line with the names")
