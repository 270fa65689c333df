//! Data to text.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::data::{Condition, Data, Heap, ObjectKind, SideTable, Symbol, Tag, Value};
use crate::reader::{enclosed, reads_back};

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
    /// The most elements to show of any list.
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
    let shape = Shape::of(&store.data().heap, value);
    if style.length.is_none() && shape.pairs_shown as usize > room / 2 {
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

/// What must be known of a structure before it is printed.
struct Shape {
    /// The pairs that can be reached from themselves, each with its label once it has one.
    labels: FxHashMap<Value, Option<usize>>,
    /// Shared structure is printed each time that it is reached, so this can be vastly more than there are.
    pairs_shown: u32,
}

impl Shape {
    fn of(heap: &Heap, root: Value) -> Shape {
        const ON_PATH: u32 = u32::MAX;
        let mut sizes = SideTable::<u32>::default();
        let size = |sizes: &SideTable<u32>, value: Value| if value.is_pair() { sizes.get(value) % ON_PATH } else { 0 };
        let mut labels = FxHashMap::default();
        let mut pending = vec![(root, false)];
        while let Some((pair, leaving)) = pending.pop() {
            let Some((car, cdr)) = heap.halves(pair) else { continue };
            let (car, cdr) = (heap.settled(car), heap.settled(cdr));
            if leaving {
                let below = size(&sizes, car).saturating_add(size(&sizes, cdr));
                sizes.replace(pair, if labels.contains_key(&pair) { 1 } else { below.min(ON_PATH - 2) + 1 });
            } else if sizes.get(pair) == ON_PATH {
                labels.insert(pair, None);
            } else if sizes.get(pair) == 0 {
                sizes.replace(pair, ON_PATH);
                pending.extend([(pair, true), (cdr, false), (car, false)]);
            }
        }
        Shape { pairs_shown: size(&sizes, root), labels }
    }
}

pub(crate) fn is_cyclic(heap: &Heap, value: Value) -> bool {
    !Shape::of(heap, value).labels.is_empty()
}

enum Unwritten {
    Value(Value),
    /// The rest of a list, and how many of its elements have been written.
    Rest(Value, usize),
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
                    pair if pair.is_pair() => pending.extend(self.open(pair)),
                    atom => self.atom(atom),
                },
                Unwritten::Rest(rest, written) => self.go_on(heap.settled(rest), written, &mut pending),
            }
            if self.text.len() > room {
                return Err(TooLong);
            }
        }
        Ok(())
    }

    fn open(&mut self, pair: Value) -> Option<Unwritten> {
        match self.labels.get_mut(&pair) {
            Some(Some(label)) => {
                let _ = write!(self.text, "#{label}#");
                return None;
            }
            Some(label) => {
                self.labels_given += 1;
                *label = Some(self.labels_given);
                let _ = write!(self.text, "#{}=", self.labels_given);
            }
            None => {}
        }
        self.text.push('(');
        Some(Unwritten::Rest(pair, 0))
    }

    fn go_on(&mut self, rest: Value, written: usize, pending: &mut Vec<Unwritten>) {
        if rest.is_nil() {
            return self.text.push(')');
        }
        if written > 0 {
            self.text.push(' ');
        }
        match self.store.data().heap.halves(rest).filter(|_| written == 0 || !self.labels.contains_key(&rest)) {
            Some(_) if self.style.length == Some(written) => self.text.push_str("...)"),
            Some((car, cdr)) => pending.extend([Unwritten::Rest(cdr, written + 1), Unwritten::Value(car)]),
            None if rest.is(Tag::Suspension) => self.text.push_str("...)"),
            None => {
                self.text.push_str(". ");
                pending.extend([Unwritten::Rest(Value::NIL, written), Unwritten::Value(rest)]);
            }
        }
    }

    fn atom(&mut self, value: Value) {
        let data = self.store.data();
        if let Some(number) = value.as_small() {
            let _ = write!(self.text, "{number}");
        } else if let Some(spelling) = data.spelling(value) {
            self.symbol(spelling);
        } else if let Some(number) = data.heap.as_big(value) {
            let _ = write!(self.text, "{number}");
        } else if let Some(number) = data.heap.as_float(value) {
            let _ = write!(self.text, "{number:?}");
        } else if let Some(text) = data.heap.as_text(value) {
            if self.style.bare { self.text.push_str(text) } else { self.text.push_str(&enclosed(text, '"')) }
        } else if self.store.is_procedure(value) {
            self.text.push_str("#<procedure");
            if let Some(name) = self.store.procedure_name(value) {
                self.text.push(' ');
                self.symbol(data.symbols.spelling(name));
            }
            self.text.push('>');
        } else if data.heap.is_object(value, ObjectKind::Condition) {
            self.text.push_str(if self.style.bare { "" } else { "#<error " });
            self.atom(Condition::read(&data.heap, value).report);
            self.text.push_str(if self.style.bare { "" } else { ">" });
        } else {
            self.text.push_str(match value {
                Value::VOID => "#<void>",
                _ if data.heap.is_object(value, ObjectKind::Promise) => "#<promise>",
                _ if data.heap.is_object(value, ObjectKind::Values) => "#<values>",
                _ if value.is(Tag::Suspension) => "#<suspended>",
                _ => "#<unassigned>",
            });
        }
    }

    fn symbol(&mut self, spelling: &str) {
        match (reads_back(spelling), self.style) {
            (true, Style { upper_case: true, .. }) => self.text.push_str(&spelling.to_uppercase()),
            (true, _) | (false, Style { bare: true, .. }) => self.text.push_str(spelling),
            (false, _) => self.text.push_str(&enclosed(spelling, '|')),
        }
    }
}
