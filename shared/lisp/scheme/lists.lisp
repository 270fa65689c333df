; Scheme's lists: R7RS and SRFI 1, as far as they take no procedure.

;; scheme:list-tail scheme:drop -- A list without so many of its elements.
(lambda (items count) (do ((items items (cdr items)) (count count (1- count))) ((= count 0) items)))

;; scheme:list-ref -- The element at an index.
(lambda (items index) (do ((items items (cdr items)) (index index (1- index))) ((= index 0) (car items))))

;;! scheme:list-set! -- Alters that element.
(lambda (items index new) (set-car! (list-tail items index) new))

;; scheme:list-head scheme:take scheme:take! -- The first so many elements.
(lambda (items count) (if (= count 0) nil (cons (car items) (scheme:list-head (cdr items) (1- count)))))

;; scheme:sublist -- The elements from a start to an end.
(lambda (items start end) (list-tail (list-head items end) start))

;; scheme:take-right -- The last so many elements.
(lambda (items count) (list-tail items (- (length items) count)))

;; scheme:drop-right -- All but those.
(lambda (items count) (list-head items (- (length items) count)))

;;! scheme:split-at -- The first so many elements, and the rest.
(lambda (items count) (values (list-head items count) (list-tail items count)))

;; scheme:last-pair -- The last pair of a list.
(lambda (items) (last items))

;; scheme:last -- The last element.
(lambda (items) (if (null items) (%expected "a pair" items) (car (last items))))

;; scheme:except-last-pair -- All but that.
(lambda (items) (drop-right items 1))

;; scheme:fourth cl:fourth el:cl-fourth -- That element of a list.
(lambda (items) (cadddr items))

;; scheme:fifth cl:fifth el:cl-fifth -- Likewise.
(lambda (items) (car (cddddr items)))

;; scheme:sixth cl:sixth el:cl-sixth -- Likewise.
(lambda (items) (cadr (cddddr items)))

;; scheme:seventh cl:seventh el:cl-seventh -- Likewise.
(lambda (items) (caddr (cddddr items)))

;; scheme:eighth cl:eighth el:cl-eighth -- Likewise.
(lambda (items) (cadddr (cddddr items)))

;; scheme:ninth cl:ninth el:cl-ninth -- Likewise.
(lambda (items) (car (cddddr (cddddr items))))

;; scheme:tenth cl:tenth el:cl-tenth -- Likewise.
(lambda (items) (cadr (cddddr (cddddr items))))

;; scheme:list-copy cl:copy-list el:cl-copy-list -- A list with new pairs and the same elements.
(lambda (items)
  (%must-end (list items))
  (do ((items items (cdr items)) (done nil (cons (car items) done))) ((atom items) (append-reverse done items))))

;; scheme:tree-copy scheme:copy-tree cl:copy-tree el:copy-tree -- A copy of all the pairs.
(lambda (tree) (if (consp tree) (cons (scheme:tree-copy (car tree)) (scheme:tree-copy (cdr tree))) tree))

;; scheme:make-list el:make-list -- A list of so many of one element.
(lambda (count &optional (item nil))
  (do ((count (%count count) (1- count)) (done nil (cons item done))) ((<= count 0) done)))

;; scheme:iota -- So many numbers, from a start and by a step.
(lambda (count &optional (start 0) (step 1))
  (do ((index (1- (%count count)) (1- index)) (done nil (cons (+ start (* index step)) done))) ((< index 0) done)))

;; scheme:cons* cl:list* el:cl-list* -- A list whose last operand is its tail.
(lambda (first . rest) (let ((backward (reverse (cons first rest)))) (append-reverse (cdr backward) (car backward))))

;; scheme:xcons -- `cons`, with its operands exchanged.
(lambda (rest first) (cons first rest))

;;! scheme:circular-list -- A list of the operands, again and again.
(lambda items (if (null items) nil (let ((ring (list-copy items))) (rplacd (last ring) ring) ring)))

;; scheme:append-reverse scheme:append-reverse! cl:revappend cl:nreconc -- The first list reversed, in front of the second.
(lambda (items tail) (do ((items items (cdr items)) (tail tail (cons (car items) tail))) ((null items) tail)))

;;! scheme:reverse! -- Reverses a list by altering its pairs.
(lambda (items &optional (tail nil))
  (do ((items items (let ((rest (cdr items))) (rplacd items done) rest)) (done tail items)) ((null items) done)))

;; scheme:concatenate -- The lists of a list, appended.
(lambda (lists) (%apply append lists))

;; scheme:zip -- A list of the first elements, one of the second, and so on.
(lambda lists (%apply map list lists))

;; scheme:null-list? scheme:empty? scheme:stream-null? scheme:empty-stream? -- Whether it is the empty list.
(lambda (items) (null items))

;; scheme:not-pair? -- Whether it is no pair.
(lambda (value) (atom value))

;; scheme:atom? -- Whether it is neither a pair nor the empty list, as in *The Little Schemer*.
(lambda (value) (not (listp value)))

;; scheme:proper-list? -- Whether it is a list that ends in the empty one.
(lambda (value) (list? value))

;; scheme:memv -- The list from its first `eqv?` element on.
(lambda (item items) (memq item items))

;; scheme:assv -- The first element with an `eqv?` car.
(lambda (key entries) (assq key entries))

;; scheme:member -- The list from its first element that is `equal?`, or the same by a given test.
(lambda (item items &optional same) (if same (find-tail (lambda (other) (same item other)) items) (member item items)))

;; scheme:assoc -- The first element with such a car.
(lambda (key entries &optional same)
  (if same (find (lambda (entry) (same key (car entry))) entries) (assoc key entries)))

;; scheme:acons scheme:alist-cons cl:acons el:cl-acons -- An association list with one more entry.
(lambda (key value entries) (cons (cons key value) entries))

;; scheme:alist-copy cl:copy-alist el:copy-alist -- An association list with new entries.
(lambda (entries) (%each (lambda (entry) (if (consp entry) (cons (car entry) (cdr entry)) entry)) entries))

;; scheme:alist-delete scheme:del-assoc -- One without the entries for a key.
(lambda (key entries &optional (same equal)) (remove (lambda (entry) (same key (car entry))) entries))

;; scheme:assoc-ref -- The value for a key in an association list, or false.
(lambda (entries key) (let ((entry (assoc key entries))) (and entry (cdr entry))))

;; scheme:assq-ref scheme:assv-ref -- The same, by `eqv?`.
(lambda (entries key) (let ((entry (assq key entries))) (and entry (cdr entry))))

;;! scheme:assoc-set! -- An association list in which a key has this value.
(lambda (entries key value) (%with-association entries value key #f #f equal))

;; scheme:delete -- A list without the elements that are `equal?` to an item.
(lambda (item items &optional (same equal)) (remove (lambda (other) (same item other)) items))

;;! scheme:delete! -- The same, by altering it.
(lambda (item items &optional (same equal)) (filter! (lambda (other) (not (same item other))) items))

;; scheme:delq scheme:delv el:remq -- The same as `delete`, by `eqv?`.
(lambda (item items) (delete item items eq))

;; scheme:delete-duplicates -- A list with only the first of each kind of element.
(lambda (items &optional (same equal))
  (reverse (fold (lambda (item kept) (if (any (lambda (old) (same old item)) kept) kept (cons item kept))) nil items)))

;; scheme:lset-adjoin -- A set with some more elements.
(lambda (same items . more)
  (fold (lambda (new items) (if (any (lambda (old) (same old new)) items) items (cons new items))) items more))

;; scheme:lset-union -- The elements that any of the sets has.
(lambda (same . sets) (reduce (lambda (set all) (if (null all) set (%apply lset-adjoin same all set))) nil sets))

;; scheme:lset-intersection -- Those that all have.
(lambda (same items . sets)
  (filter (lambda (item) (every (lambda (set) (scheme:member item set same)) sets)) items))

;; scheme:lset-difference -- Those that only the first has.
(lambda (same items . sets) (remove (lambda (item) (any (lambda (set) (scheme:member item set same)) sets)) items))

;; scheme:lset-xor -- The elements that are in one of two lists, and not in both.
(lambda (same one other)
  (let ((own (lset-difference same one other)))
    (append (lset-difference same other one) (if (= (length own) (length one)) own (reverse own)))))

;; scheme:lset<= -- Whether all the elements of a list are in another.
(lambda (same one other) (null (lset-difference same one other)))

;; scheme:lset= -- Whether that holds both ways.
(lambda (same one other) (and (lset<= same one other) (lset<= same other one)))

;; scheme:list= -- Whether two lists are the same, element by element.
(lambda (same one other) (and (= (length one) (length other)) (every same one other) t))

;;! scheme:unzip2 -- The first elements of some lists, and the second.
(lambda (lists) (values (map car lists) (map cadr lists)))

;;! scheme:car+cdr -- Both halves of a pair.
(lambda (pair) (values (car pair) (cdr pair)))
