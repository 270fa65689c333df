//! All that there is to choose from.

use funarg_corpus::Example;
use funarg_shared::{Dialect, Notation, Sources};
use funarg_workbench::calculus::{Order, are_claims};
use funarg_workbench::family::{Family, Member, definition, parent_name};
use funarg_workbench::{dialects, written};
use serde_json::{Value, json};

use crate::program::{DECK, WRITTEN_REDUCTION};

pub fn catalogue() -> Value {
    let members = Family::with(&[]).all().into_iter().map(|member| {
        let about = member.interpreter.about();
        json!({
            "name": about.name,
            "rule": about.rule,
            "source": about.source,
            "parent": parent_name(member.interpreter),
            "definition": definition::whole(about.name),
        })
    });
    let examples = funarg_corpus::examples().into_iter().map(|example| {
        json!({
            "name": example.name,
            "group": example.group,
            "text": example.text,
            "dialect": dialect_of(&example),
        })
    });
    json!({
        "members": Vec::from_iter(members),
        "combinations": Vec::from_iter(Family::combinations().iter().map(Member::name)),
        "orders": Order::ALL.map(Order::name),
        "examples": Vec::from_iter(examples),
    })
}

/// What the name of its file says. For `memo` that is nothing, so that whatever is typed over it can speak for itself.
fn dialect_of(example: &Example) -> &'static str {
    let (mut sources, notation) = (Sources::default(), written::notation_of(example.file_name));
    sources.add(example.file_name, example.text, notation);
    match dialects::choose(&sources, None, None) {
        _ if notation == Notation::Deck => DECK,
        _ if are_claims(&sources) => WRITTEN_REDUCTION,
        Ok(choice) if choice.dialect != Dialect::MEMO => choice.dialect.name(),
        _ => "",
    }
}
