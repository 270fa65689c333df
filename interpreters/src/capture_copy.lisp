(inherits 'setq)
(accepts 'capture-copy)

; A procedure keeps a copy of each variable that it names. A loop is no procedure of the program's.
(define (procedure text env)
  (make-procedure text (if (hosts-own? text) env (append (copies (names-in text '()) env) env))))

; One that has no value yet stays shared, or nothing could be recursive.
(define (copies names env)
  (mapcar (lambda (name) (cons name (cdr (binding name env))))
          (filter (lambda (name) (and (not (temporary? name)) (bound? name env))) names)))

(define (names-in form names)
  (cond ((symbol? form) (if (memq form names) names (cons form names)))
        ((or (atom form) (and (eq (car form) 'quote) (consp (cdr form)) (null (cddr form)))) names)
        (t (names-in-each form names))))

(define (names-in-each forms names)
  (if (consp forms) (names-in-each (cdr forms) (names-in (car forms) names)) names))
