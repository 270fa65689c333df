; Common Lisp's arrays and hash tables.
;
; An array that is no plain vector or string has four parts: 0 its dimensions, 1 its fill pointer, 2 its flavour (0 for
; anything, 1 for characters, 2 for bits) and 3 its elements, a row at a time.

;; %flattened -- The elements of nested sequences, which must have these dimensions.
(lambda (contents dimensions)
  (cond ((null dimensions) (list contents))
        ((= (cl:length contents) (car dimensions))
         (append-map (lambda (row) (%flattened row (cdr dimensions))) (%as-list contents)))
        (t (%expected (cl:format #f "~d elements" (car dimensions)) contents))))

;; cl:make-array -- An array with these dimensions.
(lambda (shape &key element-type (initial-element #f is-filled) (initial-contents #f has-contents) adjustable fill-pointer)
  (let* ((dimensions (if (listp shape) shape (list shape)))
         (size (%apply * dimensions))
         (flavour (case element-type ((character base-char standard-char) 1) ((bit) 2) (else 0)))
         (blank (cond ((= flavour 1) #\nul) ((memq element-type '(single-float double-float)) 0.0) (t 0)))
         (elements (if has-contents
                       (list->vector (%flattened initial-contents dimensions))
                       (make-vector size (if is-filled initial-element blank)))))
    (cond ((or adjustable fill-pointer (= flavour 2) (/= (length dimensions) 1))
           (let ((fill (cond ((eq fill-pointer t) size) (fill-pointer (%index fill-pointer (1+ size) elements)) (t nil))))
             (%new-array (list->vector dimensions) fill flavour elements)))
          ((= flavour 1) (vector->string elements))
          (t elements))))

;; cl:arrayp el:arrayp -- Whether it is an array, a vector or a string.
(lambda (value) (or (vector? value) (stringp value) (%array? value)))

;; cl:array-dimensions -- A list of its dimensions.
(lambda (array) (if (%array? array) (vector->list (%array-part array 0)) (list (%size array))))

;; cl:array-dimension -- One of them.
(lambda (array axis) (cl:elt (cl:array-dimensions array) axis))

;; cl:array-rank -- How many there are.
(lambda (array) (length (cl:array-dimensions array)))

;; cl:array-total-size -- Their product.
(lambda (array) (%apply * (cl:array-dimensions array)))

;; cl:vectorp -- Whether it is an array with one dimension.
(lambda (value) (and (cl:arrayp value) (= (cl:array-rank value) 1)))

;; cl:array-in-bounds-p -- Whether an array has an element at these indices.
(lambda (array . indices) (every (lambda (index bound) (< -1 index bound)) indices (cl:array-dimensions array)))

;; cl:row-major-aref -- Its element at an index, counted a row at a time.
(lambda (array index) (%element (if (%array? array) (%array-part array 3) array) index))

;;! %setf-row-major-aref -- Alters that element.
(lambda (new array index) (%setf-aref new (if (%array? array) (%array-part array 3) array) index))

;; cl:array-has-fill-pointer-p -- Whether only some of its elements count.
(lambda (array) (and (%array? array) (numberp (%array-part array 1))))

;; cl:fill-pointer -- How many do.
(lambda (array)
  (if (cl:array-has-fill-pointer-p array) (%array-part array 1) (%expected "an array with a fill pointer" array)))

;;! %setf-fill-pointer -- Alters that.
(lambda (new array) (cl:fill-pointer array) (%set-array-part array 1 (%index new (1+ (cl:array-total-size array)) array)))

;;! cl:vector-push -- Adds an element if there is room, and gives its index.
(lambda (item array)
  (let ((index (cl:fill-pointer array)))
    (and (< index (cl:array-total-size array))
         (progn (%setf-aref item array index) (%set-array-part array 1 (1+ index)) index))))

;;! cl:vector-push-extend -- The same, but makes room.
(lambda (item array &optional extension)
  (let ((size (cl:fill-pointer array)))
    (when (= size (cl:array-total-size array)) (cl:adjust-array array (+ size (or extension (max size 1)))))
    (cl:vector-push item array)))

;;! cl:vector-pop -- Takes the last element off.
(lambda (array) (%element array (%setf-fill-pointer (1- (cl:fill-pointer array)) array)))

;;! cl:adjust-array -- A vector of another size, which is the same one if that is adjustable.
(lambda (array shape &key (initial-element #f is-filled) fill-pointer element-type)
  (let* ((size (if (consp shape) (car shape) shape))
         (old (if (%array? array) (%array-part array 3) array))
         (elements (make-vector size (cond (is-filled initial-element) ((stringp array) #\nul) (t 0)))))
    (unless (cl:vectorp array) (%lacking "`adjust-array` for several dimensions"))
    (%refilled elements 0 (%listed old))
    (cond ((%array? array)
           (when (cl:array-has-fill-pointer-p array)
             (%set-array-part array 1 (%index (if (eq fill-pointer t) size (or fill-pointer (cl:fill-pointer array))) (1+ size) array)))
           (%set-array-part array 3 elements)
           (%set-array-part array 0 (vector size))
           array)
          (t (%like (%listed elements) array)))))

;; cl:make-hash-table -- An empty hash table.
(lambda (&key (test eql) size rehash-size rehash-threshold)
  (let ((number (cl:position (%bare (cl:coerce test 'function)) (list eq eql cl:equal equal cl:equalp))))
    (%make-table (or number (%lacking "hash tables with a test of their own")))))

;;! cl:gethash -- The value for a key, and whether there is one.
(lambda (key table &optional default)
  (let* ((none (%new-pair nil)) (value (hash-table-ref/default table key none)))
    (if (eq value none) (values default #f) (values value t))))

;;! %setf-gethash -- Gives a key a value.
(lambda (new key table &optional default) (hash-table-set! table key new) new)

;;! cl:remhash -- Takes a key out, and says whether it was there.
(lambda (key table) (%table-remove table key))

;; cl:maphash el:maphash -- Calls a procedure on each key and its value.
(lambda (procedure table) (hash-table-walk table (%procedure procedure)) nil)

;; cl:array-element-type -- `character`, `bit` or `t`. No array is kept to any other type.
(lambda (array)
  (cond ((stringp array) 'character)
        ((and (%array? array) (= (%array-part array 2) 2)) 'bit)
        ((cl:arrayp array) t)
        (t (%expected "an array" array))))
