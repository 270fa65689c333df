//! What is known of the forms, the procedures and the variables of the real Lisps. Any other operator is taken for a
//! procedure, which may call the procedures that it is given, but does not keep them.

use std::sync::LazyLock;

use funarg_shared::Dialect;
use rustc_hash::{FxHashMap, FxHashSet};

/// When the values of a binding form are computed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    AtOnce,
    InTurn,
    Recursive,
}

/// How the parts of a form are to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// None of them is code.
    Inert,
    Quote,
    Backquote,
    Function,
    /// All are code but the first so many, and the last gives the value.
    Body(usize),
    /// Any of them may give the value.
    Branches,
    /// The second names a slot, in which it keeps the third.
    Slot,
    /// It leaves with the value of its last, after so many that are no code.
    Leaves(usize),
    /// A body, after so many that are no code, to which a jump may bring a value instead.
    Lands(usize),
    Tags,
    Cond,
    Case,
    Lambda,
    /// It makes a procedure of its last, which has no parameters.
    Delay,
    CaseLambda,
    Label,
    Define,
    Defun,
    Defmacro,
    DefineSyntax,
    /// A command whose name is also a variable, with so many parts before its body.
    Mode(usize),
    Defvar,
    Alias,
    Declare,

    Dynamic,
    Setq,
    /// Which operand is the place that it reads and assigns.
    Update(usize),
    /// It assigns its places for a while.
    Fluid,
    Let(Order),
    LexicalLet,
    IfLet,
    PatternLet,
    Flet(Order),
    Macrolet,
    Do,
    /// `(dolist (x value ...) body...)`
    Each,
    /// `(receive names value body...)`
    Receive,
    /// `(let/cc name body...)`
    Escape,
    Loop,
    Pcase,
    ConditionCase,
    HandlerCase,
    Guard,
    /// These are procedures. Its value has its operands in it, or some part of them.
    Wraps,
    /// It keeps its operands for later.
    Keeps,
    /// It takes its second to the `catch` of its first.
    Throws,
    /// It calls its first operand on the others.
    Applies,
    /// It takes the name of a variable, which it reads or else assigns.
    ByName {
        assigns: bool,
    },
    Eval,
}

use Layout::*;

const LAYOUTS: &[(Layout, &str)] = &[
    (
        Inert,
        "declare-function defface defgroup define-error defstruct cl-defstruct define-record-type defclass define-condition \
         deftype cl-deftype defpackage in-package import use-modules export provide rx rx-define go syntax-rules \
         def-edebug-spec gv-define-simple-setter gv-define-expander define-obsolete-function-alias cl-check-type check-type",
    ),
    (Quote, "quote"),
    (Backquote, "quasiquote"),
    (Function, "function cl-function"),
    (
        Body(0),
        "progn begin when unless and while locally ignore-errors eval-when-compile eval-and-compile atomic-change-group \
         track-mouse combine-after-change-calls with-no-warnings progv cl-progv",
    ),
    (Body(1), "the cl-the eval-when cl-eval-when ignore-error with-suppressed-warnings rx-let"),
    (Branches, "if or prog1 prog2 unwind-protect multiple-value-prog1"),
    (Delay, "delay delay-force cons-stream stream-cons thunk-delay"),
    (Slot, "oref oref-default oset oset-default slot-value"),
    (Lands(0), "catch"),
    (Lands(1), "block cl-block"),
    (Leaves(0), "return cl-return"),
    (Leaves(1), "return-from cl-return-from"),
    (Tags, "tagbody cl-tagbody"),
    (Cond, "cond"),
    (Case, "case ecase cl-case cl-ecase typecase etypecase cl-typecase cl-etypecase"),
    (Lambda, "lambda λ mu pcase-lambda iter-lambda"),
    (CaseLambda, "case-lambda"),
    (Label, "label"),
    (Define, "define def"),
    (
        Defun,
        "defun defun* cl-defun defsubst cl-defsubst define-inline defmethod cl-defmethod defgeneric cl-defgeneric iter-defun \
         ert-deftest gv-define-setter pcase-defmacro cl-define-compiler-macro",
    ),
    (Defmacro, "defmacro defmacro* cl-defmacro define-macro"),
    (DefineSyntax, "define-syntax define-syntax-rule"),
    (Mode(1), "define-minor-mode"),
    (Mode(3), "define-derived-mode define-globalized-minor-mode define-global-minor-mode"),
    (Defvar, "defvar defparameter defconstant defconst defcustom defvar-local defvar-keymap defvoo defimage"),
    (Alias, "defalias fset"),
    (Declare, "declare cl-declare declaim cl-declaim proclaim defvaralias define-obsolete-variable-alias"),
    (Dynamic, "dynamic"),
    (Setq, "setq set! psetq cl-psetq setf psetf cl-psetf setq-local setq-default csetq multiple-value-setq"),
    (Update(0), "incf decf cl-incf cl-decf pop rotatef cl-rotatef shiftf cl-shiftf"),
    (Update(1), "push pushnew cl-pushnew cl-callf"),
    (Fluid, "fluid-let parameterize cl-letf cl-letf* letf dlet"),
    (Let(Order::AtOnce), "let named-let prog let-values"),
    (Let(Order::InTurn), "let* prog* let*-values"),
    (Let(Order::Recursive), "letrec letrec*"),
    (LexicalLet, "lexical-let lexical-let* symbol-macrolet cl-symbol-macrolet"),
    (IfLet, "if-let if-let* when-let when-let* and-let* while-let"),
    (PatternLet, "pcase-let pcase-let*"),
    (Flet(Order::AtOnce), "flet cl-flet"),
    (Flet(Order::Recursive), "labels cl-labels cl-flet*"),
    (Macrolet, "macrolet cl-macrolet let-syntax letrec-syntax"),
    (Do, "do do* cl-do cl-do*"),
    (
        Each,
        "dolist dotimes cl-dolist cl-dotimes seq-doseq pcase-dolist iter-do dolist-with-progress-reporter \
         dotimes-with-progress-reporter with-open-file with-open-stream with-input-from-string do-symbols",
    ),
    (
        Receive,
        "receive multiple-value-bind cl-multiple-value-bind destructuring-bind cl-destructuring-bind seq-let map-let with-slots \
         gv-letplace",
    ),
    (Escape, "let/cc letcc"),
    (Loop, "loop cl-loop"),
    (Pcase, "pcase pcase-exhaustive"),
    (ConditionCase, "condition-case condition-case-unless-debug"),
    (HandlerCase, "handler-case"),
    (Guard, "guard"),
    (
        Wraps,
        "cons list list* cl-list* cons* vector record acons cl-acons append nconc reverse nreverse values identity purecopy \
         car cdr cadr cddr caar cdar caddr first second third rest last nth nthcdr elt aref list-ref vector-ref assq assoc \
         assv alist-get plist-get apply-partially propertize",
    ),
    (
        Keeps,
        "add-hook add-function advice-add run-at-time run-with-timer run-with-idle-timer define-key global-set-key \
         local-set-key set-process-filter set-process-sentinel make-process make-network-process make-thread put puthash \
         plist-put process-put overlay-put put-text-property eval-after-load setcar setcdr rplaca rplacd set-car! set-cdr! \
         aset vector-set! hash-table-set! hash-set! hash-table/put! url-retrieve set-transient-map persist raise",
    ),
    (Throws, "throw"),
    (Applies, "funcall apply funcall-interactively"),
    (ByName { assigns: false }, "symbol-value boundp"),
    (ByName { assigns: true }, "set add-to-list"),
    (Eval, "eval"),
];

pub(super) fn layout_of(operator: &str) -> Option<Layout> {
    static BY_NAME: LazyLock<FxHashMap<&str, Layout>> = LazyLock::new(|| {
        LAYOUTS.iter().flat_map(|&(layout, names)| names.split_whitespace().map(move |name| (name, layout))).collect()
    });
    BY_NAME.get(operator).copied().or(match operator {
        _ if operator.starts_with("with-") || operator.starts_with("save-") => Some(Body(0)),
        _ if operator.starts_with("make-") => Some(Wraps),
        _ => None,
    })
}

impl Layout {
    /// Whether it is that of a procedure, whose name is then looked up like any other.
    pub fn is_of_procedure(self) -> bool {
        matches!(self, Wraps | Keeps | Throws | Applies | ByName { .. } | Eval | Alias)
    }
}

/// Whether `operator` is known to take the name of a procedure as its first operand.
pub(super) fn takes_procedure(operator: &str) -> bool {
    const OTHERS: [&str; 10] = [
        "funcall",
        "apply",
        "call-interactively",
        "reduce",
        "every",
        "some",
        "filter",
        "remove-if",
        "remove-if-not",
        "find-if",
    ];
    let operator = operator.trim_start_matches("cl-").trim_start_matches("seq-");
    operator.starts_with("map") || OTHERS.contains(&operator)
}

/// Whether the real Lisp has already declared `name` special.
pub(super) fn is_special_in(dialect: Dialect, name: &str) -> bool {
    const OF_COMMON_LISP: &str = "standard-output standard-input error-output trace-output query-io debug-io terminal-io \
        package readtable random-state features gensym-counter debugger-hook default-pathname-defaults";
    static OF_EMACS: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let lines = include_str!("specials-of-emacs.txt").lines().filter(|line| !line.starts_with(';'));
        lines.flat_map(str::split_whitespace).collect()
    });
    let is_standard = |inner: &str| {
        inner.starts_with("print-")
            || inner.starts_with("read-")
            || OF_COMMON_LISP.split_whitespace().any(|own| own == inner)
    };
    match dialect {
        _ if dialect == Dialect::ELISP => OF_EMACS.contains(name),
        _ => {
            dialect == Dialect::COMMON_LISP
                && name.strip_prefix('*').and_then(|rest| rest.strip_suffix('*')).is_some_and(is_standard)
        }
    }
}
