(define (count n) 'outer)

(let ((count (lambda (n) (if (= n 0) 'inner (count (- n 1))))))
  (count 2))

(labels ((count (n) (if (= n 0) 'inner (count (- n 1)))))
  (count 2))

((labels ((count (n) (if (= n 0) 'inner (count (- n 1))))) count) 2)

(define (count n) (if (= n 0) 'newer (count (- n 1))))
(count 2)
