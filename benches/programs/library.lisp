; The list primitives, on short lists.
; race: dynamic fluid
; answer: 6400000
(define (table n) (cond ((= n 0) '()) (t (cons (cons n (list n n)) (table (- n 1))))))
(define (probe entries)
  (+ (length (append (reverse entries) (cdr (assoc 3 entries))))
     (length (member (list 2 2 2) entries))
     (max (abs -4) (min 1 2))))
(define (inner k entries) (cond ((= k 0) 0) (t (+ (probe entries) (inner (- k 1) entries)))))
(define (outer j) (cond ((= j 0) 0) (t (+ (inner 1000 (table 8)) (outer (- j 1))))))
(outer 400)
