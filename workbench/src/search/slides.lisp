;;; Programs that are fit for a slide, each under the name of the member whose rule it shows.
;;; The first that tells two members apart is taken, so the plainer come first, and then those for smaller languages.

;;; lexical
(define (make-getter x) (lambda () x))
(define (call-with x get) (get))
(call-with 'caller (make-getter 'maker))

;;; dynamic
(define x 'global)
(define (get-x) x)
(define (call-with x) (get-x))
(call-with 'caller)

;;; dynamic
(define (get-x) x)
(define (call-with x) (get-x))
(call-with 'caller)

;;; equations
(define (first-of items) (car items))
(define (call f x) (f x))
(call first-of '(a b))

;;; labels
(labels ((count-down (n) (if (= n 0) 'done (count-down (- n 1)))))
  (count-down 3))

;;; setq
(let ((x 'old)) (setq x 'new) x)

;;; fluid
(define (get-x) (dynamic x))
(let ((x 'lexical) ((dynamic x) 'fluid)) (list x (get-x)))

;;; lazy
(define count 0)
(define (ignore x) 'done)
(list (ignore (setq count 1)) count)

;;; lazy
(define (first-of a b) a)
(first-of 'used (print 'unused))

;;; lazy
(define (first-of a b) a)
(first-of 'used (car 'no-pair))

;;; speculative
(define price 10)
(define (after-rise amount) (setq price 99) amount)
(after-rise (* 2 price))

;;; frozen
(define (colour) 'old)
(define (paint) (colour))
(define (colour) 'new)
(paint)

;;; mixed
(define (call-with x get) (get))
(let ((x 'maker)) (call-with 'caller '(lambda () x)))

;;; special
(defvar x 'global)
(define (get-x) x)
(let ((x 'caller)) (get-x))

;;; special
(define (make-getter x) (lambda () x))
(define (call-with x get) (funcall get))
(call-with 'caller (make-getter 'maker))

;;; special
(define (greet) 'procedure)
(define (call greet) (greet))
(call (lambda () 'variable))

;;; name
(define count 0)
(define (twice x) (list x x))
(twice (setq count (+ count 1)))

;;; name
(define (twice x) (list x x))
(twice (print 'evaluated))

;;; lazy-cons
(define count 0)
(list (car (cons 'used (setq count 1))) count)

;;; lazy-cons
(car (cons 'used (print 'unused)))

;;; lazy-cons
(car (cons 'used (car 'no-pair)))

;;; reference
(define (change parameter) (setq parameter 'new))
(let ((x 'old)) (change x) x)

;;; value-result
(define x 'old)
(define (change parameter) (setq parameter 'new) x)
(list (change x) x)

;;; result
(define (same parameter) parameter)
(same 'given)

;;; text
(define (with-x term) (let ((x 'callee)) term))
(let ((x 'caller)) (with-x x))

;;; copying
(define (change pair) (rplaca pair 'new))
(let ((items (list 'old))) (change items) items)

;;; copying
(define (same? a b) (eq a b))
(define (check pair) (same? pair pair))
(check (list 'a))

;;; hashcons
(let ((one (list 'old)) (other (list 'old))) (rplaca one 'new) other)

;;; hashcons
(eq (cons 'a 'b) (cons 'a 'b))

;;; flat
(define (inner x) x)
(define (outer x) (list (inner 'inner) x))
(outer 'outer)

;;; two-level
(define x 'global)
(define (make-getter x) (lambda () x))
(funcall (make-getter 'maker))

;;; two-level
(define (x) 'global)
(define (make-getter x) (lambda () (x)))
((make-getter (lambda () 'maker)))

;;; capture-copy
(let* ((x 'old) (get-x (lambda () x))) (setq x 'new) (funcall get-x))

;;; local-setq
(define x 'old)
(define (change) (setq x 'new))
(list (change) x)

;;; shared-loop
(define getters nil)
(dolist (x '(a b)) (push (lambda () x) getters))
(mapcar (lambda (get) (funcall get)) getters)

;;; shared-loop
(do ((x 'first 'second) (get-x nil (lambda () x)))
    (get-x (funcall get-x)))

;;; unhygienic
(define-syntax with-x (syntax-rules () ((_ term) (let ((x 'macro)) term))))
(let ((x 'user)) (with-x x))

;;; lisp15
(define (call-with x get) (funcall get))
(let ((x 'maker)) (call-with 'caller (function (lambda () x))))

;;; lisp15
(define (call-with x get) (funcall get))
(let ((x 'maker)) (call-with 'caller (lambda () x)))

;;; deep-binding
(define (call-with x get) (get))
(define (pass-on x) (call-with 'caller (lambda () x)))
(pass-on 'passer)

;;; maryland
(define (make kept loose) (closure (lambda () (list kept loose)) '(kept)))
(define (call-with kept loose f) (f))
(call-with 'caller 'caller (make 'maker 'maker))

;;; mccarthy
(car '())
