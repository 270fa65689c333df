(define (make-counter)
  (let ((n 0))
    (lambda () (setq n (+ n 1)))))

(define (make-cell value)
  (cons (lambda () value)
        (lambda (new) (setq value new))))

(let ((c (make-counter))) (c) (c) (c))

(let ((c (make-counter)) (d (make-counter))) (c) (c) (d))

(let ((cell (make-cell 'old))) ((cdr cell) 'new) ((car cell)))

(let ((x 'old))
  (let ((look (lambda () x)))
    (setq x 'new)
    (list x (look))))
