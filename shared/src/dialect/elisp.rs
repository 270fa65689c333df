//! Emacs Lisp: Emacs 28 in batch mode, with `cl-lib`, `seq` and `subr-x`.

use super::{
    Brackets, Case, Decisions, Escapes, Exponents, Faults, Names, Printing, Proclamations, Quoting, Reading,
    RecordLook, memo,
};

pub(super) static ELISP: Decisions = Decisions {
    name: "elisp",
    prefix: "el",
    reading: Reading {
        case: Case::Kept,
        brackets: Brackets::Vectors,
        escapes: Escapes::Editor,
        quoting: Quoting::Backslashes,
        has_ratios: false,
        extreme_floats: Some(["1.0e+INF", "0.0e+NaN"]),
        has_question_marks: true,
        has_greek_lambda: false,
        ..memo::READING
    },
    printing: Printing {
        exponents: Exponents::Signed,
        abbreviates: true,
        records: RecordLook::Positional,
        ..memo::PRINTING
    },
    is_read_as_data: true,
    is_pure: false,
    lets_no_value_travel: false,
    has_false: false,
    procedures_live_apart: Some(true),
    symbols_name_procedures: true,
    function_quotes_names: true,
    reserves_words: false,
    truth_is_constant: true,
    return_leaves_prog: false,
    loops_have_tags: false,
    splices_sequences: false,
    inner_proclamations: Proclamations::HereAndLaterIfValued,
    proclaims_parameters: false,
    checked_ahead: Faults::None,
    has_infinities: true,
    has_signed_zero_remainder: true,
    tells_lookalikes_apart: true,
    output_variable: None,
    shares: Names::new(SHARES),
    conflicts: "print defvar",
    lacks: Names::new(LACKS),
    declines: &[],
    settings: &[
        "print-length",
        "print-level",
        "print-circle",
        "print-quoted",
        "print-escape-newlines",
        "float-output-format",
        "standard-output",
    ],
    libraries: "cl,cl-lib,cl-macs,cl-seq,cl-extra,seq,subr-x,pcase,gv",
};

const SHARES: &str = "\
    quote quasiquote unquote unquote-splicing cond and or when unless declare defun defvar lambda function let let* \
    letrec dotimes dolist setq setf push pop progn prog1 while catch throw unwind-protect ignore-errors \
    condition-case defmacro \
    cons list car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr \
    caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr \
    nconc member memq null not eq eql equal atom consp listp symbolp numberp stringp + - * % mod 1+ 1- = /= < > <= \
    >= zerop abs min max expt sqrt funcall apply symbol-value boundp set gensym number-to-string macroexpand \
    macroexpand-1 error-message-string";

const LACKS: &str = "\
    buffer… …-buffer with-current-buffer insert insert-… point point-… goto-… forward-… backward-… save-excursion \
    save-restriction save-match-data search-… re-search-… looking-… delete-char delete-region kill-… mark region-… \
    beginning-of-… end-of-… line-… current-column char-after char-before bobp eobp bolp eolp thing-at-point \
    narrow-to-region widen string-match string-match-p match-… replace-match replace-regexp-in-string regexp-… rx \
    file-… …-file directory-… …-directory expand-file-name write-region …-process process-… shell-command… getenv \
    …-window window-… …-frame frame-… define-key global-set-key local-set-key kbd make-sparse-keymap add-hook \
    remove-hook run-hooks define-minor-mode define-derived-mode defadvice advice-… autoload defcustom defgroup \
    defface read-string read-number read-from-minibuffer completing-read y-or-n-p yes-or-no-p call-interactively \
    propertize …-text-property current-time current-time-… format-time-string decode-time encode-time time-… \
    sleep-for sit-for run-at-time run-with-… defclass cl-defmethod cl-defgeneric cl-deftype cl-symbol-macrolet \
    gv-… make-bool-vector bool-vector… make-char-table byte-compile documentation mapatoms obarray pp pp-… \
    print-length print-level print-circle print-escape-… float-output-format system-… emacs-… calc-… url-… ert-… \
    iter-… command-line-… secure-hash md5 base64-… ding beep featurep cl-… seq-… string-… pcase-…";
