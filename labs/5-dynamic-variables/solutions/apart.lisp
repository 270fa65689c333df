(defvar declared 'top)
(define plain 'top)
(defun peek () (list declared plain))
(let ((declared 'inner) (plain 'inner)) (peek))
