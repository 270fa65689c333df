//! What it costs to start, and what ten times as much of something costs.

use std::path::Path;

use crate::FUNARG;
use crate::measure::cost;

type Maker = fn(usize) -> String;

const PROGRAMS: [(&str, usize, Maker); 3] = [
    ("definitions", 20_000, |count| {
        (0..count)
            .map(|n| format!("(define (f{n} x) (if (< x {n}) (list x) (+ x 1)))\n"))
            .chain(["(f1 1)".to_owned()])
            .collect()
    }),
    ("live pairs", 2_000_000, |count| {
        format!("(define (upto n l) (if (= n 0) l (upto (- n 1) (cons n l)))) (car (upto {count} nil))")
    }),
    ("pending calls", 1_000_000, |count| format!("(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (sum {count})")),
];

pub fn run(scratch: &Path) {
    println!("run -e 1: {:.1} ms", 1000.0 * cost(&[FUNARG, "run", "-e", "1"]).wall_seconds);
    let file = scratch.join("program.lisp");
    for (what, count, program) in PROGRAMS {
        let [small, large] = [count, 10 * count].map(|count| {
            std::fs::write(&file, program(count)).expect("a scratch file");
            let cost = cost(&[FUNARG, "run", &file.to_string_lossy()]);
            assert!(cost.answer.parse::<u64>().is_ok(), "{what}: {cost:?}");
            println!("{count:>9} {what:14} {:.3} s {:6.0} MB", cost.seconds, cost.megabytes);
            cost
        });
        println!(
            "{:24} {:.1} times the time, {:.1} times the memory",
            "",
            large.seconds / small.seconds,
            large.megabytes / small.megabytes
        );
    }
    for (what, program) in
        [("loop", "(define (f n) (f n)) (f 'a)"), ("recursion", "(define (f n) (cons (f n) n)) (f 'a)")]
    {
        let cost = cost(&[FUNARG, "compare", "--all", "-e", program]);
        println!(
            "an endless {what} under compare --all: {:.1} s on the clock, {:.0} MB",
            cost.wall_seconds, cost.megabytes
        );
    }
}
