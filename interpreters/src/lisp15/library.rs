//! The primitives that LISP 1.5 adds. A name that starts with `%` is a mechanism lent by the machine.

use funarg_shared::Primitive;

pub(super) static PRIMITIVES: &[Primitive] = &[
    Primitive::in_lisp(
        "eval",
        "The value of a form, on the given association list or else the current one.",
        "(lambda (form . alist) (if (consp alist) ((%funarg %eval (car alist)) form) (%eval form)))",
    ),
    Primitive::in_lisp(
        "apply",
        "`(apply f operands alist)` calls `f` on that association list. Otherwise it is the usual `apply`.",
        "(lambda (f operands . more)
           (if (and (consp more) (null (cdr more)) (listp operands) (or (null (car more)) (consp (caar more))))
               (%apply (%funarg f (car more)) operands)
               (%apply %apply f operands more)))",
    ),
    Primitive::in_lisp(
        "cset",
        "Gives a symbol a constant value.",
        "(lambda (name value) (%set-value name 'constant value))",
    ),
    Primitive::in_lisp(
        "get",
        "A property of a symbol, or `nil`.",
        "(lambda (name indicator)
           (cond ((eq indicator 'apval) (and (%has-value name 'constant) (list (%value name 'constant))))
                 ((assq indicator (%properties name)) (cdr (assq indicator (%properties name))))
                 ((and (eq indicator 'expr) (%has-value name 'procedure)) (%value name 'procedure))))",
    ),
    Primitive::in_lisp(
        "put",
        "`(put name indicator value)` sets a property. `expr`, `fexpr` and `apval` give the name a meaning.",
        "(lambda (name indicator value)
           (case indicator
             (expr (%set-value name 'procedure value))
             (fexpr (%set-value name 'procedure (%fexpr (lambda operands (value operands (%alist))))))
             (apval (cset name (if (consp value) (car value) value))))
           (%set-properties name (cons (cons indicator value)
                                       (filter (lambda (old) (not (eq (car old) indicator))) (%properties name))))
           value)",
    ),
    Primitive::in_lisp(
        "deflist",
        "Sets one property of several symbols, from a list of `(name value)`. Gives the names.",
        "(lambda (entries indicator)
           (mapcar (lambda (entry) (put (car entry) indicator (cadr entry)) (car entry)) entries))",
    ),
    Primitive::in_lisp(
        "maplist",
        "`(maplist list f)`: the results of `f` on the list and on each of its tails.",
        "(lambda (items f) (if (null items) nil (cons (f items) (maplist (cdr items) f))))",
    ),
    Primitive::in_lisp(
        "pairlis",
        "Pairs names with values, in front of an association list.",
        "(lambda (names values &optional (alist nil)) (append (mapcar cons names values) alist))",
    ),
    Primitive::in_lisp(
        "subst",
        "`(subst new old tree)`: the tree, with `new` for every part that is `equal` to `old`.",
        "(lambda (new old tree)
           (cond ((equal old tree) new)
                 ((atom tree) tree)
                 (t (cons (subst new old (car tree)) (subst new old (cdr tree))))))",
    ),
    Primitive::in_lisp(
        "sublis",
        "A tree, with each atom that an association list has replaced by its value there.",
        "(lambda (alist tree)
           (cond ((consp tree) (cons (sublis alist (car tree)) (sublis alist (cdr tree))))
                 ((assq tree alist) (cdr (assq tree alist)))
                 (t tree)))",
    ),
    Primitive::in_lisp(
        "trace",
        "Makes the named procedures print their operands and their values.",
        "(lambda (names)
           (untrace names)
           (dolist (name names)
             (let ((plain (%value name 'procedure)))
               (put name '%untraced plain)
               (%set-value name 'procedure
                 (lambda operands
                   (format t \"~a ~a ~a~%\" 'arguments 'of name)
                   (for-each print operands)
                   (let ((result (%apply plain operands)))
                     (format t \"~a ~a ~a~%\" 'value 'of name)
                     (print result))))
               (put name '%traced (%value name 'procedure)))))",
    ),
    Primitive::in_lisp(
        "untrace",
        "Undoes `trace`.",
        "(lambda (names)
           (dolist (name names)
             (when (and (get name '%traced) (eq (get name '%traced) (%value name 'procedure)))
               (%set-value name 'procedure (get name '%untraced)))))",
    ),
];
