; Can a procedure have state that nothing else can reach?
(define (make-counter)
  (let ((n 0))
    (lambda () (setq n (+ n 1)))))

(define a (make-counter))
(define b (make-counter))
(a)
(a)
(b)
