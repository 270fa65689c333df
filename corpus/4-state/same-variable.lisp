; The first puzzle of sameness: do two uses of one variable mean one pair?
(let ((pair (cons 'a 'b)))
  (rplaca pair 'z)
  (car pair))
