; under: lazy
; The first three are exercises 4.27, 4.29 and 4.30 of SICP.
(define count 0)
(define (id x) (set! count (+ count 1)) x)
(define w (id (id 10)))
(list count)   ;=> (1)
w   ;=> 10
count   ;=> 2
(define (square x) (* x x))
(progn (set! count 0) (square (id 10)))   ;=> 100
count   ;=> 1
(define (p2 x) (define (p e) e x) (p (set! x (cons x '(2)))))
(p2 1)   ;=> 1

(define (from n) (cons n (from (+ n 1))))
(list (nth 5 (from 0)) (car (member 7 (from 0))) (cdr (assoc 3 (map cons (from 0) (from 10)))))   ;=> (5 7 13)
(list (equal (from 0) (from 1)) (car (append '(1) (error))) (length (mapcar error '(1 2))))   ;=> (nil 1 2)
(cadr (filter evenp (from 1)))   ;=> 4
(list (print 1) (list (print 2)) (print 3))   ;=> prints "1\n2\n3\n" (1 (2) 3)
(apply (lambda (a b) a) (list 1 (error)))   ;=> 1
(funcall (lambda (a b) a) 1 (error))   ;=> error user
(let ((f +)) (f (print 1) (print 2)))   ;=> prints "1\n2\n" 3
(let ((make cons) (l '(b))) (setq l (make 'a l)) l)   ;=> (a b)
(define (late v) (setq count 'changed) v)
(late count)   ;=> changed
(define ones (cons 1 ones))
(define more-ones (cons 1 (cons 1 more-ones)))
(equal ones more-ones)   ;=> t
(length ones)   ;=> error type

; A suspension that failed is tried again.
(define pending (list (not-yet)))
(car pending)   ;=> error unbound
(define (not-yet) 'now)
(car pending)   ;=> now
