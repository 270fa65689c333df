//! Forcing all of a value, for the primitives that need all of it, and having its records print themselves.

use super::preview::Preview;
use crate::data::{ObjectKind, SideTable, StructureType, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::machine::{Machine, Native, Previewed, Stop, Task};

const DEEPEST_PORTRAIT: usize = 10_000;

/// Why all of a value is needed. For printing, that is no more of a list than will be shown.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Data,
    /// The second operand is the key for a hash table, and the others need not be whole.
    Key,
    /// It is printed as part of a longer text.
    Text,
    /// It is printed by itself.
    Output {
        bare: bool,
    },
    /// It is the value of a top-level form.
    Value,
}

/// A half of a pair, or a part of a container, that is still to be forced.
#[derive(Clone)]
struct Hole {
    pair: Value,
    index: usize,
    content: Value,
    /// How many elements of its list come before the content, if that is a cdr.
    position: usize,
}

#[derive(Clone)]
struct Realise {
    /// The operands, as a list.
    operands: Value,
    holes: Vec<Hole>,
    /// The bits of the pair that stands for each pair met, or 0.
    met: SideTable<u64>,
    /// Where a suspension keeps no result, the results go into a copy. Then the pairs met are held here, so that no
    /// new pair takes the address of one.
    originals: Option<Vec<Value>>,
    length: Option<usize>,
    pairs_met: u64,
    preview: Option<Preview>,
    /// Records that have a printer of their own, if the value is to be printed.
    sitters: Option<Vec<Value>>,
    /// The texts of the first of those.
    portraits: Vec<String>,
    is_awaiting_portrait: bool,
    then: Native,
}

impl Machine<'_> {
    /// Calls `then` on the operands with nothing left suspended in them, as far as the `purpose` needs.
    pub(super) fn realised(&mut self, operands: &[Value], purpose: Purpose, then: Native) -> Result<Value, Stop> {
        let is_printed = !matches!(purpose, Purpose::Data | Purpose::Key);
        let sitters = (is_printed && self.lasting.has_printers).then(Vec::new);
        if !(self.language.habits.suspends || sitters.is_some()) || !operands.iter().any(|operand| operand.is_in_heap())
        {
            return then(self, operands);
        }
        let (mut list, mut holes) = (Value::NIL, Vec::new());
        for (index, &content) in operands.iter().enumerate().rev() {
            list = self.heap_mut().cons(content, list);
            let is_needed = index == 1 || !matches!(purpose, Purpose::Key);
            holes.extend(is_needed.then_some(Hole { pair: list, index: 0, content, position: 0 }));
        }
        let originals = self.language.habits.repeats.then(Vec::new);
        let length = self.options.print_length.filter(|_| is_printed);
        let preview = match purpose {
            _ if length.is_some() || sitters.is_some() => None,
            Purpose::Data | Purpose::Key => None,
            Purpose::Text => Some(Preview::new(list, None, self)),
            Purpose::Output { bare } => Some(Preview::new(list, Some((Previewed::Output, bare)), self)),
            Purpose::Value => {
                (!self.ending.is_quiet).then(|| Preview::new(list, Some((Previewed::Value, false)), self))
            }
        };
        let met = SideTable::default();
        self.perform(Realise {
            operands: list,
            holes,
            met,
            originals,
            length,
            pairs_met: 0,
            preview,
            sitters,
            portraits: Vec::new(),
            is_awaiting_portrait: false,
            then,
        })
    }

    fn printer_of(&self, value: Value) -> Value {
        match self.heap().is_object(value, ObjectKind::Structure) {
            true => StructureType::read(self.heap(), self.heap().word(value, 1)).printer,
            false => Value::NIL,
        }
    }
}

impl Realise {
    /// What stands for `value`, which is forced but whose parts may not be.
    fn visit(&mut self, value: Value, position: usize, machine: &mut Machine<'_>) -> Value {
        let Some(parts) = machine.heap().parts(value) else { return value };
        if self.met.get(value) != 0 {
            return Value::from_bits(self.met.get(value));
        }
        if self.length == Some(position) && value.is_pair() {
            return value;
        }
        if let Some(sitters) = self.sitters.as_mut().filter(|_| !machine.printer_of(value).is_nil()) {
            sitters.push(value);
            self.met.replace(value, value.bits());
            return value;
        }
        let pair = self.originals.as_mut().map_or(value, |originals| {
            originals.push(value);
            machine.heap_mut().duplicate(value)
        });
        self.met.replace(value, pair.bits());
        self.pairs_met += 1;
        self.holes.extend(parts.rev().map(|index| Hole {
            pair,
            index,
            content: machine.heap().word(value, index),
            position: if value.is_pair() { index * (position + 1) } else { 0 },
        }));
        pair
    }
}

impl Task for Realise {
    fn resume(&mut self, machine: &mut Machine<'_>) -> Result<Value, Stop> {
        while let Some(hole) = self.holes.last_mut() {
            let content = machine.force(&mut hole.content)?;
            let Hole { pair, index, position, .. } = *hole;
            self.holes.pop();
            let filling = self.visit(content, position, machine);
            let held = machine.heap().settled(machine.heap().word(pair, index));
            if self.originals.is_some() || machine.store.result_in_receipt(held).unwrap_or(held) == filling {
                machine.heap_mut().write(pair, index, filling);
            }
            machine.work(index.min(1))?;
        }
        if std::mem::take(&mut self.is_awaiting_portrait) {
            let portrait = machine.awaited();
            self.portraits.push(machine.text(portrait)?.content.to_string());
        }
        let sitters = self.sitters.as_deref().unwrap_or_default();
        if let Some(&record) = sitters.get(self.portraits.len()) {
            if machine.tasks_waiting() > DEEPEST_PORTRAIT {
                let message = format!("records print one another more than {DEEPEST_PORTRAIT} levels deep");
                return Err(Error::new(ErrorKind::Limit, message).into());
            }

            self.is_awaiting_portrait = true;
            return Err(Stop::Await(machine.printer_of(record), Some(record)));
        }
        let operands = machine.elements(self.operands)?;
        machine.store.data.portraits.extend(sitters.iter().copied().zip(self.portraits.drain(..)));
        let result = (self.then)(machine, &operands);
        machine.store.data.portraits.clear();
        result
    }

    fn copy(&self) -> Box<dyn Task> {
        Box::new(self.clone())
    }

    fn held(&self, held: &mut Vec<Value>) {
        held.push(self.operands);
        held.extend(self.holes.iter().flat_map(|hole| [hole.pair, hole.content]));
        held.extend(self.originals.iter().chain(&self.sitters).flatten());
        held.extend(self.preview.iter().flat_map(Preview::held));
    }

    fn bytes(&self) -> usize {
        self.pairs_met as usize * size_of::<u64>() + self.portraits.iter().map(String::len).sum::<usize>()
    }

    fn while_waiting(&mut self, machine: &mut Machine<'_>) -> Option<Result<()>> {
        // Until it is known to be a list, whatever it prints on the way has the better claim.
        Some(self.preview.as_mut().filter(|_| self.pairs_met > 0)?.attend(self.pairs_met, machine))
    }
}
