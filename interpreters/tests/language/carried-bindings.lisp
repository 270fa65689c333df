; under: dynamic special lisp15 maryland
(defvar level 'top)
(defvar k nil)
(defun peek () level)
(defun mark () (call/cc (lambda (c) (setq k c) 0)))
(list (call/cc (lambda (out) (let ((level 'inner)) (funcall out (peek))))) (peek))   ;=> (inner top)
(let ((level 1)) (mark) (setq level (1+ (peek))))   ;=> 2
(peek)   ;=> top
; The binding comes back as it was left, and is undone again.
(let ((level 'other)) (funcall k 0))   ;=> 3
(funcall k 0)   ;=> 4
(peek)   ;=> top
(list (let ((level 1)) (let ((level 2)) (mark) (peek))) (peek))   ;=> (2 top)
(let ((level 9)) (funcall k 0))   ;=> (2 top)
; A tail call makes a new binding, and leaves the one that was kept alone.
(defun count-down (level) (when (= level 3) (mark)) (princ (peek)) (if (= level 1) 'done (count-down (1- level))))
(count-down 4)   ;=> prints "4321" done
(funcall k 0)   ;=> prints "321" done
(defun each-turn (level) (mark) (if (= level 0) (peek) (each-turn (1- level))))
(each-turn 50)   ;=> 0
(let ((level 1)) (mark) (setq level 7) (car (peek)))   ;=> error type
(peek)   ;=> top
