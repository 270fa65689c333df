; Must two trees be flattened in full to see that their leaves differ? Try it with --stats.
(define (grow depth)
  (if (= depth 0) 'leaf (cons (grow (- depth 1)) (grow (- depth 1)))))

(define (leaves tree later)
  (if (atom tree) (cons tree later) (leaves (car tree) (leaves (cdr tree) later))))

(define (same-fringe a b) (equal (leaves a '()) (leaves b '())))

(same-fringe '((a . b) . c) '(a . (b . c)))
(same-fringe (cons 'oak (grow 8)) (cons 'elm (grow 8)))
