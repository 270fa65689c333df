//! The names of variables.

use std::fmt;
use std::rc::Rc;

/// The name of a variable or of an abbreviation.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(Rc<str>);

impl Name {
    /// The name with this spelling.
    pub fn new(spelling: &str) -> Name {
        Name(spelling.into())
    }

    /// Its spelling.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// What it may be changed to: `x'`, `x''`, `x'''`, and then `x'4` and so on, if the `first_number` is 4.
    pub(crate) fn variants(&self, first_number: u32) -> impl Iterator<Item = Name> {
        // An operator takes no prime.
        let stem = if self.0.starts_with(['+', '-', '*']) { "op" } else { self.as_str() };
        let primes = (1..=3).map(|count| "'".repeat(count));
        primes
            .chain((first_number..).map(|number| format!("'{number}")))
            .map(move |mark| Name::new(&format!("{stem}{mark}")))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}
