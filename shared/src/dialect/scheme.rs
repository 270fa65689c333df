//! Scheme: R7RS-small, as Guile has it, with the names that readers of SICP and *The Little Schemer* expect.

use super::{Case, Decisions, Escapes, Exponents, Faults, Names, Printing, Proclamations, Reading, memo};

pub(super) static SCHEME: Decisions = Decisions {
    name: "scheme",
    prefix: "scheme",
    reading: Reading {
        case: Case::Kept,
        escapes: Escapes::Report,
        has_nil_and_t: false,
        point_makes_float: true,
        exponent_marks: "eEdDfFsSlL",
        extreme_floats: Some(["inf.0", "nan.0"]),
        quotes_join_words: true,
        has_greek_lambda: false,
        ..memo::READING
    },
    printing: Printing {
        exponents: Exponents::WhereShorter,
        character_names: &[
            (' ', "space"),
            ('\n', "newline"),
            ('\t', "tab"),
            ('\r', "return"),
            ('\0', "nul"),
            ('\x07', "alarm"),
            ('\x08', "backspace"),
            ('\x0b', "vtab"),
            ('\x0c', "page"),
            ('\x1b', "esc"),
            ('\x7f', "delete"),
        ],
        symbol_marks: Some(["#{", "}#"]),
        void: "#<unspecified>",
        ..memo::PRINTING
    },
    is_read_as_data: true,
    is_pure: false,
    lets_no_value_travel: false,
    has_false: true,
    procedures_live_apart: Some(false),
    symbols_name_procedures: false,
    function_quotes_names: false,
    reserves_words: false,
    truth_is_constant: true,
    return_leaves_prog: false,
    loops_have_tags: false,
    splices_sequences: true,
    inner_proclamations: Proclamations::HereAndLater,
    proclaims_parameters: true,
    checked_ahead: Faults::OfSyntax,
    has_infinities: true,
    has_signed_zero_remainder: false,
    tells_lookalikes_apart: true,
    output_variable: None,
    shares: Names::new(SHARES),
    conflicts: "#t #f #true #false / sqrt expt floor truncate min max last format",
    lacks: Names::new(LACKS),
    declines: &[],
    settings: &[],
    libraries: LIBRARIES,
};

const SHARES: &str = "\
    quote quasiquote unquote unquote-splicing cond if and or when unless case define lambda let let* letrec* do set! \
    begin let/cc letcc parameterize fluid-let delay delay-force cons-stream let-values let*-values receive guard \
    define-syntax define-syntax-rule let-syntax letrec-syntax syntax-rules define-macro defmacro syntax-error while \
    cons list car cdr first second third rest caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr \
    caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr \
    set-car! set-cdr! append reverse memq assq list? null? not eq? eqv? equal? pair? symbol? number? string? \
    procedure? + - * remainder modulo 1+ 1- add1 sub1 = < > <= >= zero? positive? negative? abs filter for-each map \
    apply gensym string-append call/cc call-with-current-continuation dynamic-wind values call-with-values raise \
    raise-continuable with-exception-handler error-object? error? error-object-message error-object-irritants \
    make-parameter force make-promise promise? error even? odd?";

const LACKS: &str = "\
    syntax-case syntax with-syntax datum->syntax syntax->datum er-macro-transformer sc-macro-transformer \
    rsc-macro-transformer define-class define-method define-generic define-library library module \
    include include-ci match match-let match-lambda define* lambda* define-structure define-integrable \
    make-rectangular make-polar angle open-input-file open-output-file open-binary-… open-file \
    call-with-input-file call-with-output-file with-input-from-file with-output-to-file file-exists? delete-file \
    open-input-bytevector open-output-bytevector get-output-bytevector read-u8 peek-u8 write-u8 u8-ready? \
    read-bytevector read-bytevector! write-bytevector system system* getenv get-environment-… command-line sleep \
    usleep make-regexp regexp-… string-match char-set… make-array array-… make-typed-array make-thread thread-… \
    make-fluid with-fluids call-with-prompt abort-to-prompt make-condition-type with-simple-restart \
    pretty-print pp trace untrace the-environment procedure-… weak-… \
    bit-string… strftime localtime sloppy-… false-if-exception gethostname features binary-port? …-port-open? \
    file-error? read-error? write-shared length+ circular-list? dotted-list? pair-fold-right unzip1 unzip3 unzip4 \
    unzip5 lset-diff+intersection lset-union! lset-intersection! lset-difference! lset-xor! alist-delete! break! \
    span! split-at! partition! take-while! drop-right! concatenate! delete-duplicates! …/shared xsubstring \
    string-ci< string-ci> string-ci= string<> string-compare… string-hash… string-skip… string-unfold… \
    string-prefix-… string-suffix-… string-contains-ci string-for-each-index string-concatenate-reverse \
    string-map! string-reverse! string-upcase! string-downcase!";

const LIBRARIES: &str = "\
    scheme base,scheme case-lambda,scheme char,scheme complex,scheme cxr,scheme eval,scheme file,scheme inexact,\
    scheme lazy,scheme load,scheme process-context,scheme r5rs,scheme read,scheme repl,scheme time,scheme write,\
    scheme small,scheme list,rnrs,rnrs base,rnrs lists,rnrs control,rnrs io simple,rnrs mutable-pairs,\
    rnrs mutable-strings,rnrs r5rs,rnrs bytevectors,srfi 1,srfi 2,srfi 6,srfi 8,srfi 9,srfi 11,srfi 13,srfi 16,\
    srfi 23,srfi 26,srfi 28,srfi 39,srfi 60,srfi 69,ice-9 format,ice-9 rdelim,ice-9 receive,sicp,format";
