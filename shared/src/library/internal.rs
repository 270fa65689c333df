//! The names of the primitives that translated code calls of its own accord.

pub(crate) const EQ: &str = "eq";
pub(crate) const LIST: &str = "list";
pub(crate) const NOT: &str = "not";

pub(crate) const ALIST: &str = "%alist";
pub(crate) const AS_VARIABLE: &str = "%as-variable";
pub(crate) const CHAIN: &str = "%chain";
pub(crate) const COPY_VARIABLE: &str = "%copy-variable";
pub(crate) const DEFINE: &str = "%define";
pub(crate) const EFFECT: &str = "%effect";
pub(crate) const FORGETFUL: &str = "%forgetful";
pub(crate) const IS_FEXPR: &str = "%fexpr?";
pub(crate) const IS_LATEST_LOOKUP: &str = "%latest-lookup?";
pub(crate) const IS_UNDEFINED: &str = "%undefined?";
pub(crate) const RENDER: &str = "%render";
pub(crate) const SIGNAL: &str = "%signal";
pub(crate) const STAGE: &str = "%stage";
pub(crate) const PROCLAIM: &str = "%proclaim";
pub(crate) const USES_AS: &str = "%uses-as?";

pub(crate) const ARRIVE: &str = "%arrive";
pub(crate) const CAPTURING: &str = "%capturing";
pub(crate) const CHAIN_WITH_LOCALS: &str = "%chain-with-locals";
pub(crate) const COPY_BACK_TO: &str = "%copy-back-to";
pub(crate) const ELEMENT: &str = "%place-of-element";
pub(crate) const FETCH: &str = "%fetch";
pub(crate) const FOLLOW: &str = "%follow";
pub(crate) const FOR_EACH_USE: &str = "%for-each-use";
pub(crate) const IS_OWN_NAME: &str = "%own-name?";
pub(crate) const IS_PLACE: &str = "%place?";
pub(crate) const LOCALS: &str = "%locals";
pub(crate) const MODE_OF: &str = "%mode-of";
pub(crate) const MUST_EXIST: &str = "%must-exist";
pub(crate) const NOTE_LOCAL: &str = "%note-local";
pub(crate) const OWN_COPY: &str = "%own-copy";
pub(crate) const RECEIVE: &str = "%receive";
pub(crate) const REDIRECT: &str = "%redirect";
pub(crate) const STORE: &str = "%store";
pub(crate) const WANTS_CALL: &str = "%wants-call?";

/// An operation on one value, for [`Code::through`](crate::Code::through).
#[derive(Debug)]
pub struct Mechanism(pub(crate) &'static str);

/// Operations on a value that an interpreter can put into its code with [`Code::through`](crate::Code::through).
pub mod mechanisms {
    use super::Mechanism;

    /// Copies all the pairs of a value.
    pub static COPY_PAIRS: Mechanism = Mechanism("%copy");

    /// Replaces each pair of a value by the one shared pair with those halves.
    pub static SHARE_PAIRS: Mechanism = Mechanism("%share");

    /// Makes a procedure run on the [chain](crate::Home::Chain) that is in force now, wherever it is called.
    pub static KEEP_CHAIN: Mechanism = Mechanism("%keep-chain");

    /// Like [`KEEP_CHAIN`], but passes on whatever is no procedure of the program's, or has a chain already.
    pub static KEEP_CHAIN_IF_BARE: Mechanism = Mechanism("%keep-chain-if-bare");

    /// For an operand's [place](crate::Argument::place): the parameter gets a copy of its value, and remembers it.
    pub static COPY_IN: Mechanism = Mechanism("%copy-in");

    /// For an operand's [place](crate::Argument::place): the parameter starts with no value, and remembers it.
    pub static START_EMPTY: Mechanism = Mechanism("%start-empty");

    /// For an operand that is [put off](crate::Argument::at_each_use): its first value becomes the parameter's own.
    pub static KEEP_FIRST_VALUE: Mechanism = Mechanism("%keep-first-value");

    /// Passes a pair on, and fails on anything else.
    pub static REQUIRE_PAIR: Mechanism = Mechanism("%require-pair");
}
