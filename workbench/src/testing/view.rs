//! What `funarg test` found.

use std::fmt::Write;

use super::{Report, Verdict};
use crate::view::junit::{Case, Suite};
use crate::view::text::{BAD, DOUBTFUL, GOOD, NAME, STRONG, clipped, counted, harmless, styled, unstyled};

const MOST_LINES: usize = 20;

fn headline(report: &Report) -> &str {
    report.message.as_deref().unwrap_or(if report.changes.is_empty() {
        "an expectation does not hold"
    } else {
        "it differs from its snapshot"
    })
}

/// Each form that changed, and each expectation that does not hold.
pub fn details(report: &Report) -> String {
    let (mut view, mut last_form) = (String::new(), None);
    for change in &report.changes {
        if last_form.replace(&change.form) != Some(&change.form) {
            let _ = writeln!(view, "  > {}", styled(STRONG, harmless(&change.form)));
        }
        let remark = if change.old.is_empty() {
            " (a new form)"
        } else if change.new.is_empty() {
            " (no longer in the program)"
        } else {
            ""
        };
        let _ = writeln!(view, "    {}:{remark}", styled(NAME, harmless(&change.interpreters.join(" "))));
        let same = change.old.iter().zip(&change.new).take_while(|(old, new)| old == new).count();
        for (lines, sign, style) in [(&change.old[same..], '-', BAD), (&change.new[same..], '+', GOOD)] {
            for line in lines.iter().take(MOST_LINES) {
                let _ = writeln!(view, "      {}", styled(style, format!("{sign} {}", harmless(&clipped(line, 2000)))));
            }
            view += &if lines.len() > MOST_LINES {
                format!("      {sign} ... and {}\n", counted(lines.len() - MOST_LINES, "more line"))
            } else {
                String::new()
            };
        }
    }
    report.unmet.iter().fold(view, |view, unmet| view + "  " + &harmless(&clipped(unmet, 2000)) + "\n")
}

pub(crate) fn one(report: &Report) -> String {
    let file = harmless(&report.file);
    match report.status {
        Verdict::Passed => String::new(),
        Verdict::Written => format!("{} {file}\n", styled(GOOD, "wrote the snapshot of")),
        _ => format!("{} {file}: {}\n{}", styled(BAD.bold(), "FAILED"), harmless(headline(report)), details(report)),
    }
}

/// Each program that did not pass, each orphan, and the totals.
pub fn all(reports: &[Report], orphans: &[String]) -> String {
    let mut view: String = reports.iter().map(one).collect();
    for orphan in orphans {
        let _ = writeln!(view, "{} {}: its program is gone", styled(DOUBTFUL, "orphan"), harmless(orphan));
    }
    let count = |wanted: &dyn Fn(&Report) -> bool| reports.iter().filter(|report| wanted(report)).count();
    let (written, failed) = (count(&|report| report.status == Verdict::Written), count(&|report| !report.is_good()));
    let _ = match reports.len() {
        0 => writeln!(view, "No program was found to test."),
        total => writeln!(
            view,
            "{}: {} passed, {failed} failed{}.",
            counted(total, "program"),
            total - written - failed,
            if written > 0 { format!(", {written} written") } else { String::new() }
        ),
    };
    if count(&|report| !report.is_good() && (report.status == Verdict::Missing || !report.changes.is_empty())) > 0 {
        view += "To take what the programs do now as right, run again with --review or --update.\n";
    }
    view
}

/// The same, for JUnit.
pub fn suite(reports: &[Report]) -> Suite {
    let cases = reports.iter().map(|report| Case {
        name: report.file.clone(),
        failure: (!report.is_good()).then(|| (headline(report).to_owned(), unstyled(&details(report)))),
    });
    let nothing = reports.is_empty().then(|| Case {
        name: "finding programs".to_owned(),
        failure: Some(("no program was found to test".to_owned(), String::new())),
    });
    Suite { name: "funarg test".to_owned(), cases: cases.chain(nothing).collect() }
}
