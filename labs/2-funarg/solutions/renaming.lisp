(define (keep keep-test keep-items)
  (cond ((null keep-items) '())
        ((keep-test (car keep-items)) (cons (car keep-items) (keep keep-test (cdr keep-items))))
        (t (keep keep-test (cdr keep-items)))))

(define (sum-over sum-f sum-from sum-to)
  (cond ((> sum-from sum-to) 0) (t (+ (sum-f sum-from) (sum-over sum-f (+ sum-from 1) sum-to)))))

(define (common items others) (keep (lambda (item) (member item items)) others))
(define (table-sum to) (sum-over (lambda (i) (sum-over (lambda (j) (* i to)) 1 i)) 1 3))
