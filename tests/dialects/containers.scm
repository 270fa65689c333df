; Vectors, records and hash tables.
; interpreters: fluid
(define row (make-vector 3 0))
(begin (vector-set! row 0 'a) (list row (vector-length row) (vector-ref row 0) (vector) (vector? row) (vector? "a")))
;=> (#(a 0 0) 3 a #() #t #f)
(list (vector->list '#(1 2)) (list->vector '(1 2)) (vector-copy '#(1 2 3)) '#(1 #(2) "s"))
;=> ((1 2) #(1 2) #(1 2 3) #(1 #(2) "s"))
(begin (vector-fill! row 7) row)
;=> #(7 7 7)
(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y))
(let ((corner (make-point 1 2))) (set-point-x! corner 5) (list corner (point-x corner) (point? corner) (point? row) (vector? corner)))
;=> (#<point x: 5 y: 2> 5 #t #f #f)
(define-record-type <tree> (make-tree label) tree? (label label) (children children set-children!))
(list (make-tree "a") (equal? (make-point 1 2) (make-point 1 2)) (procedure? label))
;=> (#<<tree> label: "a" children: #f> #t #t)
(define ages (make-hash-table))
(begin (hash-set! ages "ada" 36) (hash-set! ages '(1 2) 3) (list (hash-ref ages "ada") (hash-ref ages '(1 2)) (hash-ref ages 'bo) (hash-ref ages 'bo 0)))
;=> (36 3 #f 0)
(begin (hash-remove! ages "ada") (list (hash-count (const #t) ages) (hash-map->list cons ages) (hash-fold (lambda (key value sum) (+ value sum)) 0 ages)))
;=> (1 (((1 2) . 3)) 3)
(begin (hashq-set! ages 'k 1) (list (hashq-ref ages 'k) (hash-table? ages)))
;=> (1 #t)
(point-x 5)
;=> error
(vector-ref row 3)
;=> error
(vector-ref '(1) 0)
;=> error
(vector-ref row 1.0)
;=> error
