; May a parameter have the name of a procedure that is also needed?
(define (ends list) (list (car list) (car (last list))))

(ends '(a b c))
