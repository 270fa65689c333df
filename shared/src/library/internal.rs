//! The names of the primitives that translated code calls of its own accord.

pub(crate) const EQ: &str = "eq";
pub(crate) const LIST: &str = "list";
pub(crate) const NOT: &str = "not";

pub(crate) const ALIST: &str = "%alist";
pub(crate) const AS_VARIABLE: &str = "%as-variable";
pub(crate) const CHAIN: &str = "%chain";
pub(crate) const COPY_VARIABLE: &str = "%copy-variable";
pub(crate) const DEFINE: &str = "%define";
pub(crate) const FORGETFUL: &str = "%forgetful";
pub(crate) const IS_FEXPR: &str = "%fexpr?";
pub(crate) const IS_UNDEFINED: &str = "%undefined?";
pub(crate) const RENDER: &str = "%render";
pub(crate) const SIGNAL: &str = "%signal";
pub(crate) const STAGE: &str = "%stage";
pub(crate) const USES_AS: &str = "%uses-as?";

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

    /// Passes a pair on, and fails on anything else.
    pub static REQUIRE_PAIR: Mechanism = Mechanism("%require-pair");
}
