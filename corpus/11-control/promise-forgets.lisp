; Does a promise keep the variables of the place where it was made?
; Tells apart: setq, dynamic
(define (from n) (cons-stream n (from (+ n 1))))
(define (nth-of stream n)
  (if (= n 0) (car stream) (nth-of (force (cdr stream)) (- n 1))))

(nth-of (from 10) 3)
