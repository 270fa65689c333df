//! What runs cost, as a table.

use std::fmt::Write;

use funarg_shared::Statistics;
use indexmap::IndexMap;

use crate::view::text::{STRONG, harmless, styled};

/// With underscores for the spaces, these names are also the keys in JSON. The last few are only of some runs.
pub(crate) fn named(counts: &Statistics) -> Vec<(&'static str, u64)> {
    let of_some = [
        ("pairs leaked", counts.pairs_leaked),
        ("speculation used", counts.speculation_used),
        ("speculation wasted", counts.speculation_wasted),
    ];
    let of_all = [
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
    ];
    of_all.into_iter().chain(of_some.into_iter().filter_map(|(name, count)| Some((name, count?)))).collect()
}

/// Each count that any of the `runs` has, with its figure in each of them.
pub(crate) fn rows<'a>(runs: impl Iterator<Item = &'a Statistics>) -> IndexMap<&'static str, Vec<u64>> {
    let (runs, mut rows) = (Vec::from_iter(runs), IndexMap::new());
    for (column, counts) in runs.iter().enumerate() {
        for (label, count) in named(counts) {
            rows.entry(label).or_insert_with(|| vec![0; runs.len()])[column] = count;
        }
    }
    rows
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
        for (label, counts) in rows(block.iter().map(|(_, counts)| counts)) {
            let cells: Vec<String> = counts.iter().map(|count| format!("{count:>column$}")).collect();
            let _ = writeln!(table, "{label:LABEL_WIDTH$}{}", cells.concat());
        }
    }
    table
}
