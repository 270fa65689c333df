; Can a macro's own variable be confused with the user's?
; Tells apart: setq, unhygienic
(define-syntax swap!
  (syntax-rules ()
    ((_ a b) (let ((tmp a))
               (set! a b)
               (set! b tmp)))))

(let ((x 1) (y 2)) (swap! x y) (list x y))
(let ((tmp 1) (y 2)) (swap! tmp y) (list tmp y))
