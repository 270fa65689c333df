; Are closures enough to make pairs from?
(define (couple left right)
  (lambda (side) (if (eq side 'left) left right)))

(define (left-of c) (c 'left))
(define (right-of c) (c 'right))

(left-of (right-of (couple 1 (couple 2 3))))
