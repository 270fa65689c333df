; Finding, counting, removing and replacing the elements of a sequence that pass a test, fail it, or are some item.

;; %hits -- A pair of the index and the element, for up to `most` that pass, in the order in which they are met.
(lambda (test sequence most &key key (start 0) end from-end (count most) ((:test same)) test-not)
  (let* ((test (%procedure test))
         (key (%key-of ':key key))
         (items (if (and (listp sequence) (eq start 0) (not end)) sequence (%part sequence start end)))
         (found nil))
    (do ((left (if from-end (reverse items) items) (cdr left))
         (index (if from-end (+ start (length items) -1) start) (if from-end (1- index) (1+ index)))
         (wanted count (if (test (key (car left)))
                           (let ((before found)) (setq found (acons index (car left) before)) (and wanted (1- wanted)))
                           wanted)))
        ((or (null left) (and wanted (<= wanted 0))) (let ((all found)) (reverse all))))))

;; cl:find-if el:cl-find-if -- The first element that passes a test, or false.
(lambda (test sequence . keys) (let ((hits (%apply %hits test sequence 1 keys))) (and (consp hits) (cdar hits))))

;; cl:find-if-not el:cl-find-if-not -- The first that fails.
(lambda (test sequence . keys) (%apply cl:find-if (negate test) sequence keys))

;; cl:find el:cl-find el:find -- The first that is the same as an item.
(lambda (item sequence . keys) (%apply cl:find-if (%is-item item keys) sequence keys))

;; cl:position-if el:cl-position-if -- The index of the first that passes, or false.
(lambda (test sequence . keys) (let ((hits (%apply %hits test sequence 1 keys))) (and (consp hits) (caar hits))))

;; cl:position-if-not el:cl-position-if-not -- That of the first that fails.
(lambda (test sequence . keys) (%apply cl:position-if (negate test) sequence keys))

;; cl:position el:cl-position -- That of the first that is the same as an item.
(lambda (item sequence . keys) (%apply cl:position-if (%is-item item keys) sequence keys))

;; cl:count-if el:cl-count-if el:seq-count -- How many pass.
(lambda (test sequence . keys) (length (%apply %hits test sequence #f keys)))

;; cl:count-if-not el:cl-count-if-not -- How many fail.
(lambda (test sequence . keys) (%apply cl:count-if (negate test) sequence keys))

;; cl:count el:cl-count el:count -- How many are the same as an item.
(lambda (item sequence . keys) (%apply cl:count-if (%is-item item keys) sequence keys))

;; %edited -- A list with the elements of `instead` in place of each one at the index of a hit.
(lambda (items hits instead)
  (let ((marks (make-vector (length items) #f)))
    (for-each (lambda (hit) (vector-set! marks (car hit) t)) hits)
    (do ((items items (cdr items))
         (index 0 (1+ index))
         (done nil (if (vector-ref marks index) (append instead done) (cons (car items) done))))
        ((null items) (reverse done)))))

;; %dropped -- A sequence without its hits. A list is altered to that end.
(lambda (sequence hits)
  (if (listp sequence) (%relinked (%edited (%tails sequence) hits nil)) (%like (%edited (%listed sequence) hits nil) sequence)))

;; cl:remove-if el:cl-remove-if -- A new sequence without those that pass.
(lambda (test sequence . keys) (%as-kind-of (%edited (%as-list sequence) (%apply %hits test sequence #f keys) nil) sequence))

;; cl:remove-if-not el:cl-remove-if-not -- One without those that fail.
(lambda (test sequence . keys) (%apply cl:remove-if (negate test) sequence keys))

;; cl:remove el:cl-remove -- One without those that are the same as an item.
(lambda (item sequence . keys) (%apply cl:remove-if (%is-item item keys) sequence keys))

;;! cl:delete-if el:cl-delete-if -- The same as `remove-if`, by altering a list.
(lambda (test sequence . keys) (%dropped sequence (%apply %hits test sequence #f keys)))

;;! cl:delete-if-not el:cl-delete-if-not -- The same for `remove-if-not`.
(lambda (test sequence . keys) (%apply cl:delete-if (negate test) sequence keys))

;;! cl:delete el:cl-delete -- The same for `remove`.
(lambda (item sequence . keys) (%apply cl:delete-if (%is-item item keys) sequence keys))

;; cl:substitute-if el:cl-substitute-if -- A new sequence with something else for those that pass.
(lambda (new test sequence . keys)
  (%as-kind-of (%edited (%as-list sequence) (%apply %hits test sequence #f keys) (list new)) sequence))

;; cl:substitute-if-not el:cl-substitute-if-not -- For those that fail.
(lambda (new test sequence . keys) (%apply cl:substitute-if new (negate test) sequence keys))

;; cl:substitute el:cl-substitute -- For those that are the same as an item.
(lambda (new old sequence . keys) (%apply cl:substitute-if new (%is-item old keys) sequence keys))

;;! cl:nsubstitute-if -- The same as `substitute-if`, by altering the sequence.
(lambda (new test sequence . keys) (%refilled sequence 0 (%as-list (%apply cl:substitute-if new test sequence keys))))

;;! cl:nsubstitute el:cl-nsubstitute -- The same for `substitute`.
(lambda (new old sequence . keys) (%apply cl:nsubstitute-if new (%is-item old keys) sequence keys))

;; %repeats -- The hits for the elements that come again later, or with `:from-end` have come before.
(lambda (sequence &key key test test-not from-end start end)
  (let* ((key (%key-of ':key key))
         (same (%sameness ':test test ':test-not test-not))
         (keyed (%each (lambda (entry) (cons (car entry) (key (cdr entry)))) (%part (%numbered sequence) start end)))
         (is-again (lambda (tail) (any (lambda (other) (same (cdar tail) (cdr other))) (cdr tail)))))
    (map car (filter is-again (%tails (if from-end (reverse keyed) keyed))))))

;; cl:remove-duplicates el:cl-remove-duplicates -- A new sequence with only the last of each kind of element.
(lambda (sequence . keys) (%as-kind-of (%edited (%as-list sequence) (%apply %repeats sequence keys) nil) sequence))

;;! cl:delete-duplicates el:cl-delete-duplicates -- The same, by altering a list.
(lambda (sequence . keys) (%dropped sequence (%apply %repeats sequence keys)))
