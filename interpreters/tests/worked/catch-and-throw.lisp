; throw finds the latest catch in force, and undoes the special bindings on the way.
(defvar *level* 0)
(defun give-up () (throw 'out *level*))
(list (catch 'out (let ((*level* 1)) (let ((*level* 2)) (give-up)))) *level*)
(let ((*level* 1)) (catch 'out (setq *level* 5) (let ((*level* 2)) (setq *level* 6) (give-up))) *level*)
(catch 'out (list 'unseen (catch 'other (give-up))))
; A closure does not keep the catch that it was made in.
(defun with-own-catch (f) (list 'inner (catch 'out (funcall f))))
(list 'outer (catch 'out (with-own-catch (lambda () (throw 'out 'left)))))
(let ((tag (list 'fresh))) (catch tag (catch (list 'fresh) (throw tag 'by-identity)) 'unseen))

;= special => (2 0) | 5 | 0 | (outer (inner left)) | by-identity
