; Can a list be defined in terms of itself?
(define fibonacci
  (cons 0 (cons 1 (mapcar + fibonacci (cdr fibonacci)))))

(nth 10 fibonacci)
