; Who can see a variable that a defmacro binds, and does gensym hide it?
; Tells apart: setq, dynamic
(define held 'top)
(define (peek) held)

(defmacro careless-or (a b)
  `(let ((held ,a)) (if held held ,b)))
(defmacro careful-or (a b)
  (let ((name (gensym)))
    `(let ((,name ,a)) (if ,name ,name ,b))))

(list (careless-or nil held) (careless-or nil (peek)))
(list (careful-or nil held) (careful-or nil (peek)))
