; Does a throw happen if nobody needs the value that it stands for?
; Tells apart: setq, lazy
(define (first-of a b) a)

(catch 'out (first-of 'kept (throw 'out 'thrown)))
