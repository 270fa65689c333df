; under: dynamic lexical labels setq lazy frozen special mixed name reference copying hashcons flat two-level capture-copy lisp15 unhygienic
(define-syntax shapes (syntax-rules () ((_) 'none) ((_ (a b ...) ... last) '((a ...) (b ... ...) last)) ((_ a . b) 'b)))
(shapes)   ;=> none
(shapes (1 2 3) (4) (5 6) 7)   ;=> ((1 4 5) (2 3 6) 7)
(shapes 1 2 . 3)   ;=> (2 . 3)
(define-syntax dotted (syntax-rules () ((_ a ... y z . end) '((a ...) y z end))))
(dotted 1 2 3 4 . 5)   ;=> ((1 2) 3 4 5)
(dotted 1 2)   ;=> (nil 1 2 nil)
(define-syntax table (syntax-rules () ((_ (x ...) (y ...)) '((x y ...) ...))))
(table (a b) (1 2 3))   ;=> ((a 1 2 3) (b 1 2 3))
(define-syntax both (syntax-rules () ((_ x ...) '((x (x ...)) ...))))
(both 1 2)   ;=> ((1 (1 2)) (2 (1 2)))
(define-syntax chosen (syntax-rules etc () ((_ x etc) '(x etc ...))))
(chosen 1 2)   ;=> (1 2 ...)
(define-syntax escaped (syntax-rules () ((_ x) '(x (... ...) (... (x ...))))))
(escaped 1)   ;=> (1 ... (1 ...))
(define-syntax words (syntax-rules (... _ to) ((m ...) 'dots) ((m _) 'line) ((m to) 'to) ((m 1) 'one) ((m "s") 'string) ((m #t) 'true) ((m x) 'other)))
(list (words ...) (words _) (words to) (words 1) (words "s") (words #t) (words 2))   ;=> (dots line to one string true other)
(define-syntax ignoring (syntax-rules () ((_ _ x _) x)))
(ignoring (car 1) 2 (car 3))   ;=> 2
(define-syntax-rule (filled x y ...) `(start ,x ,@(list y ...) . end))
(filled (+ 1 1) 3 4)   ;=> (start 2 3 4 . end)
(list (eq (car (filled 1)) 'start) (eq (cdr (cdr (filled 1))) 'end))   ;=> (t t)
(define-syntax-rule (sort-of x) (case x ((a b) 'early) (else (cond ((eq x 'z) 'last) (else :other)))))
(list (sort-of 'a) (sort-of 'z) (sort-of 'm))   ;=> (early last :other)
(define-syntax all (syntax-rules () ((_) #t) ((_ x) x) ((_ x y ...) (if x (all y ...) #f))))
(list (all) (all 1 2 3) (all 1 nil (car 1)))   ;=> (t 3 nil)
(define-syntax-rule (define-alias new old) (define-syntax new (syntax-rules () ((_ . operands) (old . operands)))))
(define-alias every all)
(every 1 2)   ;=> 2
(define-syntax-rule (define-twice name) (define (name x) (* 2 x)))
(define-twice double)   ;=> a definition
(double 4)   ;=> 8
(eval '(all 1 (every 2 3)))   ;=> 3
(letrec-syntax ((even (syntax-rules () ((_) 'even) ((_ x y ...) (odd y ...)))) (odd (syntax-rules () ((_) 'odd) ((_ x y ...) (even y ...))))) (even 1 2 3))   ;=> odd
; A macro means nothing to the forms before it, and a definition takes its name away.
(define (earlier) (unless nil 'built-in))
(define-syntax-rule (unless test form) 'mine)
(list (earlier) (unless nil 1))   ;=> (built-in mine)
(define (all x) 'procedure)
(all 1)   ;=> procedure
(list (cond ((cdr '(1 2)) => car) (else 0)) (cond (nil => car) (else 0)) (case 2 ((2) => -) (else 0)))   ;=> (2 0 -2)
