; Which variable does a callee's assignment reach?
(defvar calls 0)
(define (work) (setq calls (+ calls 1)))

(define (count-calls)
  (let ((calls 0))
    (work)
    (work)
    calls))

(count-calls)
calls
