(define (mark! p) (rplaca p 'marked) p)

(eq (cons 'a 'b) (cons 'a 'b))

(let ((p (list 'fresh)))
  (mark! p)
  (car p))

(let ((p (list 'one)) (q (list 'one)))
  (rplaca p 'changed)
  (car q))

(let ((p (list 'x)))
  (let ((both (cons p p)))
    (rplaca (car both) 'y)
    p))
