; Can helpers be recursive, and yet be hidden from everyone else?
(define (alternate a b n)
  (labels ((first-turn (k) (if (= k 0) '() (cons a (second-turn (- k 1)))))
           (second-turn (k) (if (= k 0) '() (cons b (first-turn (- k 1))))))
    (first-turn n)))

(alternate 'tick 'tock 5)
(first-turn 1)
