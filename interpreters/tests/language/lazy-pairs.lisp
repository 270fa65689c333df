; under: lazy-cons
(define make cons)
(define (strictly a b) a)
(car (make 1 (error)))   ;=> 1
(strictly 1 (print 2))   ;=> prints "2\n" 1
(let ((x (print 'now))) 0)   ;=> prints "now\n" 0
(apply (lambda (a) (+ a 1)) (list (+ 1 1)))   ;=> 3
