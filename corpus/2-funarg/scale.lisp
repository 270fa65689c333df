; Can the name of one procedure's parameter break another procedure?
(define (mapcar f l)
  (cond ((null l) '())
        (t (cons (f (car l)) (mapcar f (cdr l))))))

(define (scale l v)
  (mapcar (lambda (x) (* x l)) v))

(scale 2 '(1 2 3))
(mapcar (lambda (x) (* x x)) '(1 2 3))
