; Does an assignment inside a LET change the variable outside it?
(let ((best 0))
  (let ((score 7))
    (when (> score best) (setq best score)))
  best)
