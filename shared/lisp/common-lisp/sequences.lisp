; Common Lisp's sequences: lists, vectors and strings alike.

;; cl:length el:length el:seq-length -- How many elements it has.
(lambda (sequence) (if (listp sequence) (length sequence) (%size sequence)))

;; cl:elt -- The element at an index.
(lambda (sequence index)
  (if (listp sequence)
      (let ((tail (cl:nthcdr index sequence))) (if (null tail) (%index index 0 sequence) (car tail)))
      (%element sequence (%index index (%size sequence) sequence))))

;;! %setf-elt %setf-seq-elt -- Alters that element.
(lambda (new sequence index)
  (cl:elt sequence index)
  (if (listp sequence) (%setf-nth new index sequence) (%setf-aref new sequence index)))

;; %part -- A list of the elements from a start to an end.
(lambda (sequence start end)
  (if (listp sequence)
      (let* ((bound (1+ (length sequence))) (end (%index (or end (1- bound)) bound sequence)))
        (sublist sequence (%index (or start 0) (1+ end) sequence) end))
      (%listed sequence start end)))

;; cl:subseq -- A new sequence, from a start to an end.
(lambda (sequence start &optional end) (%as-kind-of (%part sequence start end) sequence))

;;! %setf-subseq -- Alters that part.
(lambda (new sequence start &optional end) (cl:replace sequence new ':start1 start ':end1 end) new)

;; cl:copy-seq el:copy-sequence el:cl-copy-seq el:seq-copy -- A new sequence with the same elements.
(lambda (sequence) (if (record? sequence) (cl:copy-structure sequence) (cl:subseq sequence 0)))

;; cl:reverse el:reverse el:seq-reverse -- A new one with them in the opposite order.
(lambda (sequence) (%as-kind-of (reverse (%as-list sequence)) sequence))

;;! cl:nreverse el:nreverse -- The same, by altering it.
(lambda (sequence) (if (listp sequence) (reverse! sequence) (%refilled sequence 0 (reverse (%listed sequence)))))

;; %of-type -- A list, as the type of sequence that is named.
(lambda (type items)
  (let ((name (if (consp type) (car type) type)) (element (and (consp type) (consp (cdr type)) (cadr type))))
    (case name
      ((list cons) items)
      ((string simple-string base-string) (list->string items))
      ((vector simple-vector array simple-array)
       (cl:make-array (length items) ':element-type element ':initial-contents items))
      ((bit-vector simple-bit-vector) (%of-type '(vector bit) items))
      (else (%lacking (cl:format #f "sequences of the type `~a`" type))))))

;; cl:make-sequence -- A sequence of a type, with so many of one element.
(lambda (type count &key (initial-element (if (eq type 'list) nil 0))) (%of-type type (make-list count initial-element)))

;; cl:concatenate el:cl-concatenate el:seq-concatenate -- A sequence of a type, with the elements of all.
(lambda (type . sequences) (%of-type type (list-copy (append-map %as-list sequences))))

;; cl:map el:cl-map el:map -- A sequence of a type, with a procedure's results on the elements of sequences.
(lambda (type procedure sequence . others)
  (let ((lists (map %as-list (cons sequence others))))
    (if (null type) (progn (%apply for-each procedure lists) nil) (%of-type type (%apply map procedure lists)))))

;;! cl:map-into -- Puts such results into a sequence.
(lambda (target procedure . sequences)
  (let ((lists (map %as-list (cons target sequences))))
    (%refilled target 0 (%apply map (lambda (old . operands) (%apply procedure operands)) lists))))

;; cl:some el:cl-some el:some -- The first true result of a test on the elements of sequences.
(lambda (test . sequences) (%apply any (%procedure test) (map %as-list sequences)))

;; cl:every el:cl-every el:every el:seq-every-p -- Whether all are true.
(lambda (test . sequences) (and (%apply every (%procedure test) (map %as-list sequences)) t))

;; cl:notany el:cl-notany -- Whether none is.
(lambda (test . sequences) (not (%apply cl:some test sequences)))

;; cl:notevery el:cl-notevery -- Whether not all are.
(lambda (test . sequences) (not (%apply cl:every test sequences)))

;; cl:reduce el:cl-reduce el:reduce -- Combines the elements, two at a time.
(lambda (combine sequence &key key start end from-end (initial-value #f is-given))
  (let* ((combine (%procedure combine))
         (items (%each (%key-of ':key key) (%part sequence start end)))
         (ordered (if from-end (reverse items) items))
         (all (if is-given (cons initial-value ordered) ordered)))
    (cond ((null all) (combine))
          (from-end (reduce combine #f all))
          (t (reduce (lambda (item result) (combine result item)) #f all)))))

;;! cl:fill el:cl-fill el:fillarray -- Makes each element the same.
(lambda (sequence item &key start end)
  (%refilled sequence (or start 0) (make-list (length (%part sequence start end)) item)))

;;! cl:replace el:cl-replace -- Copies the elements of the second sequence into the first.
(lambda (target source &key start1 end1 start2 end2)
  (%refilled target (or start1 0) (map (lambda (old new) new) (%part target start1 end1) (%part source start2 end2))))

;; %in-order -- A test of order for elements, from one for their keys.
(lambda (less key)
  (let ((less (%procedure less)) (key (and key (%procedure key))))
    (if key (lambda (one other) (less (key one) (key other))) less)))

;;! cl:stable-sort -- Sorts a sequence by altering it.
(lambda (sequence less &key key) (%sort-in-place sequence (%in-order less key) 4))

;;! cl:sort -- The same, but the equal elements of a vector may change places.
(lambda (sequence less &key key)
  (if (listp sequence) (cl:stable-sort sequence less ':key key) (%heapsort sequence (%in-order less key))))

;; %heapsort -- Sorts a vector so as to leave equal elements where SBCL does.
(lambda (heap less)
  (labels ((exchange (one other)
             (let ((held (%element heap one))) (%setf-aref (%element heap other) heap one) (%setf-aref held heap other)))
           (greater (one other size) (if (and (< other size) (less (%element heap one) (%element heap other))) other one))
           (sink (parent size)
             (let* ((left (greater parent (+ parent parent 1) size)) (top (greater left (+ parent parent 2) size)))
               (unless (= top parent) (exchange parent top) (sink top size)))))
    (do ((parent (1- (quotient (%size heap) 2)) (1- parent))) ((< parent 0)) (sink parent (%size heap)))
    (do ((size (1- (%size heap)) (1- size))) ((< size 1) heap) (exchange 0 size) (sink 0 size))))

;; cl:merge el:cl-merge -- One sorted sequence of a type, from two.
(lambda (type left right less &key key) (%of-type type (%merged (%as-list left) (%as-list right) (%in-order less key))))

;; %agreement -- For how many elements two lists agree.
(lambda (one other key same)
  (do ((one one (cdr one)) (other other (cdr other)) (count 0 (1+ count)))
      ((or (null one) (null other) (not (same (key (car one)) (key (car other))))) count)))

;; cl:mismatch el:cl-mismatch -- The index at which two sequences first differ, or false.
(lambda (one other &key key test test-not start1 end1 start2 end2 from-end)
  (let* ((way (if from-end reverse identity))
         (left (way (%part one start1 end1)))
         (right (way (%part other start2 end2)))
         (count (%agreement left right (%key-of ':key key) (%sameness ':test test ':test-not test-not))))
    (and (not (= count (length left) (length right))) (+ (or start1 0) (if from-end (- (length left) count) count)))))

;; cl:search el:cl-search -- The index at which the first sequence is in the second, or false.
(lambda (part whole &key key test test-not start1 end1 start2 end2 from-end)
  (let* ((sought (%part part start1 end1))
         (size (length sought))
         (key (%key-of ':key key))
         (same (%sameness ':test test ':test-not test-not))
         (tails (append (%tails (%part whole start2 end2)) (list nil)))
         (found (cl:position-if (lambda (tail) (= (%agreement sought tail key same) size)) tails ':from-end from-end)))
    (and found (+ (or start2 0) found))))
