; under: lisp15
(prog () (dolist (x '(1 2)) (return x)) (return 'unseen))   ;=> 1
(prog () (mapcar (lambda (x) (return x)) '(1 2)) (return 'unseen))   ;=> 1
(prog (n) (setq n 0) a (setq n (1+ n)) (unwind-protect (if (< n 3) (go a)) (princ n)) (return n))   ;=> prints "123" 3
(prog () (catch 'x (go a)) (return 'unseen) a (return (ignore-errors (throw 'x 'stale))))   ;=> nil
(prog () (tagbody a (return 'outer)) (return 'unseen))   ;=> outer
