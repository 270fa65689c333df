//! Data to text.

mod atoms;
mod containers;
mod floats;
mod shape;

use std::fmt::Write;

use rustc_hash::FxHashMap;

pub(crate) use atoms::spelled;
pub(crate) use floats::{decimal_digits, float_text};
use shape::Shape;
pub(crate) use shape::is_cyclic;

use crate::data::{Data, Digits, Symbol, Tag, Value};

/// What values are printed from. Only a later stage knows which of them are procedures.
pub(crate) trait Printable {
    fn data(&self) -> &Data;
    fn is_procedure(&self, value: Value) -> bool;
    fn procedure_name(&self, procedure: Value) -> Option<Symbol>;
}

/// Without the instructions, a procedure has no name.
impl Printable for Data {
    fn data(&self) -> &Data {
        self
    }

    fn is_procedure(&self, value: Value) -> bool {
        value.is(Tag::Closure) || value.as_primitive().is_some()
    }

    fn procedure_name(&self, _: Value) -> Option<Symbol> {
        None
    }
}

/// How values are written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    /// For people rather than the reader: no quotes on strings, no bars on symbols.
    pub bare: bool,
    pub upper_case: bool,
    /// The most elements to show of any list or vector.
    pub length: Option<usize>,
}

/// The text would be longer than was allowed.
#[derive(Debug)]
pub(crate) struct TooLong;

/// Text of at most this many bytes is tried before any search for cycles. Most values are done by then.
const SHORT: usize = 4096;

/// Writes `value` in at most `room` bytes.
pub(crate) fn print(store: &dyn Printable, value: Value, style: Style, room: usize) -> Result<String, TooLong> {
    let mut printer = Printer::new(store, style);
    // A list that is cut short may hide a cycle, which should have its label all the same.
    if style.length.is_none() && printer.write(value, SHORT.min(room)).is_ok() {
        return Ok(printer.text);
    }
    let shape = Shape::of(&store.data().heap, value, |record| store.data().portraits.contains_key(&record));
    if style.length.is_none() && shape.parts_shown as usize > room / 2 {
        return Err(TooLong);
    }
    let mut printer = Printer { labels: shape.labels, ..Printer::new(store, style) };
    printer.write(value, room).map(|()| printer.text)
}

/// The start of `value`, short enough for a message.
pub(crate) fn excerpt(store: &dyn Printable, value: Value) -> String {
    const ROOM: usize = 60;
    if let Some(big) = store.data().heap.as_big(value).filter(|big| big.bits() > 8 * ROOM as u64) {
        return format!("an integer of {} bits", big.bits());
    }
    let mut printer = Printer::new(store, Style::default());
    if printer.write(value, ROOM).is_err() {
        printer.text.truncate(printer.text.floor_char_boundary(ROOM));
        printer.text.push_str("...");
    }
    printer.text
}

enum Unwritten {
    Value(Value),
    /// The rest of a list, and how many of its elements have been written.
    Rest(Value, usize),
    /// A container, and how many of its parts have been written.
    Parts(Value, usize),
}

struct Printer<'a> {
    store: &'a dyn Printable,
    style: Style,
    text: String,
    labels: FxHashMap<Value, Option<usize>>,
    labels_given: usize,
}

impl<'a> Printer<'a> {
    fn new(store: &'a dyn Printable, style: Style) -> Printer<'a> {
        Printer { store, style, text: String::new(), labels: FxHashMap::default(), labels_given: 0 }
    }

    fn write(&mut self, root: Value, room: usize) -> Result<(), TooLong> {
        let heap = &self.store.data().heap;
        let mut pending = vec![Unwritten::Value(root)];
        while let Some(next) = pending.pop() {
            match next {
                Unwritten::Value(value) => match heap.settled(value) {
                    row if let Some(row) = heap.as_row_of_variables(row) => self.row(row, room),
                    atom if heap.parts(atom).is_none() => self.atom(atom),
                    pair if pair.is_pair() && heap.car(pair).as_erased().is_some() => self.atom(heap.car(pair)),
                    record if let Some(portrait) = self.store.data().portraits.get(&record) => self.text += portrait,
                    labelled if self.refers_back_to(labelled) => {}
                    pair if pair.is_pair() => pending.push(self.open(pair)),
                    container => pending.push(Unwritten::Parts(container, 0)),
                },
                Unwritten::Parts(container, written) => {
                    let part = self.next_part(container, written);
                    pending.extend(
                        part.into_iter()
                            .flat_map(|part| [Unwritten::Parts(container, written + 1), Unwritten::Value(part)]),
                    );
                }
                Unwritten::Rest(rest, written) => self.go_on(heap.settled(rest), written, &mut pending),
            }
            if self.text.len() > room {
                return Err(TooLong);
            }
        }
        Ok(())
    }

    /// Writes the label of `object` if it has one, and says whether that is all.
    fn refers_back_to(&mut self, object: Value) -> bool {
        match self.labels.get_mut(&object) {
            Some(Some(label)) => {
                let _ = write!(self.text, "#{label}#");
                return true;
            }
            Some(label) => {
                self.labels_given += 1;
                *label = Some(self.labels_given);
                let _ = write!(self.text, "#{}=", self.labels_given);
            }
            None => {}
        }
        false
    }

    fn open(&mut self, pair: Value) -> Unwritten {
        let data = self.store.data();
        let (head, rest) = (data.heap.settled(data.heap.car(pair)), data.heap.settled(data.heap.cdr(pair)));
        let quoted = data.heap.halves(rest).filter(|&(_, end)| {
            data.dialect.printing.abbreviates && data.heap.settled(end).is_nil() && !self.labels.contains_key(&rest)
        });
        match quoted.zip(head.as_symbol().and_then(crate::reader::mark_for)) {
            Some(((datum, _), mark)) => {
                self.text += mark;
                Unwritten::Value(datum)
            }
            None => {
                self.text += data.dialect.printing.list[0];
                Unwritten::Rest(pair, 0)
            }
        }
    }

    fn go_on(&mut self, rest: Value, written: usize, pending: &mut Vec<Unwritten>) {
        let close = self.store.data().dialect.printing.list[1];
        if rest.is_nil() {
            return self.text.push_str(close);
        }
        if written > 0 {
            self.text.push(' ');
        }
        match self.store.data().heap.halves(rest).filter(|_| written == 0 || !self.labels.contains_key(&rest)) {
            Some(_) if self.style.length == Some(written) => self.text.extend(["...", close]),
            Some((car, cdr)) => pending.extend([Unwritten::Rest(cdr, written + 1), Unwritten::Value(car)]),
            None if rest.is(Tag::Suspension) => self.text.extend(["...", close]),
            None => {
                self.text.push_str(". ");
                pending.extend([Unwritten::Rest(Value::NIL, written), Unwritten::Value(rest)]);
            }
        }
    }
}
