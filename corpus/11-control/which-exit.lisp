; Which exit does a procedure take, when its caller has one of the same name?
; Tells apart: setq, dynamic
(define (with-block work) (list 'inner (block out (work))))
(define (with-catch work) (list 'inner (catch 'out (work))))
(define (with-escape work) (list 'inner (let/cc out (work))))

; A block's name is lexical and a tag is dynamic, everywhere. A continuation is in a variable.
(block out (with-block (lambda () (return-from out 'left))))
(catch 'out (with-catch (lambda () (throw 'out 'left))))
(let/cc out (with-escape (lambda () (out 'left))))
