//! Common Lisp: the HyperSpec, as SBCL has it when it does not print prettily.

use super::{
    Brackets, Case, Decisions, Escapes, Exponents, Faults, Names, Printing, Proclamations, Quoting, Reading,
    RecordLook, memo,
};

pub(super) static COMMON_LISP: Decisions = Decisions {
    name: "common-lisp",
    prefix: "cl",
    reading: Reading {
        case: Case::Upper,
        brackets: Brackets::Letters,
        escapes: Escapes::Quoting,
        quoting: Quoting::Either,
        exponent_marks: "eEdDfFsSlL",
        has_greek_lambda: false,
        features: Some(&["sbcl", "common-lisp", "ansi-cl", "ieee-floating-point", "64-bit", "unix", "sb-unicode"]),
        packages: &["cl", "common-lisp", "cl-user", "common-lisp-user"],
        ..memo::READING
    },
    printing: Printing {
        exponents: Exponents::FromTenMillion,
        records: RecordLook::Keywords,
        character_names: &[
            ('\n', "Newline"),
            ('\t', "Tab"),
            ('\r', "Return"),
            ('\0', "Nul"),
            ('\x07', "Bel"),
            ('\x08', "Backspace"),
            ('\x0c', "Page"),
            ('\x1b', "Esc"),
            ('\x7f', "Rubout"),
        ],
        ..memo::PRINTING
    },
    is_read_as_data: true,
    is_pure: false,
    lets_no_value_travel: false,
    has_false: false,
    procedures_live_apart: Some(true),
    symbols_name_procedures: true,
    function_quotes_names: false,
    reserves_words: false,
    truth_is_constant: true,
    return_leaves_prog: false,
    loops_have_tags: true,
    splices_sequences: false,
    inner_proclamations: Proclamations::Later,
    proclaims_parameters: true,
    checked_ahead: Faults::None,
    has_infinities: false,
    has_signed_zero_remainder: false,
    tells_lookalikes_apart: true,
    output_variable: Some("*standard-output*"),
    shares: Names::new(SHARES),
    conflicts: "/ expt floor truncate print format member assoc map do dotimes defvar defparameter",
    lacks: Names::new(LACKS),
    declines: &[],
    settings: &[
        "*print-base*",
        "*print-case*",
        "*print-circle*",
        "*print-escape*",
        "*print-length*",
        "*print-level*",
        "*print-radix*",
        "*print-array*",
        "*read-base*",
        "*readtable*",
    ],
    libraries: "cl,common-lisp,cl-user,common-lisp-user",
};

const SHARES: &str = "\
    quote quasiquote unquote unquote-splicing cond if and or when unless case declare the locally proclaim \
    defun defvar defparameter lambda function let let* flet labels dolist setq setf incf decf push pop progn prog1 go \
    return catch throw block return-from tagbody unwind-protect progv multiple-value-bind multiple-value-list \
    ignore-errors handler-case handler-bind defmacro macrolet \
    cons list car cdr first second third rest caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr \
    caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr \
    rplaca rplacd append nth nconc null not eq eql atom consp listp symbolp numberp functionp + - * mod 1+ 1- = /= < \
    > <= >= zerop plusp minusp evenp oddp abs min max gcd mapcar funcall apply eval symbol-value boundp set values \
    macroexpand macroexpand-1";

const LACKS: &str = "\
    defclass defmethod defgeneric make-instance slot-… with-slots with-accessors class-… find-class change-class \
    call-next-method print-object print-unreadable-object define-condition make-condition signal cerror break \
    restart-… invoke-restart… find-restart with-simple-restart compute-restarts use-value store-value continue \
    abort muffle-warning simple-condition-… type-error-… find-package make-package package-… list-all-packages \
    symbol-package use-package shadow shadowing-import import unintern find-symbol do-symbols do-external-symbols \
    do-all-symbols set-macro-character get-macro-character set-dispatch-macro-character copy-readtable \
    make-dispatch-macro-character readtable-case read-delimited-list *readtable* *package* *features* *read-base* \
    complex cis phase conjugate open with-open-file with-open-stream probe-file delete-file rename-file directory \
    file-… pathname… …-pathname merge-pathnames namestring truename ensure-directories-exist compile-file read-byte \
    write-byte read-sequence write-sequence listen clear-input make-broadcast-stream make-two-way-stream \
    make-echo-stream make-synonym-stream make-concatenated-stream y-or-n-p yes-or-no-p sleep get-universal-time \
    get-decoded-time decode-universal-time encode-universal-time trace untrace step describe inspect apropos room \
    disassemble documentation dribble ed pprint… formatter *print-… define-setf-expander \
    get-setf-expansion symbol-macrolet define-symbol-macro define-compiler-macro subtypep load-time-value \
    with-hash-table-iterator hash-table-size sxhash bit sbit bit-… ldb dpb byte ldb-test boole \
    decode-float integer-decode-float scale-float float-… rationalize upgraded-… special-operator-p \
    function-lambda-expression make-random-state *random-state* with-standard-io-syntax lisp-implementation-… \
    machine-… software-… \
    single-float-… short-float-… least-positive-… least-negative-… most-positive-… most-negative-… …-epsilon …-limit \
    boole-… *load-… *compile-… *read-… *debug… *break-… *default-… *gensym-counter* *macroexpand-hook* *modules* \
    lambda-list-keywords acosh asinh atanh complexp …-method method-… …-instance …-namestring …-package …-stream \
    …-stream-p stream-… …-streams …-dispatch …-condition-restarts adjustable-array-p array-… arithmetic-error-… \
    cell-error-name char-name clear-output compiled-function-p compiler-macro-function macro-function copy-symbol \
    byte-… deposit-field mask-field logandc1 logandc2 logeqv lognand lognor logorc1 logorc2 get-properties \
    get-dispatch-macro-character set-syntax-from-char readtablep random-state-p packagep unexport hash-table-rehash-… \
    invoke-debugger nstring-capitalize nsublis nsubst-if nsubst-if-not nsubstitute-if-not rassoc-if-not unread-char \
    read-char-no-hang read-preserving-whitespace simple-bit-vector-p with-compilation-unit with-package-iterator \
    sb-… ql:… asdf:… uiop:…";
