; under: reference
(define (bump v) (setq v (+ v 1)))
(define total 0)
(progn (bump total) (bump (+ total 0)) (funcall bump total) total)   ;=> 1
(define (alias a b) (setq a 'written) b)
(let ((x 1)) (alias x x))   ;=> written
(let ((x 1)) (let ((y x)) (bump y)) x)   ;=> 1
(let ((add +) (x 2)) (add x x))   ;=> 4
(define (keeper v) (lambda () v))
(let ((x 1)) (let ((k (keeper x))) (setq x 2) (k)))   ;=> 2
(keeper never-bound)   ;=> error unbound
(let ((add +) (x 1)) (add x (setq x 10)))   ;=> 11
(let ((f -)) (mapcar f (progn (setq f +) '(1 2))))   ;=> (-1 -2)
