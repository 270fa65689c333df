;; Where a `defvar` holds, under lexical binding.  -*- lexical-binding: t -*-
; interpreters: special
(defun peek-at (name) (if (boundp name) (symbol-value name) 'unseen))
(defun only-here (n) (defvar local) (let ((local n)) (peek-at 'local)))
(list (only-here 1) (let ((local 2)) (peek-at 'local)))
;=> (1 unseen)
(list (let ((local 3)) (peek-at 'local)) (let ((n 4)) (defvar local) (let ((local n)) (peek-at 'local))) (let ((local 5)) (peek-at 'local)))
;=> (unseen 4 unseen)
(defun with-a-value () (defvar valued 0) (let ((valued 1)) (peek-at 'valued)))
(let ((valued 2)) (peek-at 'valued))
;=> unseen
(with-a-value)
;=> 1
(let ((valued 3)) (peek-at 'valued))
;=> 3
(progn (defvar at-top) (let ((at-top 1)) (peek-at 'at-top)))
;=> 1
(let ((at-top 2)) (peek-at 'at-top))
;=> 2
;; A parameter is lexical, whatever has been said of its name.
(defun keep (valued &optional at-top) (lambda () (list valued (setq at-top 7) (peek-at 'valued) (peek-at 'at-top))))
(list (funcall (keep 1 2)) (mapcar (lambda (valued) (list valued (peek-at 'valued))) '(5)))
;=> ((1 7 0 unseen) ((5 0)))
(let (seen) (dolist (valued '(1 2) seen) (push (peek-at 'valued) seen)))
;=> (2 1)
