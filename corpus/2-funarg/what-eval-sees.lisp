; Does EVAL see the variables around it?
(define place 'top-level)

(let ((place 'inside))
  (list place (eval 'place)))
