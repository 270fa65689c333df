; Scheme's vectors, bytevectors and hash tables, and SMoL's names for the first.

;;! scheme:vector-fill! -- Makes each element the same, from a start to an end.
(lambda (vector item &optional (start 0) (end (vector-length vector)))
  (do ((index start (1+ index))) ((>= index end) (%void)) (vector-set! vector index item)))

;; scheme:vector-copy scheme:subvector scheme:bytevector-copy -- A new one, from a start to an end.
(lambda (vector . bounds) (%like (%apply %listed vector bounds) vector))

;; scheme:vector-append -- A vector of the elements of all.
(lambda vectors (list->vector (append-map vector->list vectors)))

;; scheme:vector-map -- A vector of a procedure's results on the elements of vectors.
(lambda (procedure vector . others)
  (list->vector (if (null others)
                    (%each procedure (vector->list vector))
                    (%apply map procedure (map vector->list (cons vector others))))))

;; scheme:build-vector scheme:make-initialized-vector -- A vector of a procedure's results for so many indices.
(lambda (count procedure) (list->vector (list-tabulate count procedure)))

;; scheme:vector-grow -- A longer vector that starts as this one does.
(lambda (vector length) (%refilled (make-vector length) 0 (vector->list vector)))

;; scheme:bytevector-append -- A bytevector of the bytes of all.
(lambda parts (%like (append-map %listed parts) (bytevector)))

;;! scheme:bytevector-copy! -- Copies bytes into the first operand, from an index on.
(lambda (target start source . bounds)
  (do ((bytes (%apply %listed source bounds) (cdr bytes)) (index start (1+ index)))
      ((null bytes) (%void))
    (bytevector-u8-set! target index (car bytes))))

;; scheme:mvec scheme:ivec scheme:mpair -- SMoL's `vector`.
(lambda items (list->vector items))

;; scheme:vec-len -- SMoL's `vector-length`.
(lambda (vector) (vector-length vector))

;; scheme:vec-ref -- SMoL's `vector-ref`.
(lambda (vector index) (vector-ref vector index))

;;! scheme:vec-set! -- SMoL's `vector-set!`.
(lambda (vector index new) (vector-set! vector index new))

;;! scheme:set-left! -- Alters the first element of a pair of SMoL's.
(lambda (pair new) (vector-set! pair 0 new))

;;! scheme:set-right! -- Alters the second.
(lambda (pair new) (vector-set! pair 1 new))

;; scheme:make-hash-table scheme:make-equal-hash-table scheme:make-string-hash-table -- An empty hash table.
(lambda (&optional (same equal) . others)
  (cond ((or (eq same eq?) (eq same eqv?)) (%make-table 1))
        ((or (number? same) (memq same (list equal equal? string=? char=? =))) (%make-table 3))
        (t (%lacking "hash tables with a test of their own"))))

;; scheme:make-strong-eqv-hash-table scheme:make-eqv-hash-table scheme:make-eq-hash-table -- One that compares by `eqv?`.
(lambda size (%make-table 1))

;; scheme:alist->hash-table -- One with the entries of an association list.
(lambda (entries . others)
  (let ((table (%apply make-hash-table others)))
    (for-each (lambda (entry) (hash-table-set! table (car entry) (cdr entry))) (reverse entries))
    table))

;; scheme:hash-table-exists? scheme:hash-table-contains? -- Whether a table has a key.
(lambda (table key) (let ((none (%new-pair nil))) (not (eq (hash-table-ref/default table key none) none))))

;; scheme:hash-table-ref -- The value for a key, or else what a procedure gives.
(lambda (table key &optional failure (success identity))
  (cond ((hash-table-exists? table key) (success (hash-table-ref/default table key)))
        (failure (failure))
        (t (%expected "a key that is in the table" key))))

;;! scheme:hash-set! scheme:hashv-set! scheme:hashq-set! -- Gives a key a value, and gives that.
(lambda (table key value) (hash-table-set! table key value) value)

;;! scheme:hash-table-delete! scheme:hash-table/remove! scheme:hash-remove! scheme:hashv-remove! scheme:hashq-remove! -- Takes a key out of a table.
(lambda (table key) (%table-remove table key) (%void))

;;! scheme:hash-table-update! -- Applies a procedure to the value for a key.
(lambda (table key change &optional failure) (hash-table-set! table key (change (hash-table-ref table key failure))))

;;! scheme:hash-table-update!/default -- The same, with a value for a key that is new.
(lambda (table key change default) (hash-table-set! table key (change (hash-table-ref/default table key default))))

;; scheme:hash-table-keys scheme:hash-table/key-list el:hash-table-keys -- The keys of a table.
(lambda (table) (map car (%entries table)))

;; scheme:hash-table-values scheme:hash-table/datum-list el:hash-table-values -- Its values.
(lambda (table) (map cdr (%entries table)))

;; scheme:hash-table-walk -- Calls a procedure on each key and its value.
(lambda (table procedure) (for-each (lambda (entry) (procedure (car entry) (cdr entry))) (%entries table)))

;; scheme:hash-for-each -- The same, with the procedure first.
(lambda (procedure table) (hash-table-walk table procedure))

;; scheme:hash-table-fold -- Combines each key and its value with the result so far.
(lambda (table combine result)
  (fold (lambda (entry result) (combine (car entry) (cdr entry) result)) result (%entries table)))

;; scheme:hash-fold -- The same, with the table last.
(lambda (combine result table) (hash-table-fold table combine result))

;; scheme:hash-map->list -- A list of a procedure's results on each key and its value.
(lambda (procedure table) (%each (lambda (entry) (procedure (car entry) (cdr entry))) (%entries table)))

;; scheme:hash-count -- How many of those are true.
(lambda (test table) (count identity (hash-map->list test table)))
