; What the dialects' forms and libraries have in common. No program can name these.

;; %by-count -- A procedure that hands its operands to the first clause that takes so many.
(lambda (clauses)
  (lambda operands
    (let ((count (length operands)))
      (do ((left clauses (cdr left)))
          ((or (null left) (if (cadar left) (>= count (caar left)) (= count (caar left))))
           (if (null left) (%wrong-count count) (%apply-value (caddar left) operands)))))))

;; %fit-values -- A list of values, if it has so many, or with `t` at least so many.
(lambda (all count takes-more)
  (if (if (eq takes-more t) (>= (length all) count) (= (length all) count))
      all
      (%expected (concat (number->string count) " values") all)))

;; %no-clause -- Fails, since no clause applies to a value.
(lambda (value) (%expected "a value for which there is a clause" value))

;; %failed-assertion -- Fails, since a test was false.
(lambda (test) (cl:error "The assertion ~s failed." test))

;; %modification -- The form that applies a procedure to what a place holds, with defaults for operands that are missing.
(lambda (place procedure operands parameters)
  (let* ((named (filter (lambda (parameter) (not (memq parameter '(&optional &rest)))) parameters))
         (missing (if (memq '&rest parameters) nil (cl:nthcdr (length operands) named)))
         (defaults (mapcar (lambda (parameter) (if (consp parameter) (cadr parameter) nil)) missing)))
    (cons* 'cl-callf procedure place (append operands defaults))))

;; %as-list -- The elements of a sequence.
(lambda (sequence) (if (listp sequence) sequence (%listed sequence)))

;; %as-kind-of -- A list, as the same kind of sequence as a model.
(lambda (items model) (if (listp model) items (%like items model)))

;; %numbered -- A pair of each index of a sequence and its element.
(lambda (sequence)
  (do ((items (%as-list sequence) (cdr items))
       (index 0 (1+ index))
       (done nil (cons (cons index (car items)) done)))
      ((null items) (reverse done))))

;; %tails -- Each pair of a list.
(lambda (items)
  (unless (listp items) (%not-a-list items))
  (do ((items items (cdr items)) (done nil (cons items done))) ((atom items) (reverse done))))

;; %count -- A number of things, which cannot be below 0.
(lambda (count) (if (< count 0) (%expected "a count from 0" count) count))

;; %relinked -- Makes these pairs into one list, in this order.
(lambda (pairs)
  (do ((left (reverse pairs) (cdr left)) (joined nil (rplacd (car left) joined))) ((null left) joined)))

;; %refilled -- Gives a sequence these elements from an index on, as far as both go.
(lambda (sequence start items)
  (if (listp sequence)
      (do ((pairs (cl:nthcdr start sequence) (cdr pairs)) (items items (cdr items)))
          ((or (null pairs) (null items)) sequence)
        (rplaca pairs (car items)))
      (do ((index start (1+ index)) (items items (cdr items)))
          ((or (>= index (%size sequence)) (null items)) sequence)
        (%setf-aref (car items) sequence index))))

;; %each -- A list of what a procedure gives for each element, all computed now and in order.
(lambda (procedure items)
  (do ((items items (cdr items)) (done nil (let ((result (%itself (procedure (car items))))) (cons result done))))
      ((null items) (reverse done))))

;; %merged -- A new list of two sorted ones. Of equal elements, those of the first come first.
(lambda (left right less)
  (let ((done nil))
    (do () ((or (null left) (null right)) (append-reverse done (if (null left) right left)))
      (let* ((is-right (less (car right) (car left))) (next (car (if is-right right left))) (before done))
        (setq done (cons next before))
        (if is-right (setq right (cdr right)) (setq left (cdr left)))))))

;; %sorted -- A new list of so many elements, by merging.
(lambda (items count less)
  (cond ((= count 0) nil)
        ((= count 1) (list (car items)))
        (t (let* ((half (quotient count 2))
                  (left (%sorted items half less))
                  (right (%sorted (%drop half items) (- count half) less)))
             (%merged left right less)))))

;; %sorted-pairs -- The same for a list of pairs, by their cars. Runs shorter than `short` exchange cars, and stay in order.
(lambda (pairs count less short)
  (if (< count short)
      (let ((own (list-head pairs count)))
        (for-each rplaca own (%sorted (%each car own) count less))
        own)
      (let* ((half (quotient count 2))
             (left (%sorted-pairs pairs half less short))
             (right (%sorted-pairs (%drop half pairs) (- count half) less short)))
        (%merged left right (lambda (one other) (less (car one) (car other)))))))

;; %sort-in-place -- Sorts a sequence by altering it. A variable that held a list is left with what the real Lisp leaves.
(lambda (sequence less short)
  (if (listp sequence)
      (let ((count (length sequence))) (%relinked (%sorted-pairs (%tails sequence) count less short)))
      (%refilled sequence 0 (%sorted (%listed sequence) (%size sequence) less))))

;; %with-property -- A property list with a new value for a key, which goes in front if it is new.
(lambda (properties value key . default)
  (let ((found (%after-key properties key)))
    (if (consp found) (progn (rplaca found value) properties) (cons key (cons value properties)))))

;; %with-last-property -- The same, at the end.
(lambda (properties value key)
  (let ((found (%after-key properties key)))
    (if (consp found) (progn (rplaca found value) properties) (nconc properties (list key value)))))

;; %without-property -- A property list, altered to lack a key.
(lambda (properties key)
  (cond ((null properties) nil)
        ((eq (car properties) key) (cddr properties))
        (t (rplacd (cdr properties) (%itself (%without-property (cddr properties) key))) properties)))

;; %alist-get -- The value for a key in an association list.
(lambda (entries key &optional default removes test)
  (let ((entry (el:assoc key entries (or test eq)))) (if entry (cdr entry) default)))

;; %with-association -- An association list with a new value for a key.
(lambda (entries value key &optional default removes test)
  (let ((entry (el:assoc key entries (or test eq))))
    (cond ((and removes (eq value default)) (el:delq entry entries))
          (entry (rplacd entry value) entries)
          (t (cons (cons key value) entries)))))
