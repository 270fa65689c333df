; An account is a list of three procedures that share one balance.
(define (make-account balance)
  (let ((dealings 0))
    (list (lambda (amount) (setq dealings (+ dealings 1)) (setq balance (+ balance amount)))
          (lambda () balance)
          (lambda () dealings))))

(define (deposit account amount) ((first account) amount))
(define (balance-of account) ((second account)))
(define (dealings-of account) ((third account)))
