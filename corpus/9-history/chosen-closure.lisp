; Can a procedure keep some of its variables, and leave others to its caller? After Wood, figure 6.
(defun make-meter (reading)
  (closure (lambda () (setq reading (+ reading tariff))) '(reading)))

(defun use-at (tariff reading meter) (funcall meter))

(let ((meter (make-meter 100)))
  (list (use-at 1 0 meter) (use-at 10 0 meter)))
