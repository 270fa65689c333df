//! In words: which of the calls of a procedure, or of the turns of a loop, a root is in.

use funarg_shared::tools::{EventKind, FrameKind};

use super::Teller;
use crate::explain::cause::Cause;
use crate::explain::roots::Lone;
use crate::view::text::one_line;

fn ordinal(number: usize) -> String {
    const WORDS: [&str; 10] =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
    let ending = match (number % 100, number % 10) {
        (11..=13, _) | (_, 0 | 4..) => "th",
        (_, last) => ["st", "nd", "rd"][last - 1],
    };
    WORDS.get(number - 1).map_or(format!("{number}{ending}"), |&word| word.to_owned())
}

impl Teller<'_> {
    /// It says nothing if there is only the one.
    pub(super) fn add_activation(&self, cause: &mut Cause) {
        let (runs, place) = (self.runs, self.finding.root.place());
        let place = runs.twin(place).filter(|twin| twin.side == 0).unwrap_or(place);
        let record = &runs.records[place.side];
        if record.first_gap.is_some_and(|gap| gap < place.node) {
            let after = format!(" That is after {} steps.", runs[place].steps);
            cause.summary += if self.pair.is_hosted() { "" } else { &after };
            return;
        }
        let mut phrases = Vec::from_iter(self.turn(place));
        if let Some(call) = runs.lineage(place).find(|&around| runs[around].is_activation()) {
            let calls = record
                .nodes
                .iter()
                .enumerate()
                .filter(|(_, node)| node.is_activation() && node.span == runs[call].span);
            let (before, after): (Vec<_>, Vec<_>) = calls.partition(|&(node, _)| node <= call.node);
            let name = runs.name(call).map(|name| one_line(name, 40));
            if before.len() + after.len() > 1 {
                let procedure = name
                    .as_ref()
                    .map_or(format!("the lambda on {}", self.line(runs[call].span)), |name| format!("`{name}`"));
                phrases.push(format!("the {} call of {procedure}", ordinal(before.len())));
                cause.activation = Some((name.unwrap_or_else(|| "lambda".to_owned()), before.len()));
            }
        }
        if !phrases.is_empty() {
            cause.summary += &format!(" That is in {}.", phrases.join(", in "));
        }
    }

    /// The turns of one loop follow one another, with what they do in between.
    fn turn(&self, place: Lone) -> Option<String> {
        let runs = self.runs;
        let is_turn = |lone: &Lone| {
            matches!(runs[*lone].kind, EventKind::Enter { frame: FrameKind::Turn, .. })
                && runs[*lone].span.contains(runs[place].span)
        };
        let around = runs.lineage(place).take_while(|&around| !runs[around].is_activation());
        let turn = around.flat_map(|around| runs.earlier_siblings(around)).find(is_turn)?;
        let earlier =
            runs.earlier_siblings(turn).filter(|&before| is_turn(&before) && runs[before].span == runs[turn].span);
        Some(format!("the {} turn of the loop on {}", ordinal(earlier.count() + 1), self.line(runs[turn].span)))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn ordinals_are_words_up_to_ten() {
        assert_eq!(
            [3, 10, 11, 21, 22, 103, 112].map(super::ordinal),
            ["third", "tenth", "11th", "21st", "22nd", "103rd", "112th"]
        );
    }
}
