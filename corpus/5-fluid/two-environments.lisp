; Can a lexical X and a dynamic X get in each other's way?
(define (make-reporter x (dynamic x))
  (lambda () (list x (dynamic x))))

(define (call-reporter x (dynamic x) reporter) (reporter))

(call-reporter 'caller 'caller (make-reporter 'maker 'maker))
