//! What a conversation with several interpreters shows besides their answers.

use std::collections::BTreeSet;

use funarg_shared::Sources;

use super::Row;
use crate::view::text::{FAINT, NAME, clipped, harmless, line_of, padded, styled, wrapped};

const MOST_CALLS: usize = 4;
const WIDEST_NAME: usize = 24;

/// For each group that failed inside a procedure, the calls that were in progress.
pub fn backtraces(row: &Row<'_>, sources: &Sources, width: usize) -> String {
    let lines = row.groups.iter().filter_map(|group| {
        let calls = group.result.error().map(|error| error.calls()).filter(|calls| !calls.is_empty())?;
        let shown = calls.iter().take(MOST_CALLS).map(|call| {
            let times = if call.times > 1 { format!(", {} times", call.times) } else { String::new() };
            format!("{} ({}{times})", harmless(&call.procedure), line_of(sources, call.span))
        });
        let more = if calls.len() > MOST_CALLS { ", ..." } else { "" };
        let who = if row.groups.len() > 1 { format!("{} ", harmless(group.interpreters[0])) } else { String::new() };
        Some(format!("{who}failed in {}{more}", Vec::from_iter(shown).join(", called from ")))
    });
    lines
        .flat_map(|line| wrapped(&line, width.saturating_sub(4)))
        .map(|line| styled(FAINT, format!("  ; {line}")) + "\n")
        .collect()
}

/// Each interpreter's names and values, if they are known.
type Environment<'a> = (&'a str, Option<Vec<(String, String)>>);

/// Each top-level name with its value, or with a line for each value if the interpreters differ.
pub fn environments(sides: &[Environment<'_>], width: usize) -> String {
    let known = Vec::from_iter(sides.iter().filter_map(|(who, bindings)| Some((*who, bindings.as_ref()?))));
    let names: BTreeSet<&str> =
        known.iter().flat_map(|(_, bindings)| *bindings).map(|(name, _)| name.as_str()).collect();
    let column = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).min(WIDEST_NAME);
    let mut lines = Vec::from_iter((names.is_empty() && !known.is_empty()).then(|| "; nothing is defined".to_owned()));
    for name in names {
        let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
        for (who, bindings) in &known {
            let value = bindings.iter().find(|(other, _)| other == name).map_or("not defined", |(_, value)| value);
            match groups.iter_mut().find(|(other, _)| *other == value) {
                Some((_, group)) => group.push(who),
                None => groups.push((value, vec![who])),
            }
        }
        lines.extend(groups.iter().map(|(value, who)| {
            let who =
                if groups.len() > 1 { format!("   ; under {}", harmless(&who.join(", "))) } else { String::new() };
            let value = clipped(value, width.saturating_sub(column + 2 + who.len()).max(20));
            format!("{}  {}{}", styled(NAME, padded(&harmless(name), column)), harmless(&value), styled(FAINT, who))
        }));
    }
    let unknown = sides.iter().filter(|(_, bindings)| bindings.is_none());
    lines.extend(unknown.map(|(who, _)| format!("; {} keeps its top level in a way of its own", harmless(who))));
    lines.into_iter().map(|line| line + "\n").collect()
}
