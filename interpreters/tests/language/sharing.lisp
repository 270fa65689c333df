; under: hashcons
(list (eq (list 1 2) '(1 2)) (eq (cons 1.5 (expt 10 30)) (cons 1.5 (expt 10 30))) (eq (cons 1 2) (cons 2 1)))   ;=> (t t nil)
(let ((p (cons 'a 'b))) (rplaca p 'z) (rplaca p 'a) (eq p (cons 'a 'b)))   ;=> nil
(define (constant) '(x))
(progn (rplaca (constant) 'y) (constant))   ;=> (x)
