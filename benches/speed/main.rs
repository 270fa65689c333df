//! The benchmarks. `cargo bench` runs them all, and `cargo bench -- NAME` those with that in their names.

mod calculus;
mod measure;
mod peers;
mod race;
mod scaling;
mod workbench;

use std::path::Path;

const FUNARG: &str = env!("CARGO_BIN_EXE_funarg");

type Benchmark = fn(&Path);

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("race", race::against_peers),
    ("ladder", race::along_the_ladder),
    ("scaling", scaling::run),
    ("calculus", calculus::run),
    ("explain", workbench::explain),
    ("witness", workbench::witness),
    ("snapshots", workbench::snapshots),
    ("grading", workbench::grading),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let Some((measure::ONCE, command)) = arguments.split_first().map(|(first, rest)| (first.as_str(), rest)) {
        return measure::once(command);
    }
    // `cargo test --all-targets` starts this too, but without asking for benchmarks.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return;
    }
    let wanted: Vec<&String> = arguments.iter().filter(|argument| !argument.starts_with('-')).collect();
    for (name, benchmark) in BENCHMARKS {
        if wanted.is_empty() || wanted.iter().any(|word| name.contains(word.as_str())) {
            println!("\n== {name}");
            benchmark(tempfile::tempdir().expect("a scratch folder").path());
        }
    }
}
