; Endless lists, merged.
; race: lazy
; answer: 2999997
(define (multiples k n) (cons (* k n) (multiples k (+ n 1))))
(define (join a b)
  (cond ((< (car a) (car b)) (cons (car a) (join (cdr a) b)))
        ((< (car b) (car a)) (cons (car b) (join a (cdr b))))
        (t (cons (car a) (join (cdr a) (cdr b))))))
(define (last-below limit s best) (cond ((< (car s) limit) (last-below limit (cdr s) (car s))) (t best)))
(last-below 3000000 (join (multiples 3 1) (join (multiples 5 1) (multiples 7 1))) 0)
