//! From a value in the heap to the nodes for all that it reaches.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Likeness;
use super::graph::{Field, Graph, Line};
use super::words::{FLAGS, MARKERS, MOULDS, OBJECTS, ROLES, WITH_CODE};
use crate::data::{ObjectKind, Symbol, Table, Tag, Value};
use crate::forms::Form;
use crate::instructions::{Captured, CellId, Mention, Mould, Recipe};
use crate::store::Store;
use crate::translate::Language;

/// What was reached that cannot be stored, in words.
pub(super) type Saving<T> = Result<T, &'static str>;

pub(super) const OF_THE_MACHINE: &str = "an exit from a block, or an operand that a way of passing has put off";

/// What a node is still to be filled from.
pub(super) enum Unsaved {
    Value(Value),
    Routine(usize),
    /// With whether it is the program's, and not the library's.
    Form(Arc<Form>, bool),
}

pub(super) struct Saver<'a> {
    pub store: &'a Store,
    pub language: &'a Language,
    pub graph: &'a mut Graph,
    pub likeness: &'a mut Likeness,
    pub pending: Vec<(usize, Unsaved)>,
    /// The suspensions and the states of promises that have been met with no value yet.
    pub unforced: Vec<Value>,
}

pub(super) fn line(kind: &str, fields: impl IntoIterator<Item = Field>) -> Line {
    Line { kind: kind.into(), fields: fields.into_iter().collect() }
}

impl Saver<'_> {
    /// Adds the nodes that `value` needs. If it cannot be stored, it adds none.
    pub fn save(&mut self, value: Value) -> Saving<Field> {
        let (earlier, field) = (self.graph.lines.len(), self.value(value));
        while let Some((node, unsaved)) = self.pending.pop() {
            let filled = match unsaved {
                Unsaved::Value(value) => self.object(value),
                Unsaved::Routine(entry) => self.routine(entry),
                Unsaved::Form(form, is_written) => self.form(&form, is_written),
            };
            self.graph.lines[node] = filled.inspect_err(|_| {
                self.graph.lines.truncate(earlier);
                self.likeness.forget_from(earlier);
            })?;
        }
        Ok(field)
    }

    pub fn add(&mut self, line: Line) -> Field {
        self.graph.lines.push(line);
        Field::Link(self.graph.lines.len() - 1)
    }

    pub fn later(&mut self, unsaved: Unsaved) -> usize {
        self.pending.push((self.graph.lines.len(), unsaved));
        self.add(Line::default());
        self.graph.lines.len() - 1
    }

    pub fn symbol(&mut self, symbol: Symbol) -> Field {
        self.value(Value::symbol(symbol))
    }

    pub fn value(&mut self, value: Value) -> Field {
        let (heap, symbols) = (&self.store.data.heap, &self.store.data.symbols);
        let value = self.store.result_in_receipt(value).unwrap_or(heap.settled(value));
        match value.as_symbol() {
            _ if let Some(marker) = MARKERS.word(value) => Field::word(marker),
            _ if let Some(number) = value.as_small() => Field::word(number),
            Some(symbol) if symbols.is_interned(symbol) => Field::Symbol(symbols.spelling(symbol).into()),
            _ if let Some(&node) = self.likeness.nodes.get(&value) => Field::Link(node),
            _ => {
                let node = self.later(Unsaved::Value(value));
                self.likeness.nodes.insert(value, node);
                Field::Link(node)
            }
        }
    }

    fn of_values(&mut self, kind: &str, values: &[Value]) -> Line {
        line(kind, values.iter().map(|&value| self.value(value)))
    }

    fn object(&mut self, value: Value) -> Saving<Line> {
        let (store, heap) = (self.store, &self.store.data.heap);
        let text = |text: &str| Field::Text(text.into());
        Ok(match value.as_symbol() {
            Some(symbol) if store.data.symbols.is_private(symbol) => {
                line("private", [text(store.data.symbols.spelling(symbol))])
            }
            Some(symbol) => line("uninterned", [text(store.data.symbols.spelling(symbol))]),
            _ if let Some((car, cdr)) = heap.halves(value) => self.of_values("pair", &[car, cdr]),
            _ if let Some(name) = store.built_ins.full_name_of(value) => line("primitive", [self.symbol(name)]),
            _ if let Some(character) = value.as_character() => line("character", [Field::word(u32::from(character))]),
            _ if let Some(float) = heap.as_float(value) => line("float", [Field::word(format!("{float:e}"))]),
            _ if let Some(big) = heap.as_big(value) => line("integer", [Field::word(big)]),
            _ if let Some(ratio) = heap.as_ratio(value) => {
                line("ratio", [ratio.numer(), ratio.denom()].map(Field::word))
            }
            _ if let Some(string) = heap.as_text(value) => line("string", [text(string)]),
            _ if let Some(cell) = CellId::from_value(value) => {
                let (name, content) = (store.cells.name(cell).symbol, store.cells.top_level_value(cell));
                self.of_values("variable", &[Value::symbol(name), content])
            }
            _ if value.is(Tag::Closure) || value.is(Tag::Suspension) => self.with_code(value)?,
            _ if value.is(Tag::Object) => self.container(value)?,
            _ => return Err(OF_THE_MACHINE),
        })
    }

    fn container(&mut self, object: Value) -> Saving<Line> {
        let heap = &self.store.data.heap;
        let (kind, mut words) = (heap.header(object).kind(), heap.items(object).to_vec());
        match kind {
            ObjectKind::Continuation => return Err("a continuation"),
            ObjectKind::Port => return Err("a port"),
            ObjectKind::Condition => return Err("an error that has been caught"),
            ObjectKind::Table => {
                let entries = heap.entries(object).flat_map(|(key, value)| [key, value]);
                let words = Vec::from_iter([Table::read(heap, object).test].into_iter().chain(entries));
                return Ok(self.of_values("table", &words));
            }
            // Their last word is only for a watcher.
            ObjectKind::Funarg | ObjectKind::Parameter | ObjectKind::Promise => _ = words.pop(),
            _ => {}
        }
        self.unforced.extend(self.store.unfulfilled_state(object));
        Ok(self.of_values(OBJECTS.word(kind).ok_or(OF_THE_MACHINE)?, &words))
    }

    fn recipe_of(&self, object: Value) -> Saving<(&Recipe, usize)> {
        let entry = self.store.data.heap.header(object).entry();
        Ok((self.store.program.recipe_at(entry).ok_or(OF_THE_MACHINE)?, entry))
    }

    fn with_code(&mut self, object: Value) -> Saving<Line> {
        let heap = &self.store.data.heap;
        let kind = heap.header(object).kind();
        let captured = |holder: Value| &heap.items(holder)[usize::from(holder.is(Tag::Suspension))..];
        let holder = if self.recipe_of(object)?.0.mould == Mould::Forwarder { captured(object)[0] } else { object };
        let (recipe, entry) = self.recipe_of(holder)?;
        let captured = &captured(holder)[..recipe.captures.len()];
        let code = self.likeness.routines.get(&entry).copied().unwrap_or_else(|| self.later(Unsaved::Routine(entry)));
        self.likeness.routines.insert(entry, code);
        self.likeness.held.push(holder);
        self.unforced.extend((kind == ObjectKind::Suspension).then_some(object));
        let mut line = self.of_values(WITH_CODE.word(kind).ok_or(OF_THE_MACHINE)?, captured);
        line.fields.insert(0, Field::Link(code));
        Ok(line)
    }

    fn routine(&mut self, entry: usize) -> Saving<Line> {
        let Recipe { form, mould, captures, circumstances } =
            self.store.program.recipe_at(entry).ok_or(OF_THE_MACHINE)?;
        let mut described = Vec::new();
        for captured in captures {
            let line = match captured.ok_or(OF_THE_MACHINE)? {
                Captured::Chain => line("chain", []),
                Captured::Binding { name, is_implicit, is_shared } => {
                    line("binding", [self.name(name), FLAGS.field(is_implicit), FLAGS.field(is_shared)])
                }
            };
            described.push(self.add(line));
        }
        let specials = line("list", circumstances.specials.iter().map(|&symbol| self.symbol(symbol)));
        let (top_level, special_elsewhere) = self.top_level_of(entry)?;
        let lists = [line("list", described), top_level, specials].map(|list| self.add(list));
        let is_written =
            circumstances.is_made_at_run_time || self.store.program.routine_at(entry).span.known().is_some();
        let form = self.link_to_form(form, is_written);
        let head = [MOULDS.field(*mould), FLAGS.field(circumstances.is_strict), form];
        Ok(line("code", head.into_iter().chain(lists).chain(special_elsewhere)))
    }

    /// A role and a variable for each top-level name that the routine uses, or any inside it. Then those of the names
    /// that the program calls special anywhere.
    fn top_level_of(&mut self, entry: usize) -> Saving<(Line, Vec<Field>)> {
        let Store { program, cells, .. } = self.store;
        let (mut pending, mut seen, mut used) = (vec![entry], FxHashSet::default(), Vec::new());
        while let Some(entry) = pending.pop() {
            for mention in program.mentions_of_routine_at(entry) {
                match mention {
                    Mention::Code(inner) => pending.push(inner),
                    Mention::Value(value) => used.extend(CellId::from_value(value).filter(|&cell| seen.insert(cell))),
                }
            }
        }
        let (mut fields, mut specials, mut positions) = (Vec::new(), Vec::new(), FxHashMap::default());
        for cell in used {
            let (name, namespace) = (cells.name(cell), cells.namespace_meant(cell));
            let Some(role) = ROLES.meanings().find(|&role| self.language.namespaces.of(role) == namespace) else {
                continue;
            };
            let Language { survey, proclaimed_special, .. } = self.language;
            let is_special = survey.may_be_special(name.symbol) || proclaimed_special.contains(&name.symbol);
            specials.extend(is_special.then(|| self.symbol(name.symbol)));
            let has_value = cells.top_level_value(cell) != Value::UNASSIGNED;
            // Code that has itself been fetched may look in two cells, and takes the first that has a value.
            match positions.insert((namespace, name.symbol), (fields.len(), has_value)) {
                Some(_) if name.namespace == namespace && has_value => {
                    return Err("code that uses two definitions of one name");
                }
                Some(first @ (_, true)) => _ = positions.insert((namespace, name.symbol), first),
                _ => fields.extend([ROLES.field(role), self.value(cell.as_value())]),
            }
        }
        Ok((line("list", fields), specials))
    }
}
