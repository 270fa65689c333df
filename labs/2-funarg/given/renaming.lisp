; A library. Its users write their own lambdas, with whatever names they please.
(define (keep test items)
  (cond ((null items) '())
        ((test (car items)) (cons (car items) (keep test (cdr items))))
        (t (keep test (cdr items)))))

(define (sum-over f from to)
  (cond ((> from to) 0) (t (+ (f from) (sum-over f (+ from 1) to)))))

(define (common items others) (keep (lambda (item) (member item items)) others))
(define (table-sum to) (sum-over (lambda (i) (sum-over (lambda (j) (* i to)) 1 i)) 1 3))
