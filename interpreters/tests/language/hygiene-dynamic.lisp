; under: dynamic lisp15
(define-syntax-rule (either a b) (let ((temp a)) (if temp temp b)))
(define temp 'top)
(define (peek) temp)
; What a template binds is fresh even for the procedures that are called meanwhile.
(let ((temp 'mine)) (list (either nil temp) (either nil (peek))))   ;=> (mine mine)
; A free name is the latest binding, as it would be in a procedure.
(define rate 2)
(define-syntax-rule (scaled x) (* rate x))
(define (use) (scaled 1))
(let ((rate 100)) (list (scaled 1) (use)))   ;=> (100 100)
(let ((if 1)) (either nil if))   ;=> 1
