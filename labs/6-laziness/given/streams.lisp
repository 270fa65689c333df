(define (from n) (cons n (from (+ n 1))))

(define (take count items)
  (if (= count 0) '() (cons (car items) (take (- count 1) (cdr items)))))

(define (without-multiples k items)
  (if (= (remainder (car items) k) 0)
      (without-multiples k (cdr items))
      (cons (car items) (without-multiples k (cdr items)))))

(define (sieve items) (cons (car items) (sieve (without-multiples (car items) (cdr items)))))
