//! The operations that a built program can ask of the machine.

/// What the machine does with values for such a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verb {
    /// Adds, or joins if either is a string.
    Add,
    /// Subtracts.
    Subtract,
    /// Multiplies.
    Multiply,
    /// Truncates if both are integers.
    Divide,
    /// Gives a float unless the quotient is whole.
    DivideReally,
    /// Always truncates.
    Quotient,
    /// What that leaves.
    Remainder,
    /// Compares numbers, strings or arrays.
    Equal,
    /// Compares numbers or strings, as do the next three.
    Less,
    /// Less or equal.
    AtMost,
    /// The opposite of that.
    Greater,
    /// The opposite of less.
    AtLeast,
    /// Of a truth.
    Not,
    /// The truth that a number or a truth counts as.
    Truth,
    /// Calls a procedure that has no parameters, and passes anything else on.
    ResultOf,
    /// Fails if the first has no value. The second says how it is written.
    Insist,
    /// Copies an array, and passes anything else on.
    Copy,
    /// Takes the low bound, the high one or nothing, how many more elements may be used, what
    /// they start with, and then the first values.
    Array,
    /// Of an array or a string.
    Length,
    /// A string, for the code of a character.
    Character,
    /// 1 or 0 for a truth, and anything else as it is.
    AsNumber,
    /// Copies what a function is going to give, and reports it.
    Give,
    /// Writes one line.
    Print,
    /// Joins two things, to make a list.
    Pair,
    /// Writes the globals, and then a list of pairs of a name and a place, last first.
    ShowVariables,
    /// Of its operands.
    List,
    /// FP's undefined object. The rest are FP's too, and take first the name by which to blame them for that.
    Bottom,
    /// Fails unless it has a truth.
    Test,
    /// Takes a number and a sequence.
    Select,
    /// Takes a procedure and a sequence.
    ApplyToAll,
    /// Takes a procedure, a list of its unit, and a sequence.
    Insert,
    /// Likewise.
    TreeInsert,
    /// Takes two procedures and an object.
    While,
}

impl Verb {
    pub(super) fn primitive(self) -> &'static str {
        match self {
            Verb::Add => "%plus",
            Verb::Subtract => "%minus",
            Verb::Multiply => "%times",
            Verb::Divide => "%over",
            Verb::DivideReally => "%really-over",
            Verb::Quotient => "%whole-part",
            Verb::Remainder => "%left-over",
            Verb::Equal => "%alike",
            Verb::Less => "%below",
            Verb::AtMost => "%at-most",
            Verb::Greater => "%above",
            Verb::AtLeast => "%at-least",
            Verb::Not => "not",
            Verb::Truth => "%truth",
            Verb::ResultOf => "%result-of",
            Verb::Insist => "%insist",
            Verb::Copy => crate::library::internal::OWN_COPY,
            Verb::Array => "%row",
            Verb::Length => "%count-elements",
            Verb::Character => "%as-character",
            Verb::AsNumber => "%as-number",
            Verb::Give => "%give",
            Verb::Print => "%write-line",
            Verb::Pair => "cons",
            Verb::ShowVariables => "%show-variables",
            Verb::List => "list",
            Verb::Bottom => "%bottom",
            Verb::Test => "%fp-test",
            Verb::Select => "%fp-select",
            Verb::ApplyToAll => "%fp-apply-to-all",
            Verb::Insert => "%fp-insert",
            Verb::TreeInsert => "%fp-tree-insert",
            Verb::While => "%fp-while",
        }
    }
}
