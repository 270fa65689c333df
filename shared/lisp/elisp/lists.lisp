; The lists, sequences and tables of Emacs Lisp, where they are not Common Lisp's.

;; el:car-safe -- The car of a pair, and otherwise `nil`.
(lambda (value) (if (consp value) (car value) nil))

;; el:cdr-safe -- The same for the cdr.
(lambda (value) (if (consp value) (cdr value) nil))

;;! el:setcar -- Alters the car of a pair, and gives the new one.
(lambda (pair new) (rplaca pair new) new)

;;! el:setcdr -- The same for the cdr.
(lambda (pair new) (rplacd pair new) new)

;;! el:aset -- The same for an element of a vector or a string.
(lambda (array index new) (%setf-aref new array index))

;; el:cl-first -- The first element of a list.
(lambda (items) (car items))

;; el:cl-second -- The second.
(lambda (items) (cadr items))

;; el:cl-third el:cl-caddr -- The third.
(lambda (items) (caddr items))

;; el:cl-rest -- All but the first.
(lambda (items) (cdr items))

;; el:nlistp -- Whether it is no list.
(lambda (value) (not (listp value)))

;; el:sequencep el:seqp -- Whether it is a list, a vector or a string.
(lambda (value) (or (listp value) (cl:arrayp value)))

;; el:nthcdr -- A list without so many of its elements.
(lambda (count items) (cl:nthcdr (max count 0) items))

;; el:nth -- The element of a list at an index, or `nil`.
(lambda (index items) (car (el:nthcdr index items)))

;; el:elt el:seq-elt -- The same for any sequence, though an array must have that index.
(lambda (sequence index) (if (listp sequence) (el:nth index sequence) (cl:elt sequence index)))

;; el:butlast -- A list without its last element, or its last so many.
(lambda (items &optional count) (if (and count (<= count 0)) items (cl:butlast items count)))

;;! el:nbutlast -- The same, by altering it.
(lambda (items &optional count) (if (and count (<= count 0)) items (cl:nbutlast items count)))

;; el:safe-length -- How many pairs a list has.
(lambda (items) (if (consp items) (length (%tails items)) 0))

;; el:length= -- Whether a sequence has so many elements.
(lambda (sequence count) (= (cl:length sequence) count))

;; el:length< -- Whether it has fewer.
(lambda (sequence count) (< (cl:length sequence) count))

;; el:length> -- Whether it has more.
(lambda (sequence count) (> (cl:length sequence) count))

;; el:append -- A list of the elements of all the sequences. The last operand is its tail.
(lambda sequences
  (let ((backward (reverse sequences)))
    (reduce (lambda (sequence tail) (append (%as-list sequence) tail)) nil backward)))

;; el:vconcat -- A vector of the elements of all the sequences.
(lambda sequences (list->vector (append-map %as-list sequences)))

;; el:mapcar el:seq-map -- A list of a procedure's results on the elements of a sequence.
(lambda (procedure sequence) (map procedure (%as-list sequence)))

;; el:cl-mapcar el:seq-mapn el:mapcar* -- The same, for several in step.
(lambda (procedure . sequences) (%apply map procedure (map %as-list sequences)))

;; el:mapc el:cl-mapc el:seq-do el:seq-each -- Calls it on each, and gives the sequence.
(lambda (procedure . sequences) (%apply for-each procedure (map %as-list sequences)) (car sequences))

;; el:assoc -- The first pair in a list whose car is `equal` to a key, or the same by a test.
(lambda (key entries &optional test)
  (let ((same (%procedure (or test equal)))) (find (lambda (entry) (and (consp entry) (same (car entry) key))) entries)))

;; el:assq -- The same, by `eq`.
(lambda (key entries) (el:assoc key entries eq))

;; el:rassoc -- The first whose cdr is `equal` to a value.
(lambda (value entries) (find (lambda (entry) (and (consp entry) (equal (cdr entry) value))) entries))

;; el:rassq -- The same, by `eq`.
(lambda (value entries) (find (lambda (entry) (and (consp entry) (eq (cdr entry) value))) entries))

;; el:alist-get -- The value for a key in an association list.
(lambda (key entries . others) (%apply %alist-get entries key others))

;; el:assoc-default -- The same, by `equal`.
(lambda (key entries &optional test) (%alist-get entries key nil #f (or test equal)))

;;! el:assq-delete-all -- An association list, altered to lack a key.
(lambda (key entries) (remove! (lambda (entry) (and (consp entry) (eq (car entry) key))) entries))

;; el:remove -- A new sequence without the elements that are `equal` to an item.
(lambda (item sequence) (cl:remove item sequence ':test equal))

;;! el:delete -- The same, by altering a list.
(lambda (item sequence) (cl:delete item sequence ':test equal))

;;! el:delq -- The same, by `eq`.
(lambda (item items) (cl:delete item items))

;;! el:delete-dups -- A list, altered to have only the first of each kind of element.
(lambda (items) (cl:delete-duplicates items ':test equal ':from-end t))

;;! el:sort el:cl-sort el:cl-stable-sort -- Sorts a sequence by altering it.
(lambda (sequence less &key key) (%sort-in-place sequence (%in-order less key) 2))

;; el:flatten-tree el:flatten-list -- A list of the atoms of a tree, but for `nil`.
(lambda (tree)
  (let gather ((tree tree) (done nil))
    (cond ((null tree) done) ((atom tree) (cons tree done)) (t (gather (car tree) (gather (cdr tree) done))))))

;; el:ensure-list -- A list as it is, or a list of anything else.
(lambda (value) (if (listp value) value (list value)))

;;! el:add-to-list -- Adds an item to the list in a variable, unless it is there.
(lambda (symbol item &optional at-end)
  (let ((items (symbol-value symbol)))
    (if (member item items) items (set symbol (if at-end (append items (list item)) (cons item items))))))

;; el:cl-intersection -- The elements that both sets have.
(lambda (one other . keys)
  (cond ((equal one other) one)
        ((>= (length one) (length other)) (%apply cl:intersection other one keys))
        (t (%apply cl:intersection one other keys))))

;; el:cl-union -- Those that either has.
(lambda (one other . keys)
  (cond ((equal one other) one)
        ((>= (length one) (length other)) (fold (lambda (item all) (%apply cl:adjoin item all keys)) one other))
        (t (%apply el:cl-union other one keys))))

;; el:cl-set-difference -- Those that only the first has.
(lambda (one other . keys) (remove (%is-among other keys) one))

;; el:cl-set-exclusive-or -- Those that only one has.
(lambda (one other . keys) (if (equal one other) nil (reverse (%apply cl:set-exclusive-or one other keys))))

;; el:cl-pairlis -- An association list with these keys and values in front.
(lambda (keys values &optional (entries nil)) (append (map cons keys values) entries))

;; el:cl-values -- A list of the operands.
(lambda items items)

;;! el:plist-put -- A property list in which a key has this value.
(lambda (properties key value) (%with-last-property properties value key))

;; el:plist-member -- A property list from a key on, or false.
(lambda (properties key)
  (do ((left properties (cddr left))) ((or (null left) (eq (car left) key)) (and (consp left) left))))

;; el:make-hash-table -- An empty hash table.
(lambda (&key (test 'eql) size weakness rehash-size rehash-threshold)
  (%make-table (case test ((eq) 0) ((eql) 1) ((equal) 3) (else (%lacking "hash tables with a test of their own")))))

;; el:gethash -- The value for a key.
(lambda (key table &optional default) (hash-table-ref/default table key default))

;;! el:puthash -- Gives a key a value, and gives that.
(lambda (key value table) (%setf-gethash value key table))

;;! el:remhash -- Takes a key out.
(lambda (key table) (%table-remove table key) nil)

;; el:hash-table-empty-p -- Whether a table has no entries.
(lambda (table) (= (hash-table-count table) 0))
