//! The commands that make many runs, or watch long ones.

use std::path::Path;

use crate::FUNARG;
use crate::measure::cost;

pub fn explain(scratch: &Path) {
    let program = "(define (spin n) (if (= n 0) (peek) (spin (- n 1)))) (define (peek) n) (spin 5000000)";
    let page = scratch.join("page.html");
    for flags in [&[][..], &["--html", &page.to_string_lossy()]] {
        let cost = cost(&[&[FUNARG, "explain", "-i", "lexical,dynamic", "-e", program], flags].concat());
        assert_eq!(cost.answer, "peek");
        println!(
            "five million steps{}: {:.1} s on the clock, {:.0} MB",
            if flags.is_empty() { "" } else { ", with a page" },
            cost.wall_seconds,
            cost.megabytes
        );
    }
}
