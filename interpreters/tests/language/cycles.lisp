; under: dynamic fluid reference copying mixed
(define (ring . items) (let ((all (append items nil))) (cdr (rplacd (last all) all))))
(define abc (ring 'a 'b 'c))
(list abc abc)   ;=> (#1=(a b c . #1#) #1#)
(cons 'start abc)   ;=> (start . #1=(a b c . #1#))
(let ((pair (list 1))) (rplaca pair pair))   ;=> #1=(#1#)
(list (equal (ring 1 2) (ring 1 2 1 2)) (equal (ring 1 2) (ring 1 2 1)))   ;=> (t nil)
(list (nth 1000000000000000 abc) (list? abc) (car (memq 'c abc)) (mapcar #'list '(1 2) abc))   ;=> (b nil c ((1 a) (2 b)))
(length abc)   ;=> error type
(reverse abc)   ;=> error type
(last abc)   ;=> error type
(append abc nil)   ;=> error type
(nconc abc '(1))   ;=> error type
(member 'z abc)   ;=> error type
(assoc 'z (ring '(a) '(b)))   ;=> error type
(apply #'+ (ring 1))   ;=> error type
(mapcar #'list abc abc)   ;=> error type
(filter #'null abc)   ;=> error type
(for-each #'list abc)   ;=> error type
