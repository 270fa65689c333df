//! Laws from the algebra of FP, on generated functions, and its reader on damaged programs.

use fastrand::Rng;
use funarg_notations::fp::tokens_and_comments;
use funarg_shared::{Collector, Dialect, ErrorKind};

use super::fuzz::{Case, assert_sound, damaged_among, small_job};
use super::{member, scale};
use crate::explain;
use crate::family::{Family, Member};
use crate::run::{Gist, Job};

const PRIMITIVES: &str =
    "1 2 1 2 id id tl atom null eq reverse length distl distr trans apndl apndr rotl rotr tlr + - * split pair concat";

/// The first is Finkel's figure 4.40. Each holds just as it stands where sequences preserve ⊥.
const LAWS: [(&str, &str); 7] = [
    ("[F, G] @ H", "[F @ H, G @ H]"),
    ("&F @ [G, H]", "[F @ G, F @ H]"),
    ("!F @ [G, H]", "F @ [G, H]"),
    ("&F @ apndl @ [G, H]", "apndl @ [F @ G, &F @ H]"),
    ("(atom -> F ; G) @ H", "(atom @ H -> F @ H ; G @ H)"),
    ("H @ (atom -> F ; G)", "(atom -> H @ F ; H @ G)"),
    ("&(F @ G)", "&F @ &G"),
];

fn object(depth: u8, random: &mut Rng) -> String {
    if depth == 0 || random.u8(..8) == 0 {
        return random.i8(-2..9).to_string();
    }
    let length = [0, 1, 2, 2, 2, 2, 3][random.usize(..7)];
    format!("<{}>", Vec::from_iter((0..length).map(|_| object(depth - 1, random))).join(" "))
}

fn function(depth: u8, random: &mut Rng) -> String {
    let kind = if depth == 0 { 0 } else { random.u8(..8) };
    let mut inner = || function(depth - 1, random);
    match kind {
        1 => format!("[{}, {}]", inner(), inner()),
        2 => format!("({} @ {})", inner(), inner()),
        3 => format!("(null -> {} ; {})", inner(), inner()),
        4 => format!("(&{})", inner()),
        5 => format!("(%{})", object(1, random)),
        _ => format!("({})", random.choice(Vec::from_iter(PRIMITIVES.split(' '))).unwrap()),
    }
}

fn job_of(text: &str) -> Job {
    let job = small_job("program.fp", text);
    Job { sources: job.sources.in_dialect(Dialect::FP), ..job }
}

/// `None` is ⊥.
fn value(member: &Member, application: &str) -> Option<String> {
    match job_of(application).run(member).results[0].gist() {
        Gist::Value(value) => Some(value.to_owned()),
        other => {
            assert_eq!(other, Gist::Error(ErrorKind::Type), "{application}");
            None
        }
    }
}

#[test]
fn the_laws_of_the_algebra_hold_and_what_is_defined_strictly_is_the_same_lazily() {
    let ([lexical, dynamic, lazy], mut defined) = (["lexical", "dynamic", "lazy"].map(member), 0);
    for seed in 0..1400 * scale() {
        let (mut random, (left, right)) = (Rng::with_seed(seed), LAWS[seed as usize % LAWS.len()]);
        let ([f, g, h], operand) = ([(); 3].map(|()| function(2, &mut random)), object(3, &mut random));
        let [left, right] = [left, right]
            .map(|side| format!("{} : {operand}", side.replace('F', &f).replace('G', &g).replace('H', &h)));
        let answer = value(&lexical, &left);
        assert_eq!(answer, value(&lexical, &right), "{left}");
        assert_eq!(answer, value(&dynamic, &left), "{left}");
        assert!(answer.is_none() || answer == value(&lazy, &left), "{left}");
        defined += u64::from(answer.is_some());
    }
    assert!(defined > 200 * scale(), "{defined}");
}

const WORDS: &str = "( ) { } [ ] < > , ; : @ ∘ & α / ! | % ? ⊥ φ -> → ≡ Def while bu # \" ¯ \n \r \t 漢 \u{1b} 0 1 -1 2r 0.5 1e999 \
    99999999999999999999 T F iota trans pick mod ÷";

#[test]
fn a_damaged_program_runs_or_gets_a_located_error_under_every_member() {
    let examples = Vec::from_iter(funarg_corpus::examples().into_iter().filter(|example| example.group == "fp"));
    let (family, mut accepted) = (Family::with(&[]).all(), 0);
    for seed in 0..200 * scale() {
        let mut random = Rng::with_seed(seed);
        let text =
            damaged_among(examples[seed as usize % examples.len()].text, tokens_and_comments, WORDS, &mut random);
        let (_case, mut job) = (Case(&text), job_of(&text));
        job.options.stress = seed % 7 == 0;
        job.options.collector = [Collector::MarkSweep, Collector::Refcount][random.usize(..2)];
        let runs = Vec::from_iter(family.iter().map(|member| job.run(member)));
        assert_sound(&runs, &job.sources);
        if runs[0].rejected.is_none() {
            let pair = [(); 2].map(|()| random.usize(..family.len()));
            explain::explain(&job, pair.map(|index| &family[index]), pair.map(|index| &runs[index]), explain::in_turn);
            accepted += 1;
        }
    }
    assert!(accepted > 40 * scale(), "too few get past the parser to try the machine");
}
