; Does a macro still work where the user has a variable called if?
; Tells apart: setq, unhygienic
(define-syntax-rule (otherwise test form) (if test #f form))

(let ((if list)) (otherwise #t 'reached))
