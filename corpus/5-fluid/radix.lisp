; Can a setting reach a procedure without passing through all its callers?
(setq (dynamic radix) 10)

(define (digits n)
  (if (< n (dynamic radix))
      (list n)
      (append (digits (/ n (dynamic radix))) (list (remainder n (dynamic radix))))))

(define (show-all numbers) (print (mapcar digits numbers)) 'done)
(define (show-in (dynamic radix) numbers) (show-all numbers))

(show-in 2 '(5 12))
(show-all '(5 12))
