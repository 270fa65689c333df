; The third puzzle of sameness: is a pair still one pair when it has two names?
(define (alter-then-look one other)
  (rplaca one 'z)
  (car other))

(let ((pair (cons 'a 'b)))
  (alter-then-look pair pair))
