//! The lines in which two texts differ.

use similar::{ChangeTag, TextDiff};

use super::text::{BAD, GOOD, styled};

/// Each stretch of changes, with `context` unchanged lines around it.
pub fn lines(old: &str, new: &str, context: usize) -> String {
    let diff = TextDiff::from_lines(old, new);
    let stretches = diff.grouped_ops(context).into_iter().map(|operations| {
        let changes = operations
            .iter()
            .flat_map(|operation| diff.iter_changes(operation))
            .filter(|change| !change.value().trim().is_empty());
        let lines = changes.map(|change| match (change.tag(), change.value().trim_end()) {
            (ChangeTag::Delete, line) => styled(BAD, format!("- {line}")) + "\n",
            (ChangeTag::Insert, line) => styled(GOOD, format!("+ {line}")) + "\n",
            (ChangeTag::Equal, line) => format!("  {line}\n"),
        });
        lines.collect::<String>()
    });
    stretches.filter(|stretch| !stretch.is_empty()).collect::<Vec<String>>().join("\n")
}
