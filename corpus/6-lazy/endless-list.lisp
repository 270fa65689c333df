; Can a list have no end?
(define (integers-from n) (cons n (integers-from (+ n 1))))

(define (take k items)
  (if (= k 0) '() (cons (car items) (take (- k 1) (cdr items)))))

(take 5 (mapcar (lambda (n) (* n n)) (integers-from 1)))
