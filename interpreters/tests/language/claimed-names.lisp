; under: dynamic
; A program that binds one of the names of control anywhere has none of that name's meaning.
(define (use-block) (block 1 2))
(define (lend block values return) (list (use-block) (peek) (loop-once)))
(define (peek) values)
(define (loop-once) (dolist (x '(1)) (return x)))
(lend + 3 princ)   ;=> prints "1" (3 3 nil)
(peek)   ;=> error unbound
(use-block)   ;=> error unbound
(define (use-guard) (guard 1))
(fset 'guard (lambda (x) (list x)))
(use-guard)   ;=> (1)
(define (use-receive) (receive 1))
(eval '(define (receive x) (- x)))
(use-receive)   ;=> -1
(defvar force 'mine)
force   ;=> mine
(eval '(defvar raise 'mine))
raise   ;=> mine
(catch 'a (throw 'a 'others-stay))   ;=> others-stay
(define (use-letcc) (letcc 1))
('(lambda (letcc) (use-letcc)) -)   ;=> -1
