//! The steps of a reduction, for a handout.

use std::io;

use funarg_notations::calculus::{Manner, Printed, Spelling};

use super::report::{Reducer, Report};
use super::text::{Sink, called};
use super::working::{Working, bracketed, stretches};
use crate::view::text::counted;

const GREEK: &str = "α alpha β beta γ gamma δ delta ε epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi \
    π pi ρ rho σ sigma τ tau υ upsilon φ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma \
    Φ Phi Ψ Psi Ω Omega";

impl Reducer {
    /// A table for each reduction. No term has a character that means anything inside a code span.
    pub fn markdown(&self, report: &Report, sink: Sink<'_>) -> io::Result<()> {
        for working in Working::all(self, report) {
            sink(&format!("| Rule | By {}, with the next redex in brackets | |\n|---|---|---|\n", working.title()))?;
            let is_whole = working.write(Spelling::Greek, true, &mut |line| {
                let rule = line.reason.map(|reason| reason.letter().to_string()).unwrap_or_default();
                let remark = if line.remark.is_empty() { String::new() } else { format!("`{}`", line.remark) };
                sink(&format!("| {rule} | `{}` | {remark} |\n", bracketed(&line.printed, |redex| redex)))
            })?;
            let (verdict, facts) = self.conclusion(&working);
            let facts: String = facts.iter().map(|fact| format!(" `{fact}`")).collect();
            sink(&format!("{}\n{verdict}{facts}\n\n", if is_whole { "" } else { "| | … | |\n" }))?;
        }
        Ok(())
    }

    /// A display for each reduction, which needs no package.
    pub fn latex(&self, report: &Report, sink: Sink<'_>) -> io::Result<()> {
        for working in Working::all(self, report) {
            sink(&format!("By {}:\n\\[\\begin{{array}}{{rll}}\n", working.title()))?;
            let is_whole = working.write(Spelling::Greek, true, &mut |line| {
                let arrow = line.reason.map(|reason| format!("\\to_\\{}", reason.word())).unwrap_or_default();
                let remark =
                    if line.remark.is_empty() { String::new() } else { format!("\\quad {}", remark(&line.remark)) };
                sink(&format!("  {arrow} & {} & {remark} \\\\\n", underlined(&line.printed)))
            })?;
            let (verdict, facts) = self.conclusion(&working);
            let facts: String = facts.iter().map(|fact| format!(" ${}$", mathematics(fact))).collect();
            let rest = if is_whole { "" } else { "  & \\vdots \\\\\n" };
            sink(&format!("{rest}\\end{{array}}\\]\n{}{facts}\n\n", verdict.replace("--", "-{}-")))?;
        }
        Ok(())
    }

    /// A sentence of our own words, and the names and the type of the answer.
    fn conclusion(&self, working: &Working<'_>) -> (String, Vec<String>) {
        let report = working.report;
        let group = report.of(working.order).filter(|_| working.manner == Manner::Renaming);
        let simple_type = report.simple_type.iter().map(|found| format!(": {found}"));
        let verdict = match working.ending() {
            Ok(steps) => format!("This is in {}, after {}.", working.order.goal(), counted(steps as usize, "step")),
            Err(found) if found.is_certain() => format!("It has {}.", found.error(&self.options, report.span)),
            Err(limit) => format!("This is cut short: {}.", limit.error(&self.options, report.span)),
        };
        (verdict, group.and_then(|(group, _)| called(&group.names)).into_iter().chain(simple_type).collect())
    }
}

fn underlined(printed: &Printed) -> String {
    let stretches = stretches(printed, false).into_iter().map(|(text, is_marked)| (mathematics(text), is_marked));
    stretches.map(|(text, is_marked)| if is_marked { format!("\\underline{{{text}}}") } else { text }).collect()
}

/// Our own words are set as text, and the names among them as in a term.
fn remark(remark: &str) -> String {
    let is_ours = |word: &str| ["is", "renamed", "captured", "captured,", "in", "copies", "at", "once"].contains(&word);
    let words =
        remark.split(' ').map(|word| if is_ours(word) { format!("\\mbox{{{word}}}") } else { mathematics(word) });
    Vec::from_iter(words).join("\\ ")
}

fn mathematics(text: &str) -> String {
    let is_mark = |character: char| "λ(). ".contains(character);
    let mut latex = String::new();
    for stretch in text.split_inclusive(is_mark) {
        let (name, mark) = stretch.split_at(stretch.trim_end_matches(is_mark).len());
        let spelled: String = name.chars().map(character).collect();
        latex += &match name {
            "->" => "\\to".to_owned(),
            _ if name.chars().filter(|c| c.is_alphabetic()).count() > 1 => format!("\\mathit{{{spelled}}}"),
            "" => String::new(),
            _ if name.len() == 1 && name.starts_with(char::is_alphanumeric) => spelled,
            _ => format!("{{{spelled}}}"),
        };
        latex += match mark {
            "λ" => "\\lambda ",
            " " => "\\;",
            other => other,
        };
    }
    latex
}

fn character(character: char) -> String {
    let greek = GREEK.split(' ').skip_while(|word| !word.starts_with(character)).nth(1);
    match character {
        '′' | '’' => "'".to_owned(),
        '_' | '#' => format!("\\{character}"),
        _ if character.is_ascii() => character.to_string(),
        _ => {
            greek.map_or_else(|| format!("\\mbox{{\\tiny U+{:04X}}}", character as u32), |name| format!("{{\\{name}}}"))
        }
    }
}
