; The functions of Backus's FP (1978), and those that Berkeley FP adds. A sequence is a list.
;
; Each looks at no more of its operand than it must. So where pairs are lazy, a ⊥ inside a sequence may never be met.

;; %fp-two -- The operand of a function, if it is a sequence of two.
(lambda (name x) (if (and (consp x) (consp (cdr x)) (null (cddr x))) x (%undefined-on name x)))

;; %fp-sequence -- A part of the operand of a function, if that part is a sequence.
(lambda (name x part) (if (listp part) part (%undefined-on name x)))

;; %fp-full -- The operand of a function, if it is a sequence with some elements.
(lambda (name x) (if (consp x) x (%undefined-on name x)))

;; %fp-numbers -- The operand of a function, if it is two numbers.
(lambda (name x) (if (and (numberp (car (%fp-two name x))) (numberp (cadr x))) x (%undefined-on name x)))

;; %fp-divisible -- The same, if the second is not zero.
(lambda (name x) (if (zerop (cadr (%fp-numbers name x))) (%undefined-on name x) x))

;; %fp-truths -- The operand of a function, if it is two truths.
(lambda (name x) (if (and (boolean? (car (%fp-two name x))) (boolean? (cadr x))) x (%undefined-on name x)))

;; %fp-equal -- Whether two objects are the same. Numbers are compared by their values.
(lambda (a b)
  (cond ((and (numberp a) (numberp b)) (= a b))
        ((and (consp a) (consp b)) (and (%fp-equal (car a) (car b)) (%fp-equal (cdr a) (cdr b))))
        ((or (consp a) (consp b)) #f)
        (t (equal a b))))

;; %fp-map -- What a function gives for each element.
(lambda (f items) (if (null items) nil (cons (f (car items)) (%fp-map f (cdr items)))))

;; %fp-append -- The elements of one list, and then those of another.
(lambda (a b) (if (null a) b (cons (car a) (%fp-append (cdr a) b))))

;; %fp-take -- The first so many elements.
(lambda (count items) (if (zerop count) nil (cons (car items) (%fp-take (1- count) (cdr items)))))

;; %fp-drop -- The rest.
(lambda (count items) (if (zerop count) items (%fp-drop (1- count) (cdr items))))

;; %fp-halves -- Two lists, of which the first has any odd element.
(lambda (items)
  (let ((count (quotient (1+ (length items)) 2)))
    (list (%fp-take count items) (%fp-drop count items))))

;; %fp-element -- For the function with a name and an operand, an element by its number, which counts from the right if it is negative.
(lambda (name x number items)
  (do ((left (if (listp items) items nil) (cdr left))
       (wanted (if (and (< number 0) (listp items)) (+ (length items) number 1) number) (1- wanted)))
      ((or (null left) (<= wanted 1))
       (if (and (consp left) (= wanted 1)) (car left) (%undefined-on name x)))))

; The functional forms.

;; %fp-select -- A selector.
(lambda (name number x) (%fp-element name x number x))

;; %fp-test -- What the test of a condition or a loop has given, if that is a truth.
(lambda (name truth) (if (boolean? truth) truth (%undefined-on name truth)))

;; %fp-apply-to-all -- The form α.
(lambda (name f x) (%fp-map f (%fp-sequence name x x)))

;; %fp-insert -- The form /. It is given a list of the unit of its function, if there is one.
(lambda (name f units x)
  (cond ((and (null x) (consp units)) (car units))
        ((null (cdr (%fp-full name x))) (car x))
        (t (f (list (car x) (%fp-insert name f units (cdr x)))))))

;; %fp-tree-insert -- The form |, likewise.
(lambda (name f units x)
  (cond ((and (null x) (consp units)) (car units))
        ((null (cdr (%fp-full name x))) (car x))
        (t (f (%fp-map (lambda (half) (%fp-tree-insert name f units half)) (%fp-halves x))))))

;; %fp-while -- The form while.
(lambda (name p f x) (if (%fp-test name (p x)) (%fp-while name p f (f x)) x))

; Backus's primitives.

;; fp:id -- Its operand.
(lambda (x) x)

;; fp:tl -- All but the first element.
(lambda (x) (cdr (%fp-full "tl" x)))

;; fp:tlr fp:front -- All but the last element.
(lambda (x) (if (null (cdr (%fp-full "tlr" x))) nil (cons (car x) (fp:tlr (cdr x)))))

;; fp:atom -- Whether it is an atom, as <> is.
(lambda (x) (not (consp x)))

;; fp:null -- Whether it is <>.
(lambda (x) (null x))

;; fp:eq fp:= -- Whether the two elements are the same.
(lambda (x) (%fp-equal (car (%fp-two "eq" x)) (cadr x)))

;; fp:reverse -- The elements in the opposite order.
(lambda (x) (reverse (%fp-sequence "reverse" x x)))

;; fp:length -- The number of elements.
(lambda (x) (length (%fp-sequence "length" x x)))

;; fp:distl -- <y <a b>> gives <<y a> <y b>>.
(lambda (x) (%fp-map (lambda (z) (list (car x) z)) (%fp-sequence "distl" x (cadr (%fp-two "distl" x)))))

;; fp:distr -- <<a b> y> gives <<a y> <b y>>.
(lambda (x) (%fp-map (lambda (z) (list z (cadr x))) (%fp-sequence "distr" x (car (%fp-two "distr" x)))))

;; fp:apndl -- <y <a b>> gives <y a b>.
(lambda (x) (%fp-two "apndl" x) (cons (car x) (%fp-sequence "apndl" x (cadr x))))

;; fp:apndr -- <<a b> y> gives <a b y>.
(lambda (x) (%fp-append (%fp-sequence "apndr" x (car (%fp-two "apndr" x))) (cdr x)))

;; fp:rotl -- The first element moved to the end.
(lambda (x) (if (null (%fp-sequence "rotl" x x)) x (%fp-append (cdr x) (list (car x)))))

;; fp:rotr -- The last element moved to the front.
(lambda (x) (if (null (%fp-sequence "rotr" x x)) x (cons (fp:last x) (fp:tlr x))))

;; fp:trans fp:Trans -- Sequences of one length, with rows and columns exchanged.
(lambda (x)
  (let columns ((rows (%fp-sequence "trans" x x)))
    (cond ((every (lambda (row) (null row)) rows) nil)
          ((every (lambda (row) (consp row)) rows)
           (cons (%fp-map (lambda (row) (car row)) rows) (columns (%fp-map (lambda (row) (cdr row)) rows))))
          (t (%undefined-on "trans" x)))))

;; fp:+ -- The sum of two numbers.
(lambda (x) (+ (car (%fp-numbers "+" x)) (cadr x)))

;; fp:- -- The difference of two numbers.
(lambda (x) (- (car (%fp-numbers "-" x)) (cadr x)))

;; fp:× -- The product of two numbers.
(lambda (x) (* (car (%fp-numbers "×" x)) (cadr x)))

;; fp:÷ -- The quotient of two numbers, which is a float unless it is whole.
(lambda (x) (%really-over (car (%fp-divisible "÷" x)) (cadr x)))

;; fp:and -- Whether both of two truths are T.
(lambda (x) (and (car (%fp-truths "and" x)) (cadr x)))

;; fp:or -- Whether either of two truths is T.
(lambda (x) (or (car (%fp-truths "or" x)) (cadr x)))

;; fp:not -- The other truth.
(lambda (x) (not (%fp-test "not" x)))

; Berkeley's.

;; fp:* -- The product of two numbers.
(lambda (x) (* (car (%fp-numbers "*" x)) (cadr x)))

;; fp:/ -- The quotient of two numbers, truncated if both are integers.
(lambda (x) (%over (car (%fp-divisible "/" x)) (cadr x)))

;; fp:mod -- What is left of one number by another, with the sign of the second.
(lambda (x) (- (car (%fp-divisible "mod" x)) (* (cadr x) (scheme:floor (scheme:/ (car x) (cadr x))))))

;; fp:< -- Whether the first of two numbers is less.
(lambda (x) (< (car (%fp-numbers "<" x)) (cadr x)))

;; fp:> -- Whether the first of two numbers is greater.
(lambda (x) (> (car (%fp-numbers ">" x)) (cadr x)))

;; fp:<= fp:≤ -- Whether the first of two numbers is not greater.
(lambda (x) (<= (car (%fp-numbers "<=" x)) (cadr x)))

;; fp:>= fp:≥ -- Whether the first of two numbers is not less.
(lambda (x) (>= (car (%fp-numbers ">=" x)) (cadr x)))

;; fp:~= fp:≠ -- Whether the two elements differ.
(lambda (x) (not (%fp-equal (car (%fp-two "~=" x)) (cadr x))))

;; fp:xor -- Whether just one of two truths is T.
(lambda (x) (not (eq (car (%fp-truths "xor" x)) (cadr x))))

;; fp:first -- The first element, or <> if there is none.
(lambda (x) (if (null (%fp-sequence "first" x x)) x (car x)))

;; fp:last -- The last element, or <> if there is none.
(lambda (x) (if (null (%fp-sequence "last" x x)) x (%fp-element "last" x -1 x)))

;; fp:pick -- <2 <a b c>> gives b. A negative number counts from the right.
(lambda (x)
  (if (exact-integer? (car (%fp-two "pick" x))) (%fp-element "pick" x (car x) (cadr x)) (%undefined-on "pick" x)))

;; fp:concat -- The elements of each element.
(lambda (x)
  (let joined ((part nil) (later (%fp-sequence "concat" x x)))
    (cond ((consp part) (cons (car part) (joined (cdr part) later)))
          ((null later) nil)
          (t (joined (%fp-sequence "concat" x (car later)) (cdr later))))))

;; fp:pair -- <a b c> gives <<a b> <c>>.
(lambda (x)
  (if (null (cdr (%fp-full "pair" x)))
      (list x)
      (cons (list (car x) (cadr x)) (if (null (cddr x)) nil (fp:pair (cddr x))))))

;; fp:split -- <a b c> gives <<a b> <c>>, and any other sequence its two halves likewise.
(lambda (x) (%fp-halves (%fp-full "split" x)))

;; fp:iota -- 3 gives <1 2 3>.
(lambda (x)
  (if (and (exact-integer? x) (>= x 0))
      (let from ((next 1)) (if (> next x) nil (cons next (from (1+ next)))))
      (%undefined-on "iota" x)))

;; fp:sin -- The sine.
(lambda (x) (if (numberp x) (scheme:sin (inexact x)) (%undefined-on "sin" x)))

;; fp:cos -- The cosine.
(lambda (x) (if (numberp x) (scheme:cos (inexact x)) (%undefined-on "cos" x)))

;; fp:asin -- The inverse of the sine.
(lambda (x) (if (and (numberp x) (<= -1 x 1)) (scheme:asin (inexact x)) (%undefined-on "asin" x)))

;; fp:acos -- The inverse of the cosine.
(lambda (x) (if (and (numberp x) (<= -1 x 1)) (scheme:acos (inexact x)) (%undefined-on "acos" x)))

;; fp:exp -- A power of e.
(lambda (x) (if (numberp x) (scheme:exp (inexact x)) (%undefined-on "exp" x)))

;; fp:log -- The natural logarithm.
(lambda (x) (if (and (numberp x) (> x 0)) (scheme:log (inexact x)) (%undefined-on "log" x)))

;;! fp:out -- Its operand, which it also prints.
(lambda (x) (print x) x)
