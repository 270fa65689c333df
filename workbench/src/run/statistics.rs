//! What runs cost, as a table.

use std::fmt::Write;

use funarg_shared::Statistics;

use crate::view::text::{STRONG, harmless, styled};

/// With underscores for the spaces, these names are also the keys in JSON.
pub(crate) fn named(counts: &Statistics) -> [(&'static str, u64); 10] {
    [
        ("steps", counts.steps),
        ("deepest stack", counts.deepest_stack),
        ("pairs made", counts.pairs_made),
        ("closures made", counts.closures_made),
        ("suspensions made", counts.suspensions_made),
        ("suspensions forced", counts.suspensions_forced),
        ("bindings examined", counts.bindings_examined),
        ("collections", counts.collections),
        ("cells freed", counts.cells_freed),
        ("cells live", counts.cells_live),
    ]
}

const LABEL_WIDTH: usize = 18;

/// A column for each interpreter, in as many blocks as it takes to stay within `width`.
pub fn table(columns: &[(&str, Statistics)], width: usize) -> String {
    let widest = |(name, counts): &(&str, Statistics)| {
        named(counts).iter().map(|(_, count)| count.to_string().len()).fold(name.len(), usize::max)
    };
    let column = 2 + columns.iter().map(widest).max().unwrap_or(0);
    let mut table = String::new();
    for block in columns.chunks(((width - LABEL_WIDTH) / column).max(1)) {
        let heading: Vec<String> = block.iter().map(|(name, _)| format!("{:>column$}", harmless(name))).collect();
        let _ = writeln!(table, "\n{:LABEL_WIDTH$}{}", "", styled(STRONG, heading.concat()));
        for (row, (label, _)) in named(&Statistics::default()).iter().enumerate() {
            let cells: Vec<String> =
                block.iter().map(|(_, counts)| format!("{:>column$}", named(counts)[row].1)).collect();
            let _ = writeln!(table, "{label:LABEL_WIDTH$}{}", cells.concat());
        }
    }
    table
}
