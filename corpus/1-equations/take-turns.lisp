; Can a procedure call one that is defined after it?
(define (odd-places items)
  (cond ((null items) '())
        (t (cons (car items) (even-places (cdr items))))))

(define (even-places items)
  (cond ((null items) '())
        (t (odd-places (cdr items)))))

(odd-places '(a b c d e))
