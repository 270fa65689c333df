; under: name
(define (twice x) x x)
(twice (print 1))   ;=> prints "1\n1\n" 1
(define pair (cons (print 'again) nil))
(eq (car pair) (car pair))   ;=> prints "again\nagain\n" t
(define (clear v) (setq v 0))
(define (clear-through v) (clear v))
(let ((n 5)) (clear-through n) n)   ;=> 0
(let ((n 5)) (clear (+ n 0)) n)   ;=> 5
(define (ignore v) 'fine)
(ignore never-bound)   ;=> fine
(define (gather . all) all)
(let ((n 1)) (gather n (+ n 1)))   ;=> (1 2)
(let ((add +) (x 1)) (add (setq x 10) x))   ;=> 20
