; Can an endless list be stored? Under `lazy` with `--store FILE`, later runs start from the primes that this one found.
(define (from n) (cons n (from (+ n 1))))

(define (sieve numbers)
  (cons (car numbers)
        (sieve (filter (lambda (n) (> (remainder n (car numbers)) 0)) (cdr numbers)))))

(persist primes (sieve (from 2)))
(nth 9 (persistent primes))
(nth 11 (persistent primes))
