//! Normal order beside the `lambda_calculus` crate, and a normal form that is a million deep.

use std::path::Path;
use std::time::Instant;

use funarg_notations::calculus::{Conventions, Order, Spelling, Term, Vocabulary, reduce};
use funarg_shared::{Options, Sources};

use crate::FUNARG;
use crate::measure::cost;

/// Beside those of `--prelude`. A list is what it does to two cases, and so is a numeral of Scott's.
const ABBREVIATIONS: &str = r"
factorial = Y (λself n. iszero n 1 (times n (self (pred n))))
fibonacci = Y (λself n. leq n 1 n (plus (self (pred n)) (self (pred (pred n)))))
nil = λempty full. empty
cons = λx rest empty full. full x rest
insert = Y (λself x list. list (cons x nil) (λy rest. leq x y (cons x list) (cons y (self x rest))))
sort = Y (λself list. list nil (λx rest. insert x (self rest)))
down = Y (λself n. iszero n nil (cons n (self (pred n))))
zero = λnone more. none
next = λn none more. more n
ackermann = Y (λself m n. m (next n) (λk. n (self k (next zero)) (λj. self k (self m j))))
even = Y (λself n. n true (λm. not (self m)))
";

const TERMS: [(&str, &str); 5] = [
    ("factorial", "factorial 6"),
    ("fibonacci", "fibonacci 12"),
    ("subtraction", "eq (times 8 8) (plus 40 24)"),
    ("sorting", "sort (down 14)"),
    ("ackermann", "even (ackermann (3 next zero) (4 next zero))"),
];

const RUNS: usize = 5;

pub fn run(_: &Path) {
    let (mut vocabulary, mut options) =
        (Vocabulary::new(Conventions { has_prelude: true, ..Conventions::default() }), Options::default());
    options.max_steps = Some(100_000_000);
    for item in vocabulary.read(Sources::of("abbreviations", ABBREVIATIONS).files()).ok().expect("they read") {
        vocabulary.take(&item, &options).expect("they are small");
    }
    println!("{:12} {:>9} {:>10} {:>10} {:>7}", "", "steps", "funarg", "the crate", "ratio");
    for (name, text) in TERMS {
        let term = vocabulary.term(text, &options).expect("a term");
        let (own_time, own) = timed(|| reduce(&term, Order::Normal, false, &options).expect("a normal form"));
        let start = for_the_crate(&term);
        let (their_time, theirs) = timed(|| {
            let mut term = start.clone();
            (term.reduce(lambda_calculus::NOR, 0) as u64, term)
        });
        assert!(theirs == (own.steps, for_the_crate(&own.term)), "{name} ends otherwise");
        println!("{name:12} {:9} {own_time:7.2} ms {their_time:7.0} ms {:7.0}", own.steps, their_time / own_time);
    }
    for order in ["normal", "applicative"] {
        let cost = cost(&[FUNARG, "reduce", "--prelude", "--order", order, "-e", "times 1000 1000"]);
        assert_eq!(cost.answer, "steps");
        println!("a million deep, by {order} order: {:.2} s, {:.0} MB", cost.seconds, cost.megabytes);
    }
}

/// The median time, in milliseconds.
fn timed<T>(work: impl Fn() -> T) -> (f64, T) {
    let mut runs = Vec::from_iter((0..RUNS).map(|_| {
        let (start, result) = (Instant::now(), work());
        (1000.0 * start.elapsed().as_secs_f64(), result)
    }));
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    runs.swap_remove(RUNS / 2)
}

/// It takes one parameter to a λ, and no primes.
fn for_the_crate(term: &Term) -> lambda_calculus::Term {
    let text = term.with_plain_names(&Options::default()).expect("a small term").text(Spelling::Ascii);
    let pieces = text.split('\\').map(|piece| match piece.split_once('.') {
        Some((names, body)) => format!("\\{}.{body}", names.replace(' ', ".\\")),
        None => piece.to_owned(),
    });
    lambda_calculus::parse(&pieces.collect::<String>(), lambda_calculus::Classic).expect("a closed term")
}
