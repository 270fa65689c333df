; under: setq fluid lazy mixed name lazy-cons reference copying hashcons special
(define-syntax-rule (either a b) (let ((temp a)) (if temp temp b)))
(let ((temp 'mine)) (either nil temp))   ;=> mine
(let ((temp 'mine)) (either nil (either nil temp)))   ;=> mine
(let ((if 1) (let 2) (t 3)) (either nil (list if t)))   ;=> (1 3)
(define rate 2)
(define-syntax-rule (scaled x) (* rate x))
(let ((rate 100)) (let ((rate 10)) (scaled rate)))   ;=> 20
(define (in-tail rate) (let ((rate (+ rate 1))) (lambda () (scaled rate))))
(funcall (in-tail 4))   ;=> 10
(flet ((* (a b) 'mine)) (scaled 3))   ;=> 6
(define (local x) (let-syntax ((outer (syntax-rules () ((_) x))) (bump (syntax-rules () ((_) (set! x (+ x 1)))))) (let ((x 10)) (bump) (funcall (lambda (x) (list x (outer))) x))))
(local 1)   ;=> (10 2)
; So it is with the names of blocks and of tags.
(define-syntax-rule (once form) (block out (tagbody form (go end) end) (return-from out 'template)))
(block out (once (return-from out 'mine)) 'unseen)   ;=> mine
(tagbody (once (go end)) (princ 'unseen) end)   ;=> nil
; What a template defines is its own, at the top level and in a body.
(define-syntax-rule (define-counter name) (begin (define (name) (step)) (define n 0) (define (step) (set! n (+ n 1)) n)))
(define-counter tick)   ;=> a definition
(define-counter tock)
(progn (tick) (tick) (list (+ (tock) 0)))   ;=> (1)
n   ;=> error unbound
(define (inner) (define n 50) (define-counter tick) (tick) (+ n (tick)))
(inner)   ;=> 52
(define (later) (define-syntax-rule (call) (helper)) (define (use) (call)) (define (helper) 'found) (use))
(later)   ;=> found
(define-syntax arrow (syntax-rules (=>) ((_ a => b) 'literal) ((_ a b c) 'plain)))
(define-syntax-rule (passes-arrow) (arrow 1 => 2))
(let ((=> 0)) (list (arrow 1 => 2) (passes-arrow) (cond (1 => 2))))   ;=> (plain literal 2)
(let ((x 1)) (let-syntax ((m (syntax-rules () ((_ y) (let-syntax ((n (syntax-rules () ((_) (let ((x 2)) y))))) (n)))))) (m x)))   ;=> 1
