; Does a procedure see the procedure around it, or only the top level?
(define unit 'metres)

(define (label-all unit lengths)
  (mapcar (lambda (length) (list length unit)) lengths))

(label-all 'feet '(3 6))
