(inherits 'dynamic)
(accepts 'mccarthy)

(define (eval-clauses clauses env)
  (if (null clauses)
      (fail 'type "has no true clause" 'cond)
      (let ((truth (pass (caar clauses) 'needed env)))
        (cond ((null truth) (eval-clauses (cdr clauses) env))
              ((cdar clauses) (eval (cadar clauses) env))
              (t truth)))))

; CAR and CDR have no value for any atom, not even for NIL.
(define (select part pair)
  (cond ((atom pair) (fail 'type "is not a pair" pair))
        ((eq part 'car) (car pair))
        (t (cdr pair))))
