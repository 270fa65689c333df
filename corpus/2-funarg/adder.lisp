; Does a procedure still have its variables after its maker has returned?
(define (adder n)
  (lambda (x) (+ x n)))

((adder 1) 10)
(let ((n 500)) ((adder 1) 10))
