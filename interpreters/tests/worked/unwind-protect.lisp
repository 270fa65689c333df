; A cleanup runs on every way out, and sees the special bindings of its own place.
(defvar *level* 0)
(unwind-protect 'value (princ "cleaned") 'ignored)
(catch 'out
  (let ((*level* 1))
    (unwind-protect
        (let ((*level* 2))
          (unwind-protect (let ((*level* 3)) (throw 'out *level*))
            (princ *level*)))
      (princ *level*))))
(let ((n 1)) (list (block out (unwind-protect (return-from out n) (setq n 2))) n))
(handler-case (unwind-protect (error "stop") (princ "cleanup, ")) (error () (princ "handler") 'handled))
(catch 'outer (catch 'inner (unwind-protect (throw 'inner 'first) (throw 'outer 'second))))

;= special => prints 'cleaned' | value | prints '21' | 3 | (1 2) | prints 'cleanup, handler' | handled | second
