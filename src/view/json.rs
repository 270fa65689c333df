//! Results as JSON. A later release may add keys, but never removes or redefines one.

use std::io::{self, BufWriter, Write};

use funarg_shared::{Answer, Error, Sources, Span};
use serde::Serialize;
use serde_json::{Map, Value};

use super::text::source_text;
use crate::family::Family;
use crate::run::{FormResult, Run, statistics};

const SCHEMA: u32 = 1;

/// Prints `report` as one object, with the number of the schema first.
pub fn print(report: impl Serialize) -> io::Result<()> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    serde_json::to_writer(&mut stdout, &Versioned { schema: SCHEMA, report })?;
    writeln!(stdout)?;
    stdout.flush()
}

/// The same, for a file.
pub fn text(report: impl Serialize) -> io::Result<String> {
    Ok(serde_json::to_string(&Versioned { schema: SCHEMA, report })? + "\n")
}

#[derive(Serialize)]
pub struct Versioned<T> {
    schema: u32,
    #[serde(flatten)]
    report: T,
}

/// A place in the source. Every key is there, and null if there is no place.
#[derive(Serialize)]
pub struct PlaceJson<'a> {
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

#[derive(Serialize)]
struct ErrorJson<'a> {
    kind: String,
    message: String,
    #[serde(flatten)]
    place: PlaceJson<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
}

impl<'a> ErrorJson<'a> {
    fn new(error: &'a Error, sources: &'a Sources, sequel: Option<String>) -> ErrorJson<'a> {
        let message = sequel.map_or_else(|| error.to_string(), |sequel| format!("{error}; {sequel}"));
        ErrorJson {
            kind: error.kind().to_string(),
            message,
            place: PlaceJson::new(error.span(), error.sources(sources)),
            help: error.help(),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum AnswerJson<'a> {
    Value(&'a str),
    Defined(&'a str),
    Error(ErrorJson<'a>),
}

#[derive(Serialize)]
pub struct ResultJson<'a> {
    line: Option<usize>,
    source: &'a str,
    output: &'a str,
    #[serde(flatten)]
    answer: AnswerJson<'a>,
    /// Only for a program of several files.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
}

impl<'a> ResultJson<'a> {
    pub fn new(result: &'a FormResult, sources: &'a Sources) -> ResultJson<'a> {
        let answer = match &result.answer {
            Answer::Value(value) => AnswerJson::Value(value),
            Answer::Defined(name) => AnswerJson::Defined(name),
            Answer::Error(error) => AnswerJson::Error(ErrorJson::new(error, sources, None)),
        };
        let at = sources.locate(result.span);
        let file = at.as_ref().filter(|_| sources.files().len() > 1).map(|at| at.source.name());
        ResultJson {
            line: at.map(|at| at.line),
            source: source_text(sources, result.span),
            output: &result.output,
            answer,
            file,
        }
    }
}

#[derive(Serialize)]
pub struct RunJson<'a> {
    interpreter: &'a str,
    rejected: Option<ErrorJson<'a>>,
    results: Vec<ResultJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<Map<String, Value>>,
}

impl<'a> RunJson<'a> {
    pub fn new(run: &'a Run, sources: &'a Sources, family: &Family) -> RunJson<'a> {
        let keyed = |(name, count): (&str, u64)| (name.replace(' ', "_"), Value::from(count));
        RunJson {
            interpreter: &run.interpreter,
            rejected: run
                .rejected
                .as_ref()
                .map(|error| ErrorJson::new(error, sources, family.alternatives(&run.interpreter, error))),
            results: run.results.iter().map(|result| ResultJson::new(result, sources)).collect(),
            stats: run.statistics.map(|counts| statistics::named(&counts).into_iter().map(keyed).collect()),
        }
    }
}

/// Each run just as `run` would print it.
pub fn runs<'a>(runs: &'a [Run], sources: &'a Sources, family: &Family) -> Vec<Versioned<RunJson<'a>>> {
    runs.iter().map(|run| Versioned { schema: SCHEMA, report: RunJson::new(run, sources, family) }).collect()
}
