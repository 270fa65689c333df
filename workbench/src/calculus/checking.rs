//! What is said of reductions that someone has written down.

use annotate_snippets::Level;
use funarg_notations::calculus::{Checker, Claims, Failing, Flaw, Halt};
use funarg_shared::{Error, Options, Sources, Span};
use serde_json::{Value, json};

use crate::run::ErrorJson;
use crate::view::diagnostic::{excerpt, rendered};
use crate::view::text::{BAD, GOOD, counted, paragraph, styled};

/// Each chain of some files, and each definition that has a flaw.
pub struct Checked(pub(crate) Vec<(String, Span, Option<Flaw>)>);

/// Whether these files have chains to be checked, as their suffix says, and not terms to be reduced.
pub fn are_claims(sources: &Sources) -> bool {
    sources.files().iter().any(|file| file.name().to_ascii_lowercase().ends_with(".lc"))
}

/// The word for a verdict.
pub(crate) fn verdict(flaw: Option<&Flaw>) -> &'static str {
    match flaw.map(|flaw| flaw.failing) {
        None => "ok",
        Some(Failing::Invalid) => "invalid",
        Some(Failing::Partial) => "partial",
        Some(Failing::Undecided(_)) => "undecided",
        Some(Failing::Duplicate) => "duplicate",
        Some(Failing::Unbound) => "unbound",
    }
}

impl Checked {
    /// The error is why the files are rejected.
    pub fn of(sources: &Sources, options: &Options) -> Result<Checked, Error> {
        let claims = Claims::read(sources.files())?;
        let verdicts = Checker::new(options).check(&claims).into_iter();
        Ok(Checked(verdicts.map(|(name, span, flaw)| (name.to_string(), span, flaw)).collect()))
    }

    /// Whether nothing is wrong.
    pub fn holds(&self) -> bool {
        self.0.iter().all(|(.., flaw)| flaw.is_none())
    }

    /// Whether a higher limit on memory might have changed a verdict.
    pub(crate) fn wanted_more_memory(&self) -> bool {
        self.0
            .iter()
            .any(|(.., flaw)| flaw.as_ref().is_some_and(|flaw| flaw.failing == Failing::Undecided(Halt::Memory)))
    }

    /// Each flaw on its line, and then what holds.
    pub fn render(&self, sources: &Sources, width: usize) -> String {
        let (mut view, mut right) = (String::new(), Vec::new());
        for (name, _, flaw) in &self.0 {
            let Some(flaw) = flaw else {
                right.push(name.as_str());
                continue;
            };
            let mut elements = excerpt(sources, &[(flaw.place, "")]);
            elements.extend(flaw.advice.as_ref().map(|advice| Level::HELP.message(advice).into()));
            let title = Level::ERROR.primary_title(format!("{name}: {}", flaw.message)).id(verdict(Some(flaw)));
            view += &(rendered(title.elements(elements)) + "\n");
        }
        if !right.is_empty() {
            view += &(styled(GOOD, "OK") + &paragraph(&format!("OK {}", right.join(", ")), width)[2..]);
        }
        view + &match (self.0.len() - right.len(), right.len()) {
            (0, 0) => "There is no `eval` or `conf` to check.\n".to_owned(),
            (0, _) => String::new(),
            (wrong, _) => styled(BAD, format!("{} found.", counted(wrong, "fault"))) + "\n",
        }
    }

    /// The same as JSON, or why there is nothing to report.
    pub fn json(checked: &Result<Checked, Error>, sources: &Sources) -> Value {
        let place = |span: Span| sources.locate(span).map(|at| (at.line, at.column(), at.source.name()));
        let results = checked.iter().flat_map(|checked| &checked.0).map(|(name, span, flaw)| {
            let mut result = json!({"name": name, "line": place(*span).map(|(line, ..)| line), "verdict": verdict(flaw.as_ref())});
            if let Some((flaw, (line, column, file))) = flaw.as_ref().and_then(|flaw| Some((flaw, place(flaw.place)?))) {
                let kind = if let Failing::Undecided(_) = flaw.failing { "limit" } else { verdict(Some(flaw)) };
                result["error"] =
                    json!({"kind": kind, "message": flaw.message, "line": line, "column": column, "file": file, "help": flaw.advice});
            }
            result
        });
        json!({
            "holds": checked.as_ref().is_ok_and(Checked::holds),
            "rejected": checked.as_ref().err().map(|error| ErrorJson::new(error, sources, None)),
            "results": Vec::from_iter(results),
        })
    }
}
