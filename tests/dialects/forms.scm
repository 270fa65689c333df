; Scheme's own forms.
; interpreters: fluid
(list (if '() 1 2) (and) (or) (and 1 '()) (not '()) (cond ((assv 2 '((2 . b))) => cdr) (else 0)) (cond (5)))
;=> (1 #t #f () #f b 5)
(list (case 3 ((1 2) 'low) ((3) 'mid) (else 'high)) (case 9 ((1) 1) (else => -)) (case 'a ((a) => list) (else 0)) (case #\a ((#\a) 1)))
;=> (mid -9 (a) 1)
(let loop ((i 0) (made '())) (if (= i 3) (map (lambda (get) (get)) made) (loop (+ i 1) (cons (lambda () i) made))))
;=> (2 1 0)
(do ((i 0 (+ i 1)) (made '() (cons (lambda () i) made))) ((= i 3) (map (lambda (get) (get)) made)))
;=> (2 1 0)
(let () (define a 1) (define (f) (+ a b)) (define b 2) (f))
;=> 3
(let () (begin (define a 1) (define b 2)) (+ a b))
;=> 3
(let ((x 1)) (set! x 2) (define y (* x 2)) y)
;=> 4
(letrec* ((a 1) (b (+ a 1))) (list a b))
;=> (1 2)
(let-values (((a . rest) (values 1 2 3)) (all (values 4))) (list a rest all))
;=> (1 (2 3) (4))
(let () (define-values (q r) (floor/ 7 2)) (list q r))
;=> (3 1)
(define area (case-lambda ((side) (* side side)) ((width height) (* width height)) (all (length all))))
(list (area 2) (area 2 3) (area 1 2 3))
;=> (4 6 3)
(define ((adder a) b) (+ a b)) ;!
((adder 1) 2) ;=> 3
(let ((list vector) (if list)) (if 1 2 (list 3)))
;=> (1 2 #(3))
(let ((x 1) (rest '(2 3))) `(a ,x ,@rest #(,x ,@rest) . ,x))
;=> (a 1 2 3 #(1 2 3) . 1)
`(1 `(2 ,(3 ,(+ 1 3))))
;=> (1 (quasiquote (2 (unquote (3 4)))))
(let ((count 0)) (define later (delay (begin (set! count (+ count 1)) count))) (list (force later) (force later)))
;=> (1 1)
(call/cc (lambda (leave) (dynamic-wind (lambda () 0) (lambda () (leave 'left)) (lambda () 0))))
;=> left
(let ((depth (make-parameter 1 -))) (list (depth) (parameterize ((depth 5)) (depth))))
;=> (-1 -5)
(catch 'oops (lambda () (+ 1 (throw 'oops 1 2))) (lambda (key . operands) (cons key operands)))
;=> (oops 1 2)
(catch #t (lambda () (car 1)) (lambda (key . operands) key))
;=> wrong-type-arg
(catch #t (lambda () (error "bad" 1)) (lambda (key . operands) key))
;=> misc-error
(let () (define-syntax swap! (syntax-rules () ((_ a b) (let ((old a)) (set! a b) (set! b old))))) (let ((old 1) (new 2)) (swap! old new) (list old new)))
;=> (2 1)
(list (eval '(+ 1 2) (interaction-environment)) (let ((i 0)) (while (< i 3) (set! i (+ i 1))) i) (when #t 1 2) (unless #f 3))
;=> (3 3 2 3)
(let () (define t 1) (define nil 2) (define (else) 3) (list t nil 'nil 't))
;=> (1 2 nil t)
((lambda (a) a))
;=> error
(unbound-name 1)
;=> error
(5 3)
;=> error
(error "stop:" 1)
;=> error
(let () (let-syntax ((two (syntax-rules () ((_) 2)))) (define a (two)) (define (b) (two))) (+ a (b)))
;=> 4
(catch 'outer (lambda () (catch 'inner (lambda () (throw 'outer 1)) list)) (lambda (key value) value))
;=> 1
(throw 'nobody)
;=> error
(list ((λ (x) (* x 2)) 4) '(λ (x) x) (eq? 'λ 'lambda))
;=> (8 (λ (x) x) #f)
(list (let swap ((a 1) (b 2) (n 3)) (if (= n 0) (list a b) (swap b a (- n 1)))) (call-with-values (lambda () (let up ((i 0)) (if (< i 2) (up (+ i 1)) (values i 'end)))) list))
;=> ((2 1) (2 end))
(let rows ((i 0) (seen '())) (if (= i 2) (map (lambda (get) (get)) seen) (let columns ((j 0) (seen seen)) (if (= j 2) (rows (+ i 1) seen) (let ((kept j)) (columns (+ j 1) (cons (lambda () (set! j (+ j 10)) (list i j kept)) seen)))))))
;=> ((1 11 1) (1 10 0) (0 11 1) (0 10 0))
(let ((again #f) (runs '())) (let ((made (let up ((i 0) (made '())) (if (= i 3) made (up (+ i 1) (cons (call/cc (lambda (k) (if (= i 1) (set! again k)) i)) made)))))) (set! runs (cons made runs)) (if (null? (cdr runs)) (again 9) runs)))
;=> ((2 9 0) (2 1 0))
(let ((gather (lambda (a . rest) (cons a rest)))) (list (gather 1) (gather 1 2 3) (apply gather 1 2 '(3)) (length (apply gather (iota 200)))))
;=> ((1) (1 2 3) (1 2 3) 200)
(let () (define (between low high) (require (<= low high)) low) 'never-called)
;=> never-called
