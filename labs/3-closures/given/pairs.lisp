(define (pair a b) (lambda (choose) (choose a b)))
(define (left p) (p (lambda (a b) a)))
(define (right p) (p (lambda (a b) b)))
(define (swap p) (p (lambda (a b) (pair b a))))

(left (pair 1 2))
(left (right (pair 1 (pair 2 3))))
(left (swap (pair 1 2)))
(let ((a 'x) (b 'y)) (right (swap (pair a b))))
