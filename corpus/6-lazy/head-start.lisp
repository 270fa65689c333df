; Is work that nobody has asked for yet ever wasted? Try `funarg compare -i lazy,speculative --stats`.
(define (count-down n) (if (= n 0) 'lift-off (count-down (- n 1))))
(define (choose first? a b) (if first? a b))

(choose t (count-down 10) (count-down 20))
(choose t 'no-fault (car 'no-pair))
(choose t 'no-loop (count-down -1))
(choose nil 'unused (count-down 500))
