; What becomes of the bindings that a throw passes?
; Tells apart: dynamic, flat
(define level 'top)
(define (descend level)
  (if (< level 3) (descend (+ level 1)) (throw 'out level)))

(list (catch 'out (descend 1)) level)
