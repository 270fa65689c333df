; Which bindings does a cleanup see: those of the throw, or those of its own place?
; Tells apart: special, setq
(defvar *step* 'idle)
(defun report () (print *step*))

(catch 'stop
  (let ((*step* 'opening))
    (unwind-protect
        (let ((*step* 'writing)) (report) (throw 'stop 'stopped))
      (report))))
