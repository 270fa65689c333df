; Common Lisp's lists, sets and trees. Where one takes `:key`, `:test` or `:test-not`, that is called `keys` here.

;; %sameness -- The test of two things that some keys ask for.
(lambda (&key test test-not &allow-other-keys)
  (cond (test (%procedure test)) (test-not (negate (%procedure test-not))) (t eql)))

;; %key-of -- The part of an element that they ask to be tested.
(lambda (&key key &allow-other-keys) (if key (%procedure key) identity))

;; %is-item -- A test for being the same as an item.
(lambda (item keys) (let ((same (%apply %sameness keys))) (lambda (other) (same item other))))

;; %on-key -- A test of an element, from a test of its key.
(lambda (test keys)
  (%check-keys keys :key :test :test-not)
  (let ((test (%procedure test)) (key (%apply %key-of keys))) (lambda (element) (test (key element)))))

;; cl:endp el:cl-endp -- Whether a list is empty.
(lambda (items) (if (listp items) (null items) (%not-a-list items)))

;; cl:nthcdr -- A list without so many of its elements.
(lambda (count items)
  (do ((items items (cdr items)) (count (%index count (1+ (abs count)) items) (1- count)))
      ((or (= count 0) (null items)) items)))

;; cl:last el:last -- The last pair of a list, or the last so many.
(lambda (items &optional count)
  (if count (cl:nthcdr (max 0 (- (length (%tails items)) count)) items) (last items)))

;; cl:butlast -- A list without its last element, or its last so many.
(lambda (items &optional count) (list-head items (max 0 (- (length (%tails items)) (%count (or count 1))))))

;;! cl:nbutlast -- The same, by altering it.
(lambda (items &optional count) (%relinked (cl:butlast (%tails items) count)))

;; cl:list-length el:proper-list-p -- The length of a list, or false if it has no end.
(lambda (items) (and (list? items) (length items)))

;; cl:make-list -- A list of so many of one element.
(lambda (count &key initial-element) (make-list count initial-element))

;; cl:tailp el:cl-tailp -- Whether the first operand is a tail of the second.
(lambda (tail items) (do ((items items (cdr items))) ((or (eq items tail) (atom items)) (eq items tail))))

;; cl:ldiff el:cl-ldiff -- The elements before such a tail.
(lambda (items tail)
  (cond ((eq items tail) nil) ((atom items) items) (t (cons (car items) (cl:ldiff (cdr items) tail)))))

;; cl:mapc -- Calls a procedure on the elements of lists, and gives the first list.
(lambda (procedure items . others) (%apply for-each procedure items others) items)

;;! cl:mapcan el:mapcan el:cl-mapcan -- The results of `mapcar`, joined by altering them.
(lambda (procedure . lists) (%apply nconc (%apply map procedure (map %as-list lists))))

;; cl:maplist el:cl-maplist -- The results of a procedure on lists, on their cdrs, and so on.
(lambda (procedure . lists) (%apply map procedure (map %tails lists)))

;; cl:mapl el:cl-mapl -- The same, but gives the first list.
(lambda (procedure . lists) (%apply for-each procedure (map %tails lists)) (car lists))

;;! cl:mapcon el:cl-mapcon -- The results of `maplist`, joined by altering them.
(lambda (procedure . lists) (%apply nconc (%apply cl:maplist procedure lists)))

;; cl:member-if el:cl-member-if -- The list from its first element that passes a test.
(lambda (test items . keys) (find-tail (%on-key test keys) items))

;; cl:member-if-not el:cl-member-if-not -- From its first that fails.
(lambda (test items . keys) (%apply cl:member-if (negate test) items keys))

;; cl:member el:cl-member el:memql -- From its first that is the same as an item.
(lambda (item items . keys) (if (null keys) (memq item items) (%apply cl:member-if (%is-item item keys) items keys)))

;; %entry-by -- The first entry of an association list whose car, or cdr, passes a test.
(lambda (half test entries keys)
  (let ((passes (%on-key test keys))) (find (lambda (entry) (and (not (null entry)) (passes (half entry)))) entries)))

;; cl:assoc-if el:cl-assoc-if -- The first entry whose car passes a test.
(lambda (test entries . keys) (%entry-by car test entries keys))

;; cl:assoc-if-not -- The first whose car fails.
(lambda (test entries . keys) (%entry-by car (negate test) entries keys))

;; cl:assoc el:cl-assoc -- The first whose car is the same as an item.
(lambda (item entries . keys) (if (null keys) (assq item entries) (%entry-by car (%is-item item keys) entries keys)))

;; cl:rassoc-if el:cl-rassoc-if -- The first entry whose cdr passes a test.
(lambda (test entries . keys) (%entry-by cdr test entries keys))

;; cl:rassoc el:cl-rassoc -- The first whose cdr is the same as an item.
(lambda (item entries . keys) (%entry-by cdr (%is-item item keys) entries keys))

;; cl:pairlis -- An association list with these keys and values put in front, one at a time.
(lambda (keys values &optional (entries nil)) (fold acons entries keys values))

;; %is-among -- A test for being in a set.
(lambda (items keys) (let ((key (%apply %key-of keys))) (lambda (item) (%apply cl:member (key item) items keys))))

;; cl:adjoin el:cl-adjoin -- A set with one more element, unless it is there.
(lambda (item items . keys) (if ((%is-among items keys) item) items (cons item items)))

;; cl:union cl:nunion -- The elements that either set has.
(lambda (one other . keys)
  (if (< (length one) (length other))
      (append-reverse (remove (%is-among one keys) other) one)
      (append-reverse (remove (%is-among other keys) one) other)))

;; cl:intersection cl:nintersection -- Those that both have.
(lambda (one other . keys) (reverse (filter (%is-among other keys) one)))

;; cl:set-difference cl:nset-difference -- Those that only the first has.
(lambda (one other . keys) (if (null other) one (reverse (remove (%is-among other keys) one))))

;; cl:set-exclusive-or cl:nset-exclusive-or -- Those that only one has.
(lambda (one other . keys) (reverse (append (remove (%is-among other keys) one) (remove (%is-among one keys) other))))

;; cl:subsetp el:cl-subsetp -- Whether the second set has all of the first.
(lambda (one other . keys) (and (every (%is-among other keys) one) t))

;; %rewritten -- A tree in which a part is replaced by the cdr of what a procedure finds for it. The rest is shared.
(lambda (finder tree alters)
  (let ((found (finder tree)))
    (cond (found (cdr found))
          ((atom tree) tree)
          (t (let ((first (%rewritten finder (car tree) alters)) (rest (%rewritten finder (cdr tree) alters)))
               (cond ((and (eq first (car tree)) (eq rest (cdr tree))) tree)
                     (alters (rplaca tree first) (rplacd tree rest))
                     (t (cons first rest))))))))

;; %replacer -- Such a procedure, for the parts that pass a test.
(lambda (new test keys) (let ((passes (%on-key test keys))) (lambda (part) (and (passes part) (cons part new)))))

;; cl:subst-if el:cl-subst-if -- A tree with something new for each part that passes a test.
(lambda (new test tree . keys) (%rewritten (%replacer new test keys) tree #f))

;; cl:subst el:cl-subst -- The same, for each part that is the same as an item.
(lambda (new old tree . keys) (%rewritten (%replacer new (%is-item old keys) keys) tree #f))

;;! cl:nsubst el:cl-nsubst -- The same, by altering the tree.
(lambda (new old tree . keys) (%rewritten (%replacer new (%is-item old keys) keys) tree t))

;; cl:sublis el:cl-sublis -- A tree with the values of an association list for its keys.
(lambda (entries tree &key key test test-not)
  (let ((key (%key-of ':key key)))
    (%rewritten (lambda (part) (cl:assoc (key part) entries ':test test ':test-not test-not)) tree #f)))

;; cl:tree-equal el:cl-tree-equal -- Whether two trees have one shape and the same atoms.
(lambda (one other . keys)
  (let ((same (%apply %sameness keys)))
    (let compare ((one one) (other other))
      (if (consp one)
          (and (consp other) (compare (car one) (car other)) (compare (cdr one) (cdr other)))
          (and (atom other) (same one other) t)))))

;;! %setf-nth -- Alters the element of a list at an index.
(lambda (new index items) (rplaca (cl:nthcdr index items) new) new)

;;! %setf-fourth -- Alters the fourth.
(lambda (new items) (%setf-nth new 3 items))

;;! %setf-fifth -- Alters the fifth.
(lambda (new items) (%setf-nth new 4 items))

;;! %setf-sixth -- Alters the sixth.
(lambda (new items) (%setf-nth new 5 items))

;; cl:subst-if-not -- A tree with a new part for each that fails a test.
(lambda (new test tree . keys) (%apply cl:subst-if new (cl:complement test) tree keys))
