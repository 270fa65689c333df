//! The lambda calculus: reducing the terms of a file by several orders, and checking reductions that are written down.

mod request;
mod report;
mod working;
mod text;
mod handout;
mod json;
mod checking;
mod runs;

pub use checking::{Checked, are_claims};
pub use funarg_notations::calculus::{Conventions, Order};
pub use json::ReductionsJson;
pub use report::{Reducer, Report, Taken};
pub use request::{Request, orders_named};
pub use runs::all_runs;
pub(crate) use runs::as_value;
pub use text::Sink;
