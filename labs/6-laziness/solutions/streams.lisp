(define (from n) (cons n (lambda () (from (+ n 1)))))
(define (tail items) ((cdr items)))

(define (take count items)
  (if (= count 0) '() (cons (car items) (take (- count 1) (tail items)))))

(define (without-multiples k items)
  (if (= (remainder (car items) k) 0)
      (without-multiples k (tail items))
      (cons (car items) (lambda () (without-multiples k (tail items))))))

(define (sieve items) (cons (car items) (lambda () (sieve (without-multiples (car items) (tail items))))))
