; Is an operand evaluated even if nothing uses it?
(define (provided test value) (if test value 'declined))
(define (share cake people) (provided (> people 0) (/ cake people)))

(share 12 4)
(share 12 0)
