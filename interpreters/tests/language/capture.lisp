; under: unhygienic
(define-syntax-rule (swap! a b) (let ((tmp a)) (set! a b) (set! b tmp)))
(let ((tmp 1) (other 2)) (swap! tmp other) (list tmp other))   ;=> (1 2)
(let ((x 1) (y 2)) (swap! x y) (list x y))   ;=> (2 1)
(define rate 2)
(define-syntax-rule (scaled x) (* rate x))
(let ((rate 100)) (scaled 1))   ;=> 100
(define-syntax-rule (pick a b c) (if a b c))
(let ((if list)) (pick 1 2 3))   ;=> (1 2 3)
(define-syntax word (syntax-rules (in) ((_ in) 'literal) ((_ x) 'other)))
(let ((in 0)) (word in))   ;=> literal
(define-syntax-rule (define-n) (define n 1))
(define-n)
n   ;=> 1
