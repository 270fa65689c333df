; Emacs's `seq`.

;; el:seq-subseq el:cl-subseq el:substring el:substring-no-properties el:subseq -- A part of a sequence. An index below 0 counts from the end.
(lambda (sequence &optional start end)
  (let ((from-start (lambda (index) (if (and index (< index 0)) (+ index (cl:length sequence)) index))))
    (cl:subseq sequence (from-start start) (from-start end))))

;; el:seq-first -- The first element.
(lambda (sequence) (if (null sequence) nil (cl:elt sequence 0)))

;; el:seq-rest -- The others.
(lambda (sequence) (el:seq-drop sequence 1))

;; el:seq-empty-p -- Whether there is none.
(lambda (sequence) (= (cl:length sequence) 0))

;; el:seq-take -- Up to so many elements.
(lambda (sequence count) (cl:subseq sequence 0 (max 0 (min count (cl:length sequence)))))

;; el:seq-drop -- The others.
(lambda (sequence count)
  (if (listp sequence) (cl:nthcdr (max 0 count) sequence) (cl:subseq sequence (max 0 (min count (%size sequence))))))

;; el:seq-take-while -- The elements before the first that fails a test.
(lambda (test sequence) (%as-kind-of (take-while (%procedure test) (%as-list sequence)) sequence))

;; el:seq-drop-while -- The others.
(lambda (test sequence) (%as-kind-of (drop-while (%procedure test) (%as-list sequence)) sequence))

;; el:seq-filter -- A list of those that pass a test.
(lambda (test sequence) (filter test (%as-list sequence)))

;; el:seq-remove -- A list of those that fail.
(lambda (test sequence) (remove (%procedure test) (%as-list sequence)))

;; el:seq-reduce -- Combines the result so far with each element.
(lambda (combine sequence result) (fold-left combine result (%as-list sequence)))

;; el:seq-some -- The first true result of a test.
(lambda (test sequence) (cl:some test sequence))

;; el:seq-find -- The first element that passes it, or a default.
(lambda (test sequence &optional default)
  (let ((tail (cl:member-if test (%as-list sequence)))) (if tail (car tail) default)))

;; el:seq-position -- The index of the first that is `equal` to an item, or the same by a test.
(lambda (sequence item &optional test) (cl:position-if (lambda (other) (funcall (or test equal) other item)) sequence))

;; el:seq-contains-p -- Whether there is one.
(lambda (sequence item &optional test) (cl:some (lambda (other) (funcall (or test equal) item other)) sequence))

;; el:seq-uniq -- A list with only the first of each kind of element.
(lambda (sequence &optional test) (delete-duplicates (%as-list sequence) (%procedure (or test equal))))

;; el:seq-difference -- A list of the elements that only the first sequence has.
(lambda (one other &optional test) (el:seq-remove (lambda (item) (el:seq-contains-p other item test)) one))

;; el:seq-intersection -- A list of those that both have.
(lambda (one other &optional test) (el:seq-filter (lambda (item) (el:seq-contains-p other item test)) one))

;; el:seq-union -- A list of those that either has.
(lambda (one other &optional test) (el:seq-uniq (el:append one other nil) test))

;; el:seq-min -- The least element.
(lambda (sequence) (%apply min (%as-list sequence)))

;; el:seq-max -- The greatest.
(lambda (sequence) (%apply max (%as-list sequence)))

;; el:seq-sort -- A sorted copy.
(lambda (less sequence) (sort sequence (%procedure less)))

;; el:seq-sort-by -- The same, by a key.
(lambda (key less sequence) (sort sequence (%in-order less key)))

;; el:seq-map-indexed -- A list of a procedure's results on each element and its index.
(lambda (procedure sequence) (map (lambda (entry) (funcall procedure (cdr entry) (car entry))) (%numbered sequence)))

;; el:seq-do-indexed -- Calls it so.
(lambda (procedure sequence) (length (%realise (el:seq-map-indexed procedure sequence))) nil)

;; el:seq-mapcat -- The results of a procedure on the elements, joined.
(lambda (procedure sequence &optional type) (%apply cl:concatenate (or type 'list) (el:mapcar procedure sequence)))

;; el:seq-into -- The elements, as a sequence of a type.
(lambda (sequence type) (%of-type type (%as-list sequence)))

;; el:seq-partition -- A list of parts with so many elements.
(lambda (sequence count)
  (if (or (< count 1) (el:seq-empty-p sequence))
      nil
      (cons (el:seq-take sequence count) (el:seq-partition (el:seq-drop sequence count) count))))

;; el:seq-group-by -- An association list of the elements, by a key.
(lambda (key sequence)
  (fold-right (lambda (item groups)
                (let* ((name (funcall key item)) (group (assoc name groups)))
                  (if group (progn (rplacd group (cons item (cdr group))) groups) (cons (list name item) groups))))
              nil
              (%as-list sequence)))
