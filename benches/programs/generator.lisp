; A producer and a consumer that take turns by continuations, each ten thousand calls deep.
; race: control
; answer: 2000001000000
(define (generator work)
  ((lambda (back resume)
     (begin
       (set! resume (lambda (ignored)
         (work (lambda (item) (call/cc (lambda (k) (begin (set! resume k) (back item))))))))
       (lambda () (call/cc (lambda (k) (begin (set! back k) (resume nil)))))))
   nil nil))
(define (below depth work) (cond ((= depth 0) (work)) (t (+ 0 (below (- depth 1) work)))))
(define (count-from n give) (begin (give n) (count-from (+ n 1) give)))
(define (total next turns sum) (cond ((= turns 0) sum) (t (total next (- turns 1) (+ sum (next))))))
(define (run next) (below 10000 (lambda () (total next 2000000 0))))
(run (generator (lambda (give) (below 10000 (lambda () (count-from 1 give))))))
