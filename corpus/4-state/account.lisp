; Do two procedures that were made together share a variable?
(define (open-account balance)
  (cons (lambda (amount) (setq balance (+ balance amount)))
        (lambda () balance)))

(define account (open-account 100))
((car account) 25)
((cdr account))
