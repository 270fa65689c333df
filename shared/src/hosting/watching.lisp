; In a watched run this comes after the definition, and wraps its procedures so that they report what they do.
; A reporter gives NIL when there is nothing to report, and the call then stays in tail position.

(define-syntax reported
  (syntax-rules () ((_ beginning work) (let ((begun beginning)) (if begun (report-end begun work) work)))))

(define-syntax wrap
  (syntax-rules () ((_ (name parameter ...) plain body ...)
                    (let ((plain name)) (setq name (lambda (parameter ...) body ...))))))

(define (reporting-forcings plain-suspend)
  (lambda (work)
    (let ((place (report-place)))
      (if place
          (letrec ((suspension (plain-suspend (lambda () (forcing suspension place work)))))
            (report-suspension suspension))
          (plain-suspend work)))))

(define (forcing suspension place work)
  (let ((begun (report-forcing suspension place)))
    (report-settled begun suspension (force (work)))))

(define (start-reporting)
  (wrap (eval form env) plain (reported (report-evaluation form) (plain form env)))
  (wrap (enter f text operands env) plain (reported (report-entry text env) (plain f text operands env)))
  (wrap (extend bindings env) plain
        (let ((begun (report-extension env)))
          (if begun (report-bindings begun bindings (plain bindings env) unassigned) (plain bindings env))))
  (wrap (contents binding) plain
        (let ((value (cdr binding)))
          (car (or (report-lookup binding (eq value unassigned) (primitive? value)) (list (plain binding))))))
  (wrap (set-value! binding value) plain (plain binding value) (report-write binding) value)
  (wrap (make-procedure text kept) plain (report-making (plain text kept) (lambda-of text)))
  (when (boundp 'pass)
    (wrap (pass form use env) plain
          (reported (report-part form 'operand) (plain form (if (made-eager?) 'needed use) env))))
  (when (boundp 'eval-operator)
    (wrap (eval-operator form env) plain (reported (report-part form 'operator) (plain form env))))
  (wrap (copy-all value) plain (if (left-uncopied?) value (plain value)))
  (wrap (make-pair head tail) plain (if (made-fresh?) (cons head tail) (plain head tail)))
  (setq suspend (reporting-forcings suspend))
  (setq suspend-afresh (reporting-forcings suspend-afresh)))

(start-reporting)
