; Does each turn of a loop have its own variable?
; Tells apart: setq, shared-loop
(define (reminders n)
  (do ((i 0 (+ i 1))
       (made '() (cons (lambda () i) made)))
      ((= i n) made)))

(mapcar funcall (reminders 3))
