(define (make-account balance)
  (let ((state (cons balance 0)))
    (list (lambda (amount) (rplacd state (+ (cdr state) 1)) (car (rplaca state (+ (car state) amount))))
          (lambda () (car state))
          (lambda () (cdr state)))))

(define (deposit account amount) ((first account) amount))
(define (balance-of account) ((second account)))
(define (dealings-of account) ((third account)))
