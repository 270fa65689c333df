; Is a call in tail position a loop? Try it with --stats.
(define (sum-down n total)
  (cond ((= n 0) total)
        (t (sum-down (- n 1) (+ total n)))))

(sum-down 1000 0)
