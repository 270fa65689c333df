; In what order do the effects of operands happen?
(define (say word) (print word))
(define (backwards a b) (and b a))

(backwards (say 'first) (say 'second))
