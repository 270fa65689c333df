use std::fmt::Write;

use clap::Args;
use funarg_corpus::Example;
use funarg_workbench::view::text::{NAME, STRONG, padded, styled, suggestion, wrapped};
use serde_json::{Value, json};

use super::Status;
use super::arguments::Format;
use crate::system::failure::{Failure, Result};
use crate::system::terminal;

/// List the built-in example programs, or print one
///
/// An example's name works wherever a file does.
#[derive(Args)]
#[command(after_help = "Examples:\n  funarg examples\n  funarg examples scale > mine.lisp")]
pub struct Examples {
    /// The example to print
    name: Option<String>,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Examples {
    pub fn execute(self) -> Result<Status> {
        let all = funarg_corpus::examples();
        let unknown = |name: &str| {
            Failure::usage(format!(
                "there is no example `{name}`{}",
                suggestion(name, all.iter().map(|example| example.name))
            ))
        };
        let chosen = self.name.map(|name| funarg_corpus::find(&name).ok_or_else(|| unknown(&name))).transpose()?;
        match (self.format, chosen) {
            (Format::Text, Some(example)) => terminal::emit(example.text)?,
            (Format::Text, None) => terminal::show(&listing(&all, terminal::width()))?,
            (Format::Json, _) => {
                let entries = chosen.map_or(all, |example| vec![example]).into_iter().map(|example| {
                    json!({"name": example.name, "group": example.group, "question": example.question(), "text": example.text})
                });
                terminal::print_json(json!({"examples": entries.collect::<Vec<Value>>()}))?;
            }
        }
        Ok(Status::Success)
    }
}

fn listing(examples: &[Example], width: usize) -> String {
    let column = examples.iter().map(|example| example.name.len()).max().unwrap_or(0);
    let mut view = String::new();
    for group in examples.chunk_by(|one, next| one.group == next.group) {
        let _ = writeln!(view, "{}", styled(STRONG, group[0].group));
        for example in group {
            let question =
                wrapped(example.question(), width - column - 4).join(&format!("\n{}", " ".repeat(column + 4)));
            let _ = writeln!(view, "  {}  {question}", styled(NAME, padded(example.name, column)));
        }
        view.push('\n');
    }
    view + "To read one: funarg examples NAME. To run one: funarg compare NAME\nFor the steps of a term: funarg reduce --steps NAME\n"
}
