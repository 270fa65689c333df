; What becomes of a list that is made to contain itself?
(define days (list 'work 'work 'rest))
(rplacd (cddr days) days)

(nth 1000 days)
(length days)
