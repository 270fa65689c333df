; under: dynamic setq lazy
(define (spin) (spin))
(ignore-errors (spin))   ;=> error limit
(guard (e (t 'caught)) (spin))   ;=> error limit
(catch 'x (unwind-protect (spin) (throw 'x 'caught)))   ;=> error limit
(tagbody again (go again))   ;=> error limit
((call/cc call/cc) (call/cc call/cc))   ;=> error limit
(define p (make-parameter 1))
(parameterize ((p 2)) (spin))   ;=> error limit
(p)   ;=> 1
