//! The mark of one translation.

use std::sync::Arc;

/// Equal only to its own clones. It is an address, which no later stamp can take while a clone remains.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stamp(Arc<()>);

impl PartialEq for Stamp {
    fn eq(&self, other: &Stamp) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
