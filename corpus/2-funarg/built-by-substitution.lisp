; Without closures, can a value be kept by writing it into a procedure's text?
(define (adder n)
  `(lambda (x) (+ x ,n)))

(adder 1)
(let ((n 500)) (funcall (adder 1) 10))
(let ((n 500)) (funcall (eval (adder 1)) 10))
