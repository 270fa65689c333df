//! The lambda calculus: reducing the terms of a file by several orders, and checking reductions that are written down.

mod request;
mod report;
mod working;
mod text;

pub use funarg_notations::calculus::{Conventions, Order};
pub use report::{Reducer, Report, Taken};
pub use request::{Request, orders_named};
pub use text::Sink;
