; Can two tree walks take turns, each handing over a way to resume it? After Wood.
; A walk gives nil when it is over, and otherwise a leaf with the rest of the walk.
(defun walk (tree afterwards)
  (cond ((atom tree) (cons tree afterwards))
        (t (walk (car tree) (function (lambda () (walk (cdr tree) afterwards)))))))

(defun in-step (one other)
  (cond ((or (null one) (null other)) (eq one other))
        ((eq (car one) (car other)) (in-step (funcall (cdr one)) (funcall (cdr other))))))

(defun same-fringe (a b)
  (let ((over (function (lambda () nil))))
    (in-step (walk a over) (walk b over))))

(same-fringe '((a . b) . c) '(a . (b . c)))
(same-fringe '((a . b) . c) '(a . (b . d)))
