; Is the text of a procedure as good as the procedure?
(define (call-in-kitchen f)
  (let ((room 'kitchen)) (f)))

(let ((room 'garden)) (call-in-kitchen (lambda () room)))
(let ((room 'garden)) (call-in-kitchen '(lambda () room)))
