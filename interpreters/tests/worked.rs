//! Each interpreter against answers that were worked out without it.

mod common;

use std::fs::read_to_string;

use funarg_interpreters::{DeepDynamic, named};
use funarg_shared::{Interpreter, Notation, Sources};

fn answers(interpreter: &'static dyn Interpreter, sources: &Sources) -> String {
    let forms = match common::run(interpreter, sources) {
        Ok(forms) => forms,
        Err(error) => return format!("rejected: {}", error.kind()),
    };
    let parts = forms.into_iter().flat_map(|did| {
        let printed = (!did.output.is_empty()).then(|| format!("prints '{}'", did.output.replace('\n', "\\n")));
        printed.into_iter().chain(
            did.ending
                .map(|ending| ending.strip_prefix("error ").map_or(ending.clone(), |kind| format!("error: {kind}"))),
        )
    });
    parts.collect::<Vec<_>>().join(" | ")
}

#[test]
fn every_worked_answer_holds() {
    let mut checked = 0;
    for path in common::files_in("worked") {
        let (notation, key) = match path.extension().unwrap().to_str().unwrap() {
            "lisp" => (Notation::Forms, path.clone()),
            "deck" => (Notation::Deck, path.with_extension("deck.answers")),
            _ => continue,
        };
        let mut sources = Sources::default();
        sources.add(&path.display().to_string(), &read_to_string(&path).unwrap(), notation);
        for line in read_to_string(key).unwrap().lines().filter_map(|line| line.strip_prefix(";= ")) {
            let (names, expected) = line.split_once(" => ").unwrap();
            for name in names.split(' ') {
                assert_eq!(answers(named(name).unwrap(), &sources), expected, "{} under {name}", path.display());
                if name == "dynamic" {
                    assert_eq!(answers(&DeepDynamic, &sources), expected, "{} by deep search", path.display());
                }
                checked += 1;
            }
        }
    }
    assert!(checked > 1000, "only {checked} answers were found");
}
