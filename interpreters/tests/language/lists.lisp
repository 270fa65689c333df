; under: dynamic lexical fluid lazy name lazy-cons reference copying hashcons mixed lisp15
(define items (list 'a 'b (list 'c) "d"))
(list (first items) (second items) (third items) (rest (cddr items)) (caaddr items) (cadddr items))   ;=> (a b (c) ("d") c "d")
(list (length items) (length nil) (length "héllo") (nth 2 items) (nth 9 items) (list-ref items 1))   ;=> (4 0 5 (c) nil b)
(list (append) (append nil 1) (append '(1) (list 2 3) nil '(4 . 5)))   ;=> (nil 1 (1 2 3 4 . 5))
(list (reverse items) (last items) (last nil) (last '(1 . 2)))   ;=> (("d" (c) b a) ("d") nil (1 . 2))
(list (member (list 'c) items) (member "d" items) (memq 'b items) (memq 'z items))   ;=> (((c) "d") ("d") (b (c) "d") nil)
(list (assoc (list 1) (list nil (cons (list 1) 2))) (assq 'b '((a . 1) (b . 2))) (assq 'z nil))   ;=> (((1) . 2) (b . 2) nil)
(list (list? items) (list? '(1 . 2)) (listp '(1 . 2)) (listp nil) (consp nil) (atom "s"))   ;=> (t nil t t nil t)
(list (symbolp nil) (symbol? nil) (stringp "") (numberp 1.5) (functionp #'car) (procedure? 'car))   ;=> (t nil t t t nil)
(list (equal 1 1.0) (equal "a" "a") (eq "a" "a") (equal items (reverse (reverse items))))   ;=> (nil t nil t)
(list (map #'+ '(1 2 3) '(10 20)) (mapcar 'car '((a) (b))) (filter #'evenp '(1 2 3 4)))   ;=> ((11 22) (a b) (2 4))
(for-each (lambda (a b) (princ (+ a b))) '(1 2) '(3 4))   ;=> prints "46" #<void>
(list (apply #'list 1 '(2 3)) (apply 'cons '(1 2)) (funcall #'funcall #'cadr '(1 2)))   ;=> ((1 2 3) (1 . 2) 2)
(list #'car (lambda () 1))   ;=> (#<procedure car> #<procedure>)
(length '(1 . 2))   ;=> error type
(nth -1 items)   ;=> error type
(assq 'a '(1))   ;=> error type
(mapcar #'car 5)   ;=> error type
(apply #'+ 1)   ;=> error type
(car 1 2)   ;=> error arity
(funcall 'nowhere)   ;=> error unbound
