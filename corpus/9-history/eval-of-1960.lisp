; Are seven operations on symbols enough to write an interpreter for themselves?
(defun empty. (x) (eq x '()))

(defun lookup. (name env)
  (cond ((eq name (caar env)) (cdar env))
        ('t (lookup. name (cdr env)))))

(defun extend. (names values env)
  (cond ((empty. names) env)
        ('t (cons (cons (car names) (car values)) (extend. (cdr names) (cdr values) env)))))

(defun value. (form env)
  (cond ((atom form) (lookup. form env))
        ((eq (car form) 'quote) (cadr form))
        ((eq (car form) 'cond) (choose. (cdr form) env))
        ('t (call. (car form) (values. (cdr form) env) env))))

(defun values. (forms env)
  (cond ((empty. forms) '())
        ('t (cons (value. (car forms) env) (values. (cdr forms) env)))))

(defun choose. (clauses env)
  (cond ((value. (caar clauses) env) (value. (cadar clauses) env))
        ('t (choose. (cdr clauses) env))))

(defun call. (f args env)
  (cond ((eq f 'atom) (atom (car args)))
        ((eq f 'eq) (eq (car args) (cadr args)))
        ((eq f 'car) (caar args))
        ((eq f 'cdr) (cdar args))
        ((eq f 'cons) (cons (car args) (cadr args)))
        ((atom f) (call. (lookup. f env) args env))
        ((eq (car f) 'label) (call. (caddr f) args (cons (cons (cadr f) f) env)))
        ('t (value. (caddr f) (extend. (cadr f) args env)))))

(value. '((label mirror
            (lambda (x) (cond ((atom x) x) ('t (cons (mirror (cdr x)) (mirror (car x)))))))
          tree)
        '((tree (a . b) . c)))
