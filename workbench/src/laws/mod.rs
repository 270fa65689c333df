//! Laws, tried on generated programs. Set `FUNARG_PROGRAMS` to try more of them.

mod calculus;
mod dialects;
mod family;
mod fp;
mod fuzz;
mod invariance;
mod planted;
mod pseudocode;
mod stored;
mod tempting;
mod who;

use funarg_corpus::Example;

use crate::family::{Family, Member};
use crate::run::{Run, Runner};
use crate::search::generate::{Ingredient, common_ingredients, program};

pub(crate) fn scale() -> u64 {
    std::env::var("FUNARG_PROGRAMS").map_or(1, |times| times.parse().unwrap())
}

fn member(name: &str) -> Member {
    Family::with(&[]).native(name).unwrap()
}

fn lisp_examples() -> Vec<Example> {
    let is_lisp = |example: &Example| !["pseudocode", "lambda-calculus", "fp"].contains(&example.group);
    funarg_corpus::examples().into_iter().filter(is_lisp).collect()
}

fn programs(members: &[&Member], keep: impl Fn(Ingredient) -> bool, count: u64) -> std::vec::IntoIter<String> {
    let mut ingredients =
        common_ingredients(&mut members.iter().map(|member| Runner::small(member)).collect::<Vec<_>>());
    ingredients.retain(|&ingredient| keep(ingredient));
    (0..count * scale()).map(move |seed| program(seed, &ingredients)).collect::<Vec<_>>().into_iter()
}

/// Whether a definition in Lisp has said that it cannot run the program, or some form of it.
fn is_beyond_definitions(run: &Run) -> bool {
    let mut errors = run.rejected.iter().chain(run.results.iter().filter_map(|result| result.error()));
    errors.any(|error| error.to_string().starts_with("a definition in Lisp cannot run"))
}
