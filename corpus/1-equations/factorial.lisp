; Does scope matter to a procedure that uses only its own parameters?
(define (factorial n)
  (cond ((= n 0) 1)
        (t (* n (factorial (- n 1))))))

(factorial 5)
(factorial 25)
