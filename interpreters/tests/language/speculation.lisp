; under: speculative
(define x 1)
(define (after-change value) (setq x 2) (if value (progn (setq x 1) value)))
(define (count-down n) (if (= n 0) x (count-down (- n 1))))

; Within the budget the variable is read early, and beyond it late.
(after-change (+ x 0))                        ;=> 1
(after-change (count-down 49))                ;=> 1
(after-change (count-down 50))                ;=> 2
(after-change (do ((i 0 (+ i 1))) ((= i 40) x)))   ;=> 1
(after-change (do ((i 0 (+ i 1))) ((= i 60) x)))   ;=> 2

; An effect or a fault happens once, and only if the value is needed.
(after-change (progn (print x) x))            ;=> prints "2\n" 2
(after-change (let ((own 0)) (setq own 1) x)) ;=> 2
(after-change (or (ignore-errors (car 'no-pair)) x))   ;=> 2
(let ((unused (print 'never)) (bad (car 'no-pair))) 'fine)   ;=> fine
(let ((bad (/ 1 0))) (list 'needed bad))      ;=> error arithmetic
(catch 'out (let ((unused (throw 'out 'early))) 'late))      ;=> late
(let ((p (list 1))) (let ((unused (rplaca p 2))) p))         ;=> (1)
(let ((v (vector 1))) (let ((unused (vector-set! v 0 2))) v))   ;=> #(1)
(let ((unused (gensym))) (gensym))            ;=> g1
(let ((unused (make-vector 100000000 0))) 'small)            ;=> small
(let ((unused (expt 7 1000000000))) 'small)   ;=> small

; What depends on where it is forced is left until then.
(define p (make-parameter 'outside))
(car (parameterize ((p 'inside)) (list (p)))) ;=> outside
(define early (list (boundp 'defined-later)))
(define defined-later 0)
early                                         ;=> (t)

; A primitive's own operands are evaluated in turn, however it is reached.
(let ((plus +)) (plus (setq x 5) (+ x 0)))    ;=> 10

(define (from n) (cons n (from (+ n 1))))
(nth 1000 (mapcar 1+ (from 0)))               ;=> 1001
(let ((text (prin1-to-string (list (+ 1 1) (list (* 2 2)))))) text)   ;=> "(2 (4))"
(letrec ((itself (car (list (+ itself 1))))) itself)         ;=> error unbound
(define (hand-on f p) (list (f #'p) (f (let () p))))
(hand-on (lambda (x) x) 'a)   ;=> (a a)
(hand-on car '(b))   ;=> (b b)
