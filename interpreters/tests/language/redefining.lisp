; under: dynamic setq fluid lazy mixed lisp15
(define (sum a b) (+ a b))
(define (head l) (car l))
(list (sum 3 4) (head '(1 2)))   ;=> (7 1)
(progn (fset 'car #'cdr) (head '(1 2)))   ;=> (2)
(cadr '(1 2))   ;=> 2
(progn (eval '(defun + (a b) (* a b))) (sum 3 4))   ;=> 12
(let ((n 3)) (incf n 4))   ;=> 7
(define (cons a b) 'mine)
(list (cons 1 2) (mapcar #'1+ '(1)) `(,(- 1) . 2))   ;=> (mine (2) (-1 . 2))
(when t 'still-a-form)   ;=> still-a-form
(define (when a b) 'now-a-procedure)
(when t 1)   ;=> now-a-procedure
(let ((loop (lambda () (loop-again)))) 'accepted)   ;=> accepted
