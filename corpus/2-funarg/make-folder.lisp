; Can a pattern of recursion be written once, as a procedure that builds procedures?
(define (fold combine start items)
  (if (null items) start (combine (car items) (fold combine start (cdr items)))))

(define (make-folder combine start)
  (lambda (items) (fold combine start items)))

(define sum (make-folder + 0))
(define product (make-folder * 1))
(list (sum '(2 3 4)) (product '(2 3 4)))
