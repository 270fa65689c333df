; Does a tail call end its caller's bindings?
(define (report) (list 'from origin 'to destination))
(define (arrive destination) (report))
(define (depart origin) (arrive 'work))

(depart 'home)
