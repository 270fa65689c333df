; Does a handler run before the bindings around an error are undone, or after?
; Tells apart: dynamic, setq
(define task 'none)
(define (current) task)
(define (attempt task) (error "cannot finish"))

(handler-case (attempt 'saving)
  (error () (current)))
(block out
  (handler-bind ((error (lambda (e) (return-from out (current)))))
    (attempt 'saving)))
