; A closure keeps the block that it was made in, whatever blocks are entered later.
(defun with-own-block (f) (list 'inner (block out (funcall f))))
(list 'outer (block out (with-own-block (lambda () (return-from out 'left)))))
(defvar *level* 0)
(defun deeper (f) (let ((*level* (+ *level* 1))) (funcall f)))
(list (block out (deeper (lambda () (deeper (lambda () (return-from out *level*)))))) *level*)
; Each call has a block of its own.
(defun descend (n leave)
  (if (= n 0)
      (funcall leave)
      (list n (descend (- n 1) (if (= n 2) (lambda () (return-from descend 'cut)) leave)))))
(descend 4 nil)
; Once the block has ended, it is an error to return from it.
(defun stale () (block out (lambda () (return-from out 1))))
(handler-case (funcall (stale)) (error () 'too-late))

;= special => (outer left) | (2 0) | (4 (3 cut)) | too-late
