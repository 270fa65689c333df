; Can a program be written as filters on a list of all the numbers?
(define (integers-from n) (cons n (integers-from (+ n 1))))

(define (sift numbers)
  (let ((prime (car numbers)))
    (cons prime
          (sift (filter (lambda (n) (/= 0 (remainder n prime))) (cdr numbers))))))

(nth 5 (sift (integers-from 2)))
