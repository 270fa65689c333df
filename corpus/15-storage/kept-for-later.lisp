; What does a stored procedure take with it? Run it with `--store FILE`, and fetch `ticket` in another run.
(define prefix 'ticket)

(define (make-dispenser n)
  (lambda () (list prefix n)))

(persist ticket (make-dispenser 41))
(define prefix 'changed)
((persistent ticket))
(persist ticket 'another)
