; Which binding does an operand see, once a macro has moved it under a let?
; Tells apart: setq, unhygienic
(define-syntax my-or
  (syntax-rules ()
    ((_) #f)
    ((_ first rest ...) (let ((temp first))
                          (if temp temp (my-or rest ...))))))

(let ((temp 'mine)) (my-or #f temp))
