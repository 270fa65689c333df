; Does a closure see an assignment that is made after the closure is?
(let ((weather 'sunny))
  (let ((look-outside (lambda () weather)))
    (setq weather 'raining)
    (funcall look-outside)))
