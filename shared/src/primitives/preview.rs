//! Printing a lazy list that may never end.
//!
//! A value is forced whole before any of it is printed, because forcing may print or fail, and because a cycle needs its
//! label in front. Only once that has gone on for long is the list taken to be endless. A live console is then shown the
//! elements as they come. Where the text is wanted whole, the run is ended, well before memory would end it.

use crate::data::{Tag, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::machine::{Machine, Previewed};

/// A preview starts after this many steps, if this many pairs have come.
const LONG_WAITS: [(u64, u64); 2] = [(1_000_000, 16), (100_000_000, 1)];
/// A list that cannot be previewed is given this many steps, once it has this many pairs.
const PATIENCE: (u64, u64) = (200_000_000, 1000);
/// Keeping a pair of the list, or any other cell that is held on the way, takes about as long as so many steps.
const STEPS_FOR_A_PAIR: u64 = 40;
const STEPS_FOR_A_CELL: u64 = 20;
/// Ctrl-C is not noticed while one piece is written.
const LONGEST_PIECE: usize = 1 << 18;

/// How far the printing of a value that is still being forced has got.
#[derive(Clone)]
pub(super) struct Preview {
    /// What the text is, and whether it is bare. `None` is for text that cannot be shown in pieces.
    shown_as: Option<(Previewed, bool)>,
    steps_before: u64,
    cells_before: usize,
    outputs_before: u64,
    /// Each is a pair, and which half of it.
    unwritten: Vec<(Value, usize)>,
    pairs_written: u64,
}

impl Preview {
    /// For the first of `operands`, which is a list.
    pub fn new(operands: Value, shown_as: Option<(Previewed, bool)>, machine: &Machine<'_>) -> Preview {
        Preview {
            shown_as,
            steps_before: machine.steps_spent(),
            cells_before: machine.heap().cells_in_use(),
            outputs_before: machine.lasting.outputs,
            unwritten: vec![(operands, 0)],
            pairs_written: 0,
        }
    }

    pub fn held(&self) -> impl Iterator<Item = Value> {
        self.unwritten.iter().map(|&(pair, _)| pair)
    }

    /// Called now and then while the value is forced, when so many `pairs` of it have come.
    pub fn attend(&mut self, pairs: u64, machine: &mut Machine<'_>) -> Result<()> {
        let steps = machine.steps_spent().saturating_sub(self.steps_before);
        let Some((kind, bare)) = self.shown_as.filter(|_| machine.console.takes_previews()) else {
            let cells = machine.heap().cells_in_use().saturating_sub(self.cells_before) as u64;
            let upkeep = (STEPS_FOR_A_PAIR * pairs).max(STEPS_FOR_A_CELL * cells);
            let is_too_long = steps + upkeep > PATIENCE.0 && pairs > PATIENCE.1;
            return if is_too_long && machine.options.max_steps.is_none() { Err(endless()) } else { Ok(()) };
        };
        // Elements that print show for themselves that they are coming.
        let is_silent = machine.lasting.outputs == self.outputs_before;
        if is_silent && LONG_WAITS.iter().any(|&(wait, least)| steps >= wait && pairs >= least) {
            // A jump may have left an earlier preview, which any output breaks off.
            if self.pairs_written == 0 {
                machine.console.print("").map_err(|error| super::ports::unwritable(&error))?;
            }
            let piece = self.next_piece(pairs, bare, machine)?;
            machine.console.preview(kind, &piece).map_err(|error| super::ports::unwritable(&error))?;
        }
        Ok(())
    }

    /// The text as far as the next suspension. It has no more pairs than have come, or a cycle would never let it end.
    fn next_piece(&mut self, pairs: u64, bare: bool, machine: &Machine<'_>) -> Result<String> {
        let mut piece = String::new();
        while let Some(&(pair, half)) = self.unwritten.last() {
            let content = machine.heap().settled(machine.heap().word(pair, half));
            if content.is(Tag::Suspension)
                || (content.is_pair() && self.pairs_written >= pairs)
                || piece.len() > LONGEST_PIECE
            {
                break;
            }
            self.unwritten.pop();
            match half {
                _ if content.is_pair() => {
                    piece.push(if half == 0 { '(' } else { ' ' });
                    self.unwritten.extend([(content, 1), (content, 0)]);
                    self.pairs_written += 1;
                }
                0 => piece += &machine.text_of(content, bare)?,
                _ if content.is_nil() => piece.push(')'),
                _ => piece += &format!(" . {})", machine.text_of(content, bare)?),
            }
        }
        Ok(piece)
    }
}

fn endless() -> Error {
    Error::new(
        ErrorKind::Limit,
        "this list seems to have no end (--print-length shows its start, and --max-steps waits longer)",
    )
}
