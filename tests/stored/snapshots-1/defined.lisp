; interpreters: lisp15, ./my.lisp
(define (f x) x)
(f 'a)
