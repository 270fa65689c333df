; Is a pair made by a procedure as lazy as one made by CONS itself?
(define (make-pair a b) (cons a b))

(car (cons 'safe (/ 1 0)))
(car (make-pair 'safe (/ 1 0)))
