; `apply`, `map`, `assoc` and `equal?`: expressions are evaluated, with a memory of those already seen.
; race: scheme
; answer: 71998200535000
(define operators (list (cons '+ +) (cons '- -) (cons 'max max) (cons 'min min)))

(define (expression depth seed)
  (if (= depth 0)
      (modulo seed 3)
      (cons (car (list-ref operators (modulo seed 4)))
            (map (lambda (step) (expression (- depth 1) (+ (* seed 5) step))) '(1 2 4)))))

(define seen '())

(define (value form)
  (cond ((number? form) form)
        ((assoc form seen) => cdr)
        (else (let ((result (apply (cdr (assq (car form) operators)) (map value (cdr form)))))
                (set! seen (cons (cons form result) seen))
                result))))

(define (columns rows) (apply map list rows))

(define (round-of seed)
  (set! seen '())
  (let ((form (expression 3 seed)) (rows (map (lambda (i) (list i seed (- i))) '(1 2 3 4))))
    (+ (value form) (if (equal? rows (columns (columns rows))) 1 0) (apply + (map * (car rows) (cadr rows))))))

(do ((seed 0 (+ seed 1)) (total 0 (+ total (round-of seed)))) ((= seed 60000) (display total)))
