; Does the body of a macro have the funarg problem too?
; Tells apart: setq, dynamic
(define (each form items)
  (if (null items) nil (cons (form (car items)) (each form (cdr items)))))

(defmacro tag-all (items &rest words)
  `(list ,@(each (lambda (word) `'(,items ,word)) words)))

(tag-all fruit apple pear)
