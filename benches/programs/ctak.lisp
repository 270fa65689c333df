; Takeuchi's function, with every result handed back through a continuation.
; race: control
; answer: 9
(define (ctak x y z) (call/cc (lambda (k) (step k x y z))))
(define (step k x y z)
  (cond ((< y x)
         (call/cc (lambda (k)
           (step k
                 (call/cc (lambda (k) (step k (- x 1) y z)))
                 (call/cc (lambda (k) (step k (- y 1) z x)))
                 (call/cc (lambda (k) (step k (- z 1) x y)))))))
        (t (k z))))
(ctak 24 16 8)
