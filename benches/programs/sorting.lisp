; Merge sort, on numbers from a linear congruential generator.
; race: dynamic fluid
; answer: 200000
(define (numbers n seed)
  (cond ((= n 0) '()) (t (cons seed (numbers (- n 1) (remainder (+ (* seed 1103) 12345) 65536))))))
(define (alternate items) (cond ((null items) '()) ((null (cdr items)) items) (t (cons (car items) (alternate (cdr (cdr items)))))))
(define (join a b)
  (cond ((null a) b) ((null b) a)
        ((< (car b) (car a)) (cons (car b) (join a (cdr b))))
        (t (cons (car a) (join (cdr a) b)))))
(define (order items)
  (cond ((null (cdr items)) items) (t (join (order (alternate items)) (order (alternate (cdr items)))))))
(define (rounds k) (cond ((= k 0) 0) (t (+ (length (order (numbers 1000 k))) (rounds (- k 1))))))
(rounds 200)
