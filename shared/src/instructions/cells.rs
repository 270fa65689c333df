//! Value cells: the top level, and shallow binding on top of it.
//!
//! Rebinding a cell saves its old value on a stack, and the frame that did so restores it on returning. A tail call
//! keeps its frame, and a frame saves each cell only once. So the callee still sees its caller's bindings, and yet a
//! loop takes no space.
//!
//! The bindings that a continuation has *kept* are at the bottom of that stack. No return undoes one and no tail call
//! overwrites one, because its latest value must first go back to the heap. The others are *loose*.

use rustc_hash::FxHashMap;

use crate::data::{Symbol, Value};
use crate::forms::Namespace;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CellId(u32);

impl CellId {
    /// Holds the chain. Deep binding is thus just the shallow binding of this one cell.
    pub const CHAIN: CellId = CellId(0);

    /// In a watched run, holds the record of the current frame.
    pub const FRAME: CellId = CellId(1);
    /// In a watched run, holds the hash of the way by which the run has got here.
    pub const CONTEXT: CellId = CellId(2);
    /// Holds the innermost place at which a jump can land.
    pub const LANDINGS: CellId = CellId(3);
    /// Holds the list of the handlers of errors, innermost first.
    pub const HANDLERS: CellId = CellId(4);

    /// Holds the port to which printing goes, or `nil` for the console.
    pub const OUTPUT: CellId = CellId(5);
    /// The same for reading.
    pub const INPUT: CellId = CellId(6);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn as_value(self) -> Value {
        Value::cell(self.0)
    }

    pub fn from_value(value: Value) -> Option<CellId> {
        value.as_cell().map(CellId)
    }
}

const NAMELESS: Namespace = Namespace::of("cell");
const NO_FRAME: usize = usize::MAX;
/// The owner of a kept binding.
const KEEPER: usize = usize::MAX - 1;
const PARAMETERS: Namespace = Namespace::of("parameter");
const STORED: Namespace = Namespace::of("stored variable");
/// No name of the program's finds a cell in one of these.
const APART: [Namespace; 3] = [NAMELESS, PARAMETERS, STORED];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub value: Value,
    /// The frame that last rebound it.
    owner: usize,
}

#[derive(Clone, Copy, Debug)]
struct Saved {
    id: CellId,
    old: Cell,
    /// What `latest_frame` was before.
    earlier_frame: usize,
    nested: bool,
}

/// A loose binding that has just been undone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Undone {
    pub cell: CellId,
    pub value: Value,
    pub frame: usize,
    pub nested: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct CellName {
    pub namespace: Namespace,
    pub symbol: Symbol,
    /// It will have a value before any code that has been translated can run.
    expected: bool,
    /// Its value at the last checkpoint, or its first if it is newer than that.
    checkpoint: Value,
    /// How many cells had been given a first value by then.
    made: u32,
}

#[derive(Debug)]
pub(crate) struct Cells {
    pub all: Vec<Cell>,
    /// The frame that made the latest binding still in force.
    pub latest_frame: usize,
    saved: Vec<Saved>,
    /// For each kept binding, the object that stands for it in the heap.
    kept: Vec<Value>,
    names: Vec<CellName>,
    by_name: FxHashMap<(Namespace, Symbol), CellId>,
    meant: FxHashMap<CellId, Namespace>,
    /// They keep their places, as nameless cells with no value.
    vacant: Vec<CellId>,
    made: u32,
}

impl Default for Cells {
    fn default() -> Cells {
        let (all, saved, kept, names, by_name, meant, vacant) = Default::default();
        let mut cells = Cells { all, latest_frame: NO_FRAME, saved, kept, names, by_name, meant, vacant, made: 0 };
        for _ in [
            CellId::CHAIN,
            CellId::FRAME,
            CellId::CONTEXT,
            CellId::LANDINGS,
            CellId::HANDLERS,
            CellId::OUTPUT,
            CellId::INPUT,
        ] {
            cells.add_nameless();
        }
        cells
    }
}

impl Cells {
    /// Makes a cell, which takes the name from any that had it.
    pub fn add(&mut self, namespace: Namespace, symbol: Symbol, value: Value) -> CellId {
        let id = self.vacant.pop().unwrap_or(CellId(self.all.len() as u32));
        self.fill(id, namespace, symbol, value);
        self.by_name.insert((namespace, symbol), id);
        id
    }

    fn fill(&mut self, id: CellId, namespace: Namespace, symbol: Symbol, value: Value) {
        let (cell, name) = (
            Cell { value, owner: NO_FRAME },
            CellName { namespace, symbol, expected: false, checkpoint: value, made: 0 },
        );
        if id.index() < self.all.len() {
            (self.all[id.index()], self.names[id.index()]) = (cell, name);
        } else {
            self.all.push(cell);
            self.names.push(name);
        }
    }

    /// Frees the named cells that are not live.
    pub fn retain(&mut self, is_live: impl Fn(CellId) -> bool) {
        self.by_name.retain(|_, id| is_live(*id));
        for id in self.newest_first() {
            if !is_live(id) && self.name(id).namespace != NAMELESS {
                self.fill(id, NAMELESS, Symbol::NIL, Value::UNASSIGNED);
                self.vacant.push(id);
            }
        }
    }

    /// The cells that can be found by a name, each with its symbol.
    pub fn named(&self) -> impl Iterator<Item = (Symbol, CellId)> {
        self.by_name.iter().map(|(&(_, symbol), &id)| (symbol, id))
    }

    /// The nameless cells, and the cells that are rebound with the values that they will get back.
    pub fn in_machines_use(&self) -> impl Iterator<Item = Value> {
        let nameless = self.newest_first().filter(|&id| self.name(id).namespace == NAMELESS);
        let hidden = self.saved.iter().flat_map(|saved| [saved.id.as_value(), saved.old.value]);
        nameless.map(CellId::as_value).chain(hidden).chain(self.kept.last().copied())
    }

    pub fn held_by(&self, id: CellId) -> [Value; 3] {
        [self.value(id), self.name(id).checkpoint, Value::symbol(self.name(id).symbol)]
    }

    /// Makes a cell for the machine's own use, which holds `nil`.
    pub fn add_nameless(&mut self) -> CellId {
        self.add(NAMELESS, Symbol::NIL, Value::NIL)
    }

    /// Makes a cell that no name finds, and that lasts while something holds it.
    pub fn add_parameter(&mut self, value: Value) -> CellId {
        let id = self.add(PARAMETERS, Symbol::PARAMETER, value);
        self.by_name.remove(&(PARAMETERS, Symbol::PARAMETER));
        id
    }

    /// Makes one for a top-level name of some stored code. Only that code finds it.
    pub fn add_stored(&mut self) -> CellId {
        let id = self.add(STORED, Symbol::NIL, Value::UNASSIGNED);
        self.by_name.remove(&(STORED, Symbol::NIL));
        id
    }

    pub fn restore(&mut self, id: CellId, symbol: Symbol, value: Value) {
        self.fill(id, STORED, symbol, value);
    }

    /// Its namespace, or the one that stored code takes it to be in.
    pub fn namespace_meant(&self, id: CellId) -> Namespace {
        let own = self.name(id).namespace;
        self.meant.get(&id).copied().filter(|_| own == STORED).unwrap_or(own)
    }

    pub fn set_namespace_meant(&mut self, id: CellId, namespace: Namespace) {
        self.meant.insert(id, namespace);
    }

    pub fn is_parameter(&self, id: CellId) -> bool {
        self.name(id).namespace == PARAMETERS
    }

    pub fn newest_first(&self) -> impl Iterator<Item = CellId> + use<> {
        (0..self.all.len() as u32).rev().map(CellId)
    }

    /// What the cell holds, and then the latest of the values that its bindings hide.
    pub fn recent_values(&self, id: CellId) -> impl Iterator<Item = Value> {
        let hidden =
            self.saved.iter().rev().take(4000).filter(move |saved| saved.id == id).map(|saved| saved.old.value);
        [self.value(id)].into_iter().chain(hidden)
    }

    pub fn top_level_value(&self, id: CellId) -> Value {
        let oldest = self.is_rebound(id).then(|| self.saved.iter().find(|saved| saved.id == id)).flatten();
        oldest.map_or(self.value(id), |saved| saved.old.value)
    }

    pub fn find(&self, namespace: Namespace, symbol: Symbol) -> Option<CellId> {
        self.by_name.get(&(namespace, symbol)).copied()
    }

    pub fn name(&self, id: CellId) -> CellName {
        self.names[id.index()]
    }

    /// The names that have values.
    pub fn defined(&self) -> impl Iterator<Item = CellName> {
        let with_values = self.names.iter().zip(&self.all).filter(|(_, cell)| cell.value != Value::UNASSIGNED);
        with_values.map(|(name, _)| *name).filter(|name| !APART.contains(&name.namespace))
    }

    pub fn value(&self, id: CellId) -> Value {
        self.all[id.index()].value
    }

    pub fn has_value(&self, id: CellId) -> bool {
        self.value(id) != Value::UNASSIGNED
    }

    pub fn expect_value(&mut self, id: CellId) {
        self.names[id.index()].expected = true;
    }

    pub fn will_have_value(&self, id: CellId) -> bool {
        self.has_value(id) || self.names[id.index()].expected
    }

    pub fn is_rebound(&self, id: CellId) -> bool {
        self.all[id.index()].owner != NO_FRAME
    }

    pub fn set(&mut self, id: CellId, value: Value) {
        self.all[id.index()].value = value;
    }

    /// Gives a cell back its name, and says whether a later one had taken that.
    pub fn take_name_back(&mut self, id: CellId) -> bool {
        let CellName { namespace, symbol, .. } = self.name(id);
        self.by_name.insert((namespace, symbol), id) != Some(id)
    }

    /// Sets the top-level value, beneath any bindings.
    pub fn define(&mut self, id: CellId, value: Value) {
        self.note_making(id);
        let cell = &mut self.all[id.index()];
        let oldest = (cell.owner != NO_FRAME).then(|| self.saved.iter_mut().find(|saved| saved.id == id)).flatten();
        oldest.map_or(cell, |saved| &mut saved.old).value = value;
    }

    /// To be called before a cell is given what may be its first value.
    pub fn note_making(&mut self, id: CellId) {
        if !self.has_value(id) {
            self.made = self.made.saturating_add(1);
            self.names[id.index()].made = self.made;
        }
    }

    /// The named cells that have values, in the order in which they got them.
    pub fn in_order_made(&self) -> Vec<CellId> {
        let has_name = |id: &CellId| !APART.contains(&self.name(*id).namespace);
        let mut cells: Vec<CellId> = self.newest_first().filter(has_name).filter(|&id| self.has_value(id)).collect();
        cells.sort_by_key(|&id| self.name(id).made);
        cells
    }

    /// A `nested` binding is always saved, since it must be undone before its frame returns.
    #[inline]
    pub fn rebind(&mut self, id: CellId, value: Value, frame: usize, nested: bool) {
        let old = std::mem::replace(&mut self.all[id.index()], Cell { value, owner: frame });
        if nested || old.owner != frame {
            self.saved.push(Saved { id, old, earlier_frame: self.latest_frame, nested });
            self.latest_frame = frame;
        }
    }

    /// What the cell held before `frame` rebound it, if it has.
    pub fn value_before(&self, id: CellId, frame: usize) -> Option<Value> {
        let is_rebound = self.all[id.index()].owner == frame;
        is_rebound.then(|| self.saved.iter().rev().find(|saved| saved.id == id)).flatten().map(|saved| saved.old.value)
    }

    /// The binding must be loose.
    #[inline]
    pub fn unbind_one(&mut self) {
        if let Some(Saved { id, old, earlier_frame, .. }) = self.saved.pop() {
            self.all[id.index()] = old;
            self.latest_frame = earlier_frame;
        }
    }

    #[inline]
    pub fn unbind_frame(&mut self, frame: usize) {
        while self.latest_frame == frame {
            self.unbind_one();
        }
    }

    pub fn checkpoint(&mut self) {
        self.names.iter_mut().zip(&self.all).for_each(|(name, cell)| name.checkpoint = cell.value);
    }

    pub fn roll_back(&mut self) {
        for (cell, name) in self.all.iter_mut().zip(&mut self.names) {
            (cell.value, name.expected) = (name.checkpoint, false);
        }
    }

    pub fn loose(&self) -> usize {
        self.saved.len() - self.kept.len()
    }

    pub fn kept(&self) -> &[Value] {
        &self.kept
    }

    #[inline]
    pub fn undo_loose(&mut self) -> Option<Undone> {
        let Saved { id, nested, .. } = *self.saved.last().filter(|_| self.loose() > 0)?;
        let undone = Undone { cell: id, value: self.value(id), frame: self.latest_frame, nested };
        self.unbind_one();
        Some(undone)
    }

    /// Gives the object that stands for the latest binding, which is kept, and the value that it had.
    pub fn undo_kept(&mut self) -> Option<(Value, Value)> {
        let undone = (self.kept.pop()?, self.value(self.saved.last()?.id));
        self.unbind_one();
        Some(undone)
    }

    /// Makes a kept binding, for which `object` stands. There must be no loose one.
    pub fn rebind_kept(&mut self, id: CellId, value: Value, object: Value) {
        self.rebind(id, value, KEEPER, true);
        self.latest_frame = NO_FRAME;
        self.kept.push(object);
    }

    pub fn shrink(&mut self) {
        self.saved.shrink_to(1024);
        self.kept.shrink_to(1024);
    }

    pub fn roots(&self) -> impl Iterator<Item = Value> + Clone {
        let held = self.all.iter().chain(self.saved.iter().map(|saved| &saved.old)).map(|cell| cell.value);
        held.chain(self.names.iter().map(|name| name.checkpoint)).chain(self.kept.last().copied())
    }

    pub fn bytes(&self) -> usize {
        (self.all.len() - self.vacant.len()) * (size_of::<Cell>() + 2 * size_of::<CellName>())
            + size_of_val(&self.saved[..])
    }
}
