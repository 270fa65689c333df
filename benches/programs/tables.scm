; Vectors: shortest paths between all pairs of a graph, and a heap sort.
; race: scheme
; answer: 53428
(define (tabulate size element)
  (let ((row (make-vector size 0)))
    (do ((i 0 (+ i 1))) ((= i size) row) (vector-set! row i (element i)))))

(define (shorten! paths)
  (let ((size (vector-length paths)))
    (do ((via 0 (+ via 1))) ((= via size) paths)
      (do ((from 0 (+ from 1))) ((= from size))
        (let ((row (vector-ref paths from)) (onward (vector-ref paths via)))
          (do ((to 0 (+ to 1))) ((= to size))
            (let ((detour (+ (vector-ref row via) (vector-ref onward to))))
              (if (< detour (vector-ref row to)) (vector-set! row to detour)))))))))

(define (swap! row i j)
  (let ((held (vector-ref row i)))
    (vector-set! row i (vector-ref row j))
    (vector-set! row j held)))

(define (sink! row parent end)
  (let* ((left (+ (* 2 parent) 1))
         (child (if (and (< (+ left 1) end) (< (vector-ref row left) (vector-ref row (+ left 1)))) (+ left 1) left)))
    (when (and (< child end) (< (vector-ref row parent) (vector-ref row child)))
      (swap! row parent child)
      (sink! row child end))))

(define (heap-sort! row)
  (let ((size (vector-length row)))
    (do ((parent (quotient size 2) (- parent 1))) ((< parent 0)) (sink! row parent size))
    (do ((end (- size 1) (- end 1))) ((= end 0) row)
      (swap! row 0 end)
      (sink! row 0 end))))

(define (scatter i) (modulo (* (+ i 7) (+ i 11) 7919) 100003))
(define paths (shorten! (tabulate 220 (lambda (from) (tabulate 220 (lambda (to) (scatter (+ (* from 220) to))))))))
(display (+ (vector-ref (vector-ref paths 3) 200) (vector-ref (heap-sort! (tabulate 200000 scatter)) 100000)))
