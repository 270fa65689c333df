//! The call graph, for Graphviz.

use std::fmt::Write;

use indexmap::{IndexMap, IndexSet};

use super::Captures;
use super::facts::TOP_LEVEL;
use crate::view::text::harmless;

/// As a string in the language `dot`, where it can be nothing but text.
fn quoted(text: &str) -> String {
    format!("\"{}\"", harmless(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}

impl Captures<'_> {
    /// The program's named procedures, with an arrow for each that one calls or hands on to be called. A dashed arrow goes
    /// from a binding to the procedure in which it can capture a name.
    pub fn dot(&self) -> String {
        let (facts, flow) = (&self.index.facts, &self.index.flow);
        let title = |procedure: usize| facts.title(facts.procedures[procedure].named.unwrap_or(TOP_LEVEL));
        let is_named = |procedure: &usize| facts.procedures[*procedure].named == Some(*procedure);
        let mut calls = IndexSet::new();
        for (number, call) in facts.calls.iter().enumerate() {
            let operands = call.operands.iter().enumerate().filter(|&(at, _)| flow.calls_operand(facts, number, at));
            let handed = operands.filter_map(|(_, operand)| facts.only_procedure((*operand)?));
            let callees = flow.callees[number].into_iter().chain(handed).filter(is_named);
            calls.extend(callees.map(|callee| [title(call.procedure), title(callee)]));
        }
        let mut captured: IndexMap<[&str; 2], IndexSet<&str>> = IndexMap::new();
        for capture in self.all.iter().filter(|capture| !capture.is_outlived()) {
            let ends = [facts.bindings[capture.binding].procedure, capture.procedure].map(title);
            captured.entry(ends).or_default().insert(&capture.name);
        }
        let mut dot = "digraph calls {\n  rankdir=LR;\n  node [shape=box];\n".to_owned();
        for procedure in IndexSet::<&str>::from_iter((0..facts.procedures.len()).filter(is_named).map(title)) {
            let _ = writeln!(dot, "  {};", quoted(procedure));
        }
        for [from, to] in calls {
            let _ = writeln!(dot, "  {} -> {};", quoted(from), quoted(to));
        }
        for ([from, to], names) in captured {
            let label = quoted(&Vec::from_iter(names).join(", "));
            let _ = writeln!(
                dot,
                "  {} -> {} [label={label}, style=dashed, color=red, fontcolor=red];",
                quoted(from),
                quoted(to)
            );
        }
        dot + "}\n"
    }
}
