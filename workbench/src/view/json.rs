//! Results as JSON. A later release may add keys, but never removes or redefines one.

use funarg_shared::{Sources, Span};
use serde::Serialize;

const SCHEMA: u32 = 1;

/// A report, with the number of the schema first.
#[derive(Serialize)]
pub struct Versioned<T> {
    schema: u32,
    #[serde(flatten)]
    report: T,
}

impl<T> Versioned<T> {
    /// `report`, under the present schema.
    pub fn new(report: T) -> Versioned<T> {
        Versioned { schema: SCHEMA, report }
    }
}

/// A place in the source. Every key is there, and null if there is no place.
#[derive(Serialize)]
pub(crate) struct PlaceJson<'a> {
    line: Option<usize>,
    column: Option<usize>,
    file: Option<&'a str>,
}

impl<'a> PlaceJson<'a> {
    pub fn new(span: Option<Span>, sources: &'a Sources) -> PlaceJson<'a> {
        let at = span.and_then(|span| sources.locate(span));
        PlaceJson {
            line: at.as_ref().map(|at| at.line),
            column: at.as_ref().map(|at| at.column()),
            file: at.map(|at| at.source.name()),
        }
    }
}
