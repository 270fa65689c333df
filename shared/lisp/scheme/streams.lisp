; The streams of MIT Scheme and SICP: a pair of an element and a promise.

;; scheme:the-empty-stream scheme:stream-nil scheme:empty -- The empty list.
nil

;; scheme:stream-car scheme:stream-first -- The first element.
(lambda (stream) (car stream))

;;! scheme:stream-cdr scheme:stream-rest -- The others.
(lambda (stream) (force (cdr stream)))

;; scheme:stream-pair? -- Whether it is a stream that is not empty.
(lambda (value) (and (consp value) (promise? (cdr value))))

;;! scheme:stream-tail -- A stream without so many of its elements.
(lambda (stream count) (do ((stream stream (stream-cdr stream)) (count count (1- count))) ((= count 0) stream)))

;;! scheme:stream-ref -- The element at an index.
(lambda (stream index) (car (stream-tail stream index)))

;;! scheme:stream->list -- A list of its elements, or of the first so many.
(lambda (stream &optional (most -1))
  (do ((stream stream (if (= most 1) nil (stream-cdr stream))) (most most (1- most)) (done nil (cons (car stream) done)))
      ((or (null stream) (= most 0)) (reverse done))))

;;! scheme:list->stream -- A stream of the elements of a list.
(lambda (items) (fold-right (lambda (item rest) (cons item (make-promise rest))) nil items))

;;! scheme:stream -- A stream of the operands.
(lambda items (list->stream items))

;;! scheme:stream-head -- A stream of the first so many elements.
(lambda (stream count) (list->stream (list-head (stream->list stream count) count)))

;;! scheme:stream-map -- A stream of a procedure's results on the elements of streams.
(lambda (procedure . streams)
  (if (%all-go-on streams)
      (cons-stream (%apply procedure (%cars streams)) (%apply scheme:stream-map procedure (map stream-cdr streams)))
      nil))

;;! scheme:stream-filter -- A stream of the elements that pass a test.
(lambda (test stream)
  (cond ((null stream) nil)
        ((test (car stream)) (cons-stream (car stream) (scheme:stream-filter test (stream-cdr stream))))
        (t (scheme:stream-filter test (stream-cdr stream)))))

;;! scheme:stream-for-each -- Calls a procedure on each element.
(lambda (procedure stream) (do ((stream stream (stream-cdr stream))) ((null stream) (%void)) (procedure (car stream))))

;;! scheme:stream-append -- A stream of the elements of all.
(lambda streams
  (cond ((null streams) nil)
        ((null (car streams)) (%apply scheme:stream-append (cdr streams)))
        (t (cons-stream (caar streams) (%apply scheme:stream-append (stream-cdr (car streams)) (cdr streams))))))
