; How was a loop written before there were loops?
(defun longest (lists)
  (prog (best)
   next (cond ((null lists) (return best))
              ((greaterp (length (car lists)) (length best)) (setq best (car lists))))
        (setq lists (cdr lists))
        (go next)))

(longest '((a) (b c d) (e f)))
