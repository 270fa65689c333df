//! funarg's own small language. It takes the spellings of many Lisps, and leaves the namespaces to the interpreter.

use super::{
    Brackets, Case, Decisions, Escapes, Exponents, Faults, Names, Printing, Proclamations, Quoting, Reading, RecordLook,
};

pub(super) const READING: Reading = Reading {
    case: Case::Lower,
    brackets: Brackets::Lists,
    escapes: Escapes::Few,
    quoting: Quoting::Bars,
    has_nil_and_t: true,
    has_ratios: true,
    point_makes_float: false,
    exponent_marks: "eE",
    extreme_floats: None,
    has_question_marks: false,
    quotes_join_words: false,
    has_greek_lambda: true,
    features: None,
    packages: &[],
};

pub(super) const PRINTING: Printing = Printing {
    exponents: Exponents::Bare,
    abbreviates: false,
    records: RecordLook::Opaque,
    list: ["(", ")", "()"],
    character_names: &[(' ', "space"), ('\n', "newline"), ('\t', "tab"), ('\r', "return"), ('\0', "nul")],
    symbol_marks: None,
    void: "#<void>",
    truths: ["#t", "#f"],
    opaque: "#<",
};

pub(super) static MEMO: Decisions = Decisions {
    name: "memo",
    prefix: "memo",
    reading: READING,
    printing: PRINTING,
    is_read_as_data: true,
    is_pure: false,
    lets_no_value_travel: false,
    has_false: false,
    procedures_live_apart: None,
    symbols_name_procedures: true,
    function_quotes_names: false,
    reserves_words: true,
    truth_is_constant: false,
    return_leaves_prog: true,
    loops_have_tags: false,
    splices_sequences: false,
    inner_proclamations: Proclamations::HereAndLater,
    proclaims_parameters: true,
    checked_ahead: Faults::All,
    has_infinities: false,
    has_signed_zero_remainder: true,
    tells_lookalikes_apart: false,
    output_variable: None,
    shares: Names::new(""),
    conflicts: "",
    lacks: Names::new(""),
    // Here it is for an interpreter to say whether symbols have properties.
    declines: &["get", "put"],
    settings: &[],
    libraries: "",
};
