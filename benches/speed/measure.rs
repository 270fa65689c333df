//! What one command costs.

use std::process::{Command, Stdio};
use std::time::Instant;

/// Each command is run by a new copy of this program, so that the system's figures are for that command alone.
pub const ONCE: &str = "--measure-once";
const RUNS: usize = 3;

#[derive(Clone, Debug)]
pub struct Cost {
    /// User and system time. Where the system does not tell, the time on the clock.
    pub seconds: f64,
    pub wall_seconds: f64,
    pub megabytes: f64,
    /// The last word that it printed.
    pub answer: String,
}

/// The run of median time.
pub fn cost(command: &[&str]) -> Cost {
    let mut runs: Vec<Cost> = (0..RUNS).map(|_| one_run(command)).collect();
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    runs.swap_remove(RUNS / 2)
}

fn one_run(command: &[&str]) -> Cost {
    let this = std::env::current_exe().expect("the benchmark's own path");
    let report = Command::new(this).arg(ONCE).args(command).output().expect("the benchmark starts").stdout;
    let report = String::from_utf8_lossy(&report);
    let words: Vec<&str> = report.split_whitespace().collect();
    let figure = |index: usize| words[index].parse().expect("a figure");
    Cost {
        seconds: figure(0),
        wall_seconds: figure(1),
        megabytes: figure(2),
        answer: words.get(3).copied().unwrap_or_default().to_owned(),
    }
}

pub fn once(command: &[String]) {
    let start = Instant::now();
    let output =
        Command::new(&command[0]).args(&command[1..]).stdin(Stdio::null()).output().expect("the command starts");
    let wall = start.elapsed().as_secs_f64();
    let (seconds, megabytes) = usage().unwrap_or((wall, f64::NAN));
    println!(
        "{seconds} {wall} {megabytes} {}",
        String::from_utf8_lossy(&output.stdout).split_whitespace().last().unwrap_or_default()
    );
}

#[cfg(unix)]
fn usage() -> Option<(f64, f64)> {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;

    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).ok()?;
    let units_in_megabyte = if cfg!(target_os = "macos") { 1024.0 * 1024.0 } else { 1024.0 };
    Some((
        (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6,
        usage.max_rss() as f64 / units_in_megabyte,
    ))
}

#[cfg(not(unix))]
fn usage() -> Option<(f64, f64)> {
    None
}
