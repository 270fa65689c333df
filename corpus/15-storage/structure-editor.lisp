; Can a program be mended as a list, in place? A structure editor, after MacLennan's exercise 6 in chapter 11.
; It erases each pair that it has finished with, so under `--gc manual` it leaks only what it echoes and what it deletes.

; The list in focus, and then each list around it.
(define path '())

(define (current) (car path))

; Only three levels are echoed.
(define (outline item levels)
  (cond ((atom item) item)
        ((= levels 0) '<list>)
        (t (cons (outline (car item) (- levels 1)) (outline (cdr item) levels)))))

(define (echo) (outline (current) 3))

; The pair that holds element N, counting from 1.
(define (holder n items)
  (cond ((or (< n 1) (atom items)) (error "there is no such element"))
        ((= n 1) items)
        (t (holder (- n 1) (cdr items)))))

(define (step-out)
  (let ((left path))
    (setq path (cdr left))
    (erase left)))

(define (edit items)
  (while path (step-out))
  (setq path (list items))
  (echo))

(define (down n)
  (let ((element (car (holder n (current)))))
    (if (atom element) (error "this element is no list"))
    (setq path (cons element path))
    (echo)))

(define (up)
  (if (null (cdr path)) (error "this is the whole list"))
  (step-out)
  (echo))

; Others refer to the first pair, so it must stay: it takes over the second element, and the second pair goes.
(define (delete n)
  (let* ((before (holder (max 1 (- n 1)) (current))) (gone (holder (max n 2) (current))))
    (holder n (current))
    (if (= n 1) (rplaca before (car gone)))
    (rplacd before (cdr gone))
    (erase gone)
    (echo)))

; After element N, or with 0 at the front.
(define (insert n item)
  (let ((before (holder (if (= n 0) 1 n) (current))))
    (rplacd before (cons (if (= n 0) (car before) item) (cdr before)))
    (if (= n 0) (rplaca before item))
    (echo)))

; This should count the leaves of a tree, but it looks at the car twice.
(define leaves
  '(lambda (tree)
     (if (atom tree) 1 (+ (count (car tree)) (count (car tree))))))

(edit leaves)
(down 3)
(down 4)
(down 3)
(down 2)
(delete 1)
(insert 0 'cdr)
(up)
(up)
leaves
