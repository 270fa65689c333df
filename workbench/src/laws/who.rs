//! `who` reads a program, and the interpreters run it. What they show, it must have foreseen.

use fastrand::Rng;
use funarg_shared::Sources;

use super::fuzz::{Case, assert_located, damaged, every_name};
use super::{lisp_examples, member, programs, scale};
use crate::family::Family;
use crate::run::Runner;
use crate::search::generate::Ingredient::{Defmacro, Eval, QuotedLambda, Specials, SyntaxRules};
use crate::search::{Disagreement, run_both};
use crate::who::{Index, Verb};

#[test]
fn whatever_scope_changes_the_answer_of_has_a_capture() {
    let (dynamic, lexical) = (member("dynamic"), member("setq"));
    let mut runners = [Runner::small(&dynamic), Runner::small(&lexical)];
    let is_written_out = |ingredient| ![Eval, QuotedLambda, Specials, Defmacro, SyntaxRules].contains(&ingredient);
    let (mut differing, mut cleared) = (0, 0);
    // These two bind and call where the text does not show it.
    let is_plain = |text: &String| !text.contains("progv") && !text.contains("with-exception-handler");
    for text in programs(&[&dynamic, &lexical], is_written_out, 3000).filter(is_plain) {
        let sources = Sources::of("program", &text);
        let is_clear = Index::of(&sources).unwrap().captures().is_empty();
        let differs = Disagreement::between(&run_both(&mut runners, &text)).is_some();
        assert!(!(differs && is_clear), "{text}");
        (differing, cleared) = (differing + u64::from(differs), cleared + u64::from(is_clear));
    }
    assert!(differing > 100 * scale() && cleared > 100 * scale(), "{differing} {cleared}");
}

#[test]
fn a_damaged_program_is_indexed_or_gets_a_located_error() {
    let (words, examples, mut read) = (every_name(&Family::with(&[]).all()), lisp_examples(), 0);
    for seed in 0..2000 * scale() {
        let mut random = Rng::with_seed(seed);
        let example = examples[random.usize(..examples.len())];
        let text = damaged(example.text, &words, &mut random);
        let (_case, mut sources) = (Case(&text), Sources::default());
        sources.add(example.file_name, &text, crate::written::notation_of(example.file_name));
        match Index::of(&sources) {
            Ok(index) => {
                let captures = index.captures();
                drop((captures.render(40), captures.dot(), index.find(Verb::Uses, "x").render(40)));
                read += 1;
            }
            Err(error) => assert_located(&error, &sources),
        }
    }
    assert!(read > 1000 * scale());
}
