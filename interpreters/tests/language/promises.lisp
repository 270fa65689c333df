; under: setq fluid special lazy name mixed reference
(define once (delay (progn (princ 'computed) 1)))
(+ (force once) (force once))   ;=> prints "computed" 2
(list (promise? once) (promise? 1) (force 2) (force (make-promise 3)) (eq (make-promise once) once))   ;=> (t nil 2 3 t)
(promise? (force (delay (delay 1))))   ;=> t
(delay 1)   ;=> #<promise>
(defun from (n) (cons-stream n (from (1+ n))))
(car (force (cdr (force (cdr (from 1))))))   ;=> 3
(defun count-down (n) (if (= n 0) (delay 'done) (delay-force (count-down (1- n)))))
(force (count-down 40))   ;=> done
; A promise that forces itself keeps the first value that it gets.
(define count 0)
(define limit 5)
(define own (delay (progn (setq count (1+ count)) (if (> count limit) count (force own)))))
(force own)   ;=> 6
(progn (setq limit 10) (force own))   ;=> 6
