; Which of two stacks gives its pairs back? Try `funarg run --gc manual --stats`, and then without the careless one.
(define stack '())

(define (push-item item) (setq stack (cons item stack)))

(define (pop-carelessly)
  (let ((item (car stack)))
    (setq stack (cdr stack))
    item))

(define (pop-tidily)
  (let ((top stack) (item (car stack)))
    (setq stack (cdr top))
    (erase top)
    item))

(dotimes (i 100 'tidy) (push-item i) (pop-tidily))
(dotimes (i 25 'careless) (push-item i) (pop-carelessly))
