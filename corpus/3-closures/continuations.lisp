; Can "what to do next" be passed along as a procedure?
(define (sum-then items next)
  (if (null items)
      (next 0)
      (sum-then (cdr items) (lambda (rest) (next (+ (car items) rest))))))

(sum-then '(1 2 3) list)
