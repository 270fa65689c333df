; Which of these would mean something else under lexical scope? Can you tell without running them?
(defvar margin 0)

(defun note-size (item) (setq total (+ total (length item) margin)))
(defun total-size (items)
  (let ((total 0))
    (mapcar #'note-size items)
    total))

(defun longer-than (limit) (lambda (item) (> (length item) limit)))

(total-size '((a b) (c)))
(filter (longer-than 1) '((a b) (c)))
