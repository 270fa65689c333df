; Scheme's procedures that call another on the elements of a list.

;; scheme:fold scheme:foldl -- Combines each element with the result so far, from the left: `(f element result)`.
(lambda (combine result items . others)
  (if (null others)
      (do ((items items (cdr items)) (result result (combine (car items) result))) ((null items) result))
      (do ((lists (cons items others) (%cdrs lists))
           (result result (%apply combine (append (%cars lists) (list result)))))
          ((not (%all-go-on lists)) result))))

;; scheme:fold-left -- The same, by `(f result element)`.
(lambda (combine result . lists)
  (fold (lambda (row result) (%apply combine result row)) result (%apply zip lists)))

;; scheme:fold-right scheme:foldr -- The same as `fold`, from the right.
(lambda (combine result items . others)
  (if (null others)
      (fold combine result (reverse items))
      (fold (lambda (row result) (%apply combine (append row (list result)))) result (reverse (%apply zip items others)))))

;; scheme:reduce -- A `fold` that starts from the first element, or a default if there is none.
(lambda (combine default items) (if (null items) default (fold combine (car items) (cdr items))))

;; scheme:reduce-left -- The same for `fold-left`.
(lambda (combine default items) (if (null items) default (fold-left combine (car items) (cdr items))))

;; scheme:reduce-right -- The same from the right.
(lambda (combine default items) (reduce combine default (reverse items)))

;; scheme:unfold -- A list made from a seed, by a test for the end, a maker of elements and a step.
(lambda (is-done element-of next seed &optional (tail-of (lambda (seed) nil)))
  (do ((done nil (let ((element (%itself (element-of seed)))) (cons element done))) (seed seed (next seed)))
      ((is-done seed) (append-reverse done (tail-of seed)))))

;; scheme:list-tabulate scheme:build-list scheme:make-initialized-list -- A procedure's results for so many indices.
(lambda (count procedure) (%each procedure (iota count)))

;; scheme:map-in-order scheme:map! -- The same as `map`.
(lambda (procedure . lists) (%apply map procedure lists))

;; scheme:append-map scheme:append-map! -- The results of `map`, appended.
(lambda (procedure . lists) (%apply append (%apply map procedure lists)))

;; scheme:filter-map -- Those that are true.
(lambda (procedure . lists) (filter (lambda (result) result) (%apply map procedure lists)))

;; scheme:remove -- The elements that fail a test.
(lambda (test items) (filter (lambda (item) (not (test item))) items))

;;! scheme:filter! -- The same as `filter`, by altering the list.
(lambda (test items) (%relinked (filter (lambda (pair) (test (car pair))) (%tails items))))

;;! scheme:remove! -- The same for `remove`.
(lambda (test items) (filter! (lambda (item) (not (test item))) items))

;;! scheme:partition -- The elements that pass a test, and those that fail.
(lambda (test items)
  (let ((marked (%each (lambda (item) (let ((verdict (test item))) (cons verdict item))) items)))
    (values (map cdr (filter car marked)) (map cdr (remove car marked)))))

;; scheme:find-tail -- The list from its first element that passes a test, or false.
(lambda (test items) (do ((items items (cdr items))) ((or (null items) (test (car items))) (and (consp items) items))))

;; scheme:find -- That element, or false.
(lambda (test items) (let ((tail (find-tail test items))) (and tail (car tail))))

;; scheme:list-index -- Its index, or false.
(lambda (test . lists)
  (do ((lists lists (%cdrs lists)) (index 0 (1+ index)))
      ((or (not (%all-go-on lists)) (%apply test (%cars lists))) (and (%all-go-on lists) index))))

;; scheme:any scheme:ormap scheme:or-map scheme:exists -- The first true result of a test, or false.
(lambda (test items . others)
  (if (null others)
      (do ((items items (cdr items)) (found #f (test (car items)))) ((or found (null items)) found))
      (do ((lists (cons items others) (%cdrs lists)) (found #f (%apply test (%cars lists))))
          ((or found (not (%all-go-on lists))) found))))

;; scheme:every scheme:andmap scheme:and-map scheme:for-all -- The last result, unless one is false.
(lambda (test items . others)
  (if (null others)
      (do ((items items (cdr items)) (held t (test (car items)))) ((or (not held) (null items)) held))
      (do ((lists (cons items others) (%cdrs lists)) (held t (%apply test (%cars lists))))
          ((not (and held (%all-go-on lists))) held))))

;; scheme:count -- How many elements pass a test.
(lambda (test . lists) (length (%apply filter-map test lists)))

;; scheme:drop-while -- The list from its first element that fails a test.
(lambda (test items) (or (find-tail (lambda (item) (not (test item))) items) nil))

;; scheme:take-while -- The elements before that.
(lambda (test items) (if (and (consp items) (test (car items))) (cons (car items) (scheme:take-while test (cdr items))) nil))

;;! scheme:span -- Both of those.
(lambda (test items) (let ((front (take-while test items))) (values front (list-tail items (length front)))))

;;! scheme:break -- The same, for the opposite test.
(lambda (test items) (span (lambda (item) (not (test item))) items))

;; scheme:sort scheme:stable-sort scheme:sort-list scheme:merge-sort -- A sorted copy of a list or a vector.
(lambda (sequence less) (let ((items (%as-list sequence))) (%as-kind-of (%sorted items (length items) less) sequence)))

;; scheme:list-sort scheme:vector-sort -- The same, with the test first.
(lambda (less sequence) (sort sequence less))

;;! scheme:sort! scheme:stable-sort! -- Sorts one by altering it.
(lambda (sequence less) (%sort-in-place sequence less 3))

;; scheme:merge -- One sorted list from two.
(lambda (left right less) (%merged left right less))

;; scheme:identity cl:identity el:identity -- Its operand.
(lambda (value) value)

;; scheme:const cl:constantly -- A procedure that always gives one value.
(lambda (value) (lambda ignored value))

;; scheme:compose -- A procedure that applies these, from the last to the first.
(lambda procedures
  (reduce-right (lambda (outer inner) (lambda operands (call-with-values (lambda () (%apply inner operands)) outer)))
                values
                procedures))

;; scheme:negate cl:complement -- A procedure that gives the opposite of a test.
(lambda (test) (lambda operands (not (%apply test operands))))

;; scheme:unfold-right -- A list made from a seed, from its end.
(lambda (is-done element next seed &optional (tail nil))
  (do ((seed seed (next seed)) (done tail (let ((made (element seed))) (cons made done)))) ((is-done seed) done)))

;; scheme:pair-fold -- A `fold` over the pairs of a list.
(lambda (combine result items) (fold combine result (%tails items)))

;; scheme:pair-for-each -- Calls a procedure on each of them.
(lambda (procedure items) (for-each procedure (%tails items)))
