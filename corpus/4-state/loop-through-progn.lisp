; Is a call at the end of a PROGN still a tail call? Try it with --stats.
(define total 0)

(define (add-up n)
  (if (= n 0)
      total
      (progn (setq total (+ total n))
             (add-up (- n 1)))))

(add-up 1000)
