//! From nodes to a new copy of the value. Each object is made empty before any is filled, so there can be cycles.
//!
//! Everything here gives `None` for nodes that no run could have written.

use std::rc::Rc;
use std::sync::Arc;

use dashu_int::IBig;
use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::Likeness;
use super::graph::{Field, Graph, Line};
use super::words::{MARKERS, MOULDS, OBJECTS, ROLES, WITH_CODE};
use crate::data::{Array, Header, ObjectKind, Rational, StructureType, Table, TableTest, Tag, Value};
use crate::forms::Form;
use crate::instructions::{Captured, CellId, Circumstances, Mould, Recipe};
use crate::store::Store;
use crate::translate::{Language, OwnTopLevel, Scope};

/// A copy of a stored value.
pub(crate) struct Fetched {
    pub value: Value,
    /// Its hash tables, each with its keys and values in turn. They have a test, but are still to be laid out.
    pub tables: Vec<(Value, Vec<Value>)>,
    /// Some type of record in it is printed by a procedure.
    pub has_printers: bool,
}

pub(super) struct Loader<'a> {
    pub store: &'a mut Store,
    pub language: &'a mut Language,
    pub graph: &'a Graph,
    pub objects: FxHashMap<usize, Value>,
    /// It is `None` while the form is being read.
    pub forms: FxHashMap<usize, Option<Arc<Form>>>,
    pub likeness: Likeness,
    pub unforced: Vec<Value>,
}

/// What the objects of one piece of code are made with.
struct Remade {
    header: Header,
    /// Which of the stored captures each of theirs is, and whether that must be a variable.
    captures: Vec<(usize, bool)>,
}

impl<'a> Loader<'a> {
    pub fn load(&mut self) -> Option<Fetched> {
        let (graph, mut nodes) = (self.graph, self.graph.reached());
        for &node in &nodes {
            let object = self.empty(&graph.lines[node])?;
            self.objects.extend(object.map(|object| (node, object)));
        }
        nodes.retain(|node| self.objects.contains_key(node));
        // Types must be told apart before any record has one, and code looks at what its variables hold.
        let turn = |node: &usize| match &*graph.lines[*node].kind {
            "pair" => 0,
            "record-type" => 1,
            kind if WITH_CODE.meaning(kind).is_some() => 3,
            _ => 2,
        };
        nodes.sort_by_key(turn);
        self.identify_types(&nodes)?;
        let (mut remade, mut fetched) = (
            FxHashMap::default(),
            Fetched { value: self.value(&graph.root)?, tables: Vec::new(), has_printers: false },
        );
        for &node in &nodes {
            let (object, line) = (self.objects[&node], &graph.lines[node]);
            match WITH_CODE.meaning(&line.kind) {
                Some(kind) => self.fill_with_code(object, kind, line, &mut remade)?,
                None if self.likeness.nodes.contains_key(&object) => continue,
                None => self.fill(object, line, &mut fetched)?,
            }
            self.likeness.nodes.insert(object, node);
        }
        self.unforced.extend(nodes.iter().filter_map(|node| self.store.unfulfilled_state(self.objects[node])));
        nodes.iter().all(|node| self.is_sound(self.objects[node])).then_some(fetched)
    }

    pub fn value(&mut self, field: &Field) -> Option<Value> {
        match self.graph.settled(field) {
            Field::Link(node) => self.objects.get(node).copied(),
            Field::Symbol(spelling) => Some(self.store.data.symbol(spelling)),
            Field::Word(word) => MARKERS.meaning(word).or_else(|| Value::small(word.parse().ok()?)),
            Field::Text(_) => None,
        }
    }

    /// The object for `line`, with nothing yet in it. A part of some code has none.
    fn empty(&mut self, Line { kind, fields }: &Line) -> Option<Option<Value>> {
        let Store { data, cells, .. } = &mut *self.store;
        let (heap, zeros) = (&mut data.heap, |more: usize| vec![Value::ZERO; fields.len() + more]);
        Some(Some(match (&**kind, &fields[..]) {
            ("pair", [_, _]) => heap.cons(Value::NIL, Value::NIL),
            ("string", [Field::Text(text)]) => heap.text(&**text),
            ("character", [Field::Word(code)]) => Value::character(char::from_u32(code.parse().ok()?)?),
            ("float", [Field::Word(digits)]) => heap.float(digits.parse().ok()?),
            ("integer", [Field::Word(digits)]) => heap.integer(digits.parse().ok()?),
            ("ratio", [Field::Word(above), Field::Word(below)]) => {
                heap.ratio(Rational::new(above.parse().ok()?, below.parse().ok().filter(IBig::is_positive)?))
            }
            ("uninterned", [Field::Text(spelling)]) => Value::symbol(data.symbols.fleeting((&**spelling).into())),
            ("private", [Field::Text(spelling)]) => {
                let plain = data.symbols.intern(spelling);
                Value::symbol(data.symbols.private(plain))
            }
            ("primitive", [Field::Symbol(name)]) => {
                let name = data.symbols.intern(name);
                Scope::new(self.store, self.language).built_in(name).ok()?
            }
            ("variable", [_, _]) => cells.add_stored().as_value(),
            ("table", [_, ..]) => heap.object(ObjectKind::Table, &[Value::ZERO; Table::WORDS]),
            _ if let Some(kind) =
                WITH_CODE.meaning(kind).filter(|_| (1..Header::MAX_WORDS).contains(&fields.len())) =>
            {
                match kind {
                    ObjectKind::Closure => heap.closure(Header::new(kind, fields.len()), &zeros(0)[1..]),
                    _ => heap.suspension(Header::new(kind, 1 + fields.len()), &zeros(0)),
                }
            }
            _ => match OBJECTS.meaning(kind) {
                Some(kind @ (ObjectKind::Funarg | ObjectKind::Parameter | ObjectKind::Promise)) => {
                    let object = heap.object(kind, &zeros(1));
                    heap.write(
                        object,
                        1 + fields.len(),
                        if kind == ObjectKind::Funarg { Value::VOID } else { Value::ZERO },
                    );
                    object
                }
                Some(kind) => heap.object(kind, &zeros(0)),
                None => return Some(None),
            },
        }))
    }

    /// A type is taken for the one at the top level that has its name and its fields, so that its records can be used.
    fn identify_types(&mut self, nodes: &[usize]) -> Option<()> {
        for &node in nodes.iter().filter(|&&node| *self.graph.lines[node].kind == *"record-type") {
            let [name, fields, ..] = &self.graph.lines[node].fields[..] else { return None };
            let (mut names, mut rest) = (vec![self.value(name)?], self.graph.settled(fields));
            while let Field::Link(pair) = rest
                && let [field, next] = &self.graph.lines[*pair].fields[..]
                && names.len() <= nodes.len()
            {
                names.push(self.value(field)?);
                rest = self.graph.settled(next);
            }
            let Store { data, cells, .. } = &*self.store;
            let is_same = |&own: &Value| {
                data.heap.is_object(own, ObjectKind::StructureType) && {
                    let StructureType { name, fields, .. } = StructureType::read(&data.heap, own);
                    let fields = std::iter::successors(data.heap.halves(fields), |&(_, rest)| data.heap.halves(rest));
                    names.iter().copied().eq([name].into_iter().chain(fields.map(|(field, _)| field)))
                }
            };
            let held = cells.newest_first().map(|cell| data.heap.settled(cells.value(cell)));
            if let Some(own) = held.into_iter().find(is_same) {
                self.objects.insert(node, own);
                self.likeness.nodes.insert(own, node);
            }
        }
        Some(())
    }

    fn fill(&mut self, object: Value, line: &Line, fetched: &mut Fetched) -> Option<()> {
        if !matches!(&*line.kind, "pair" | "variable" | "table") && OBJECTS.meaning(&line.kind).is_none() {
            return Some(());
        }
        let words: Vec<Value> = line.fields.iter().map(|field| self.value(field)).collect::<Option<_>>()?;
        let Store { data, cells, .. } = &mut *self.store;
        match &*line.kind {
            "variable" => cells.restore(CellId::from_value(object)?, words[0].as_symbol()?, words[1]),
            "table" => {
                let is_test = words[0].as_small().is_some_and(|test| (0..=TableTest::Loose as i64).contains(&test));
                (is_test && words.len() % 2 == 1).then(|| data.heap.write(object, 1, words[0]))?;
                fetched.tables.push((object, words[1..].to_vec()));
            }
            kind => {
                fetched.has_printers |= kind == "record-type" && words.last().is_some_and(|printer| !printer.is_nil());
                let first = usize::from(!object.is_pair());
                words.into_iter().zip(first..).for_each(|(word, index)| data.heap.write(object, index, word));
            }
        }
        Some(())
    }

    /// A cell, a box, or a binding on the chain.
    fn is_variable(&self, value: Value) -> bool {
        value.as_cell().is_some() || value.is_pair() || self.store.data.heap.is_object(value, ObjectKind::Box)
    }

    /// Whether an object has the words that the machine will take for granted.
    fn is_sound(&self, object: Value) -> bool {
        let heap = &self.store.data.heap;
        let count = |value: &Value| value.as_small().and_then(|count| usize::try_from(count).ok());
        match object.is(Tag::Object).then(|| (heap.header(object).kind(), heap.items(object))) {
            Some((ObjectKind::Box | ObjectKind::Fexpr, words)) => words.len() == 1,
            Some((ObjectKind::Funarg | ObjectKind::StructureType, words)) => words.len() == 4,
            Some((ObjectKind::Bytes, words)) => words.iter().all(|byte| count(byte).is_some_and(|byte| byte < 256)),
            Some((ObjectKind::Structure, words)) => {
                words.first().is_some_and(|&kind| heap.is_object(kind, ObjectKind::StructureType))
            }
            Some((ObjectKind::Promise, words)) => matches!(words, [state, _] if state.is_pair()),
            Some((ObjectKind::Parameter, words)) => matches!(words, [cell, _, _] if cell.as_cell().is_some()),
            Some((ObjectKind::Located, words)) => matches!(*words, [variable, _, _] if self.is_variable(variable)),
            Some((ObjectKind::Array, [_, _, _, _])) => {
                let Array { dimensions, fill, elements, .. } = Array::read(heap, object);
                heap.as_vector(dimensions).zip(heap.as_vector(elements)).is_some_and(|(dimensions, elements)| {
                    let size = dimensions.iter().try_fold(1_usize, |size, length| size.checked_mul(count(length)?));
                    let fits = |length: Option<usize>| length.is_some_and(|length| length <= elements.len());
                    fits(size) && (fill.is_nil() || fits(count(&fill)))
                })
            }
            Some((ObjectKind::Array, _)) => false,
            _ => true,
        }
    }

    fn fill_with_code(
        &mut self,
        object: Value,
        kind: ObjectKind,
        line: &Line,
        remade: &mut FxHashMap<(usize, bool), Remade>,
    ) -> Option<()> {
        let [Field::Link(code), captured @ ..] = &line.fields[..] else { return None };
        let key = (*code, kind == ObjectKind::Repeated);
        if let std::collections::hash_map::Entry::Vacant(vacant) = remade.entry(key) {
            vacant.insert(self.code(&line.fields[0], kind)?);
        }
        let Remade { header, captures } = &remade[&key];
        let mut words = Vec::from_iter((kind != ObjectKind::Closure).then_some(Value::UNASSIGNED));
        for &(index, is_shared) in captures {
            let value = self.value(captured.get(index)?)?;
            words.push((self.is_variable(value) || !is_shared).then_some(value)?);
        }
        let heap = &mut self.store.data.heap;
        (header.kind() == kind && header.words() <= heap.header(object).words()).then_some(())?;
        heap.words[object.address()] = header.word();
        words.into_iter().zip(1..).for_each(|(word, index)| heap.write(object, index, word));
        self.unforced.extend((kind == ObjectKind::Suspension).then_some(object));
        Some(())
    }

    fn code(&mut self, code: &Field, kind: ObjectKind) -> Option<Remade> {
        let mut parts = self.parts_of(code, "code")?;
        let (mould, is_strict, form) = (parts.meaning(&MOULDS)?, parts.flag()?, parts.form()?);
        let captures = parts.list()?.all(|parts| parts.captured().map(Some))?;
        let variables =
            parts.list()?.all(|parts| Some((parts.meaning(&ROLES)?, CellId::from_value(parts.value()?)?)))?;
        let specials = parts.list()?.all(|parts| parts.symbol())?;
        let mut top_level = OwnTopLevel { specials: parts.all(|parts| parts.symbol())?, ..OwnTopLevel::default() };
        for (role, cell) in variables {
            let namespace = self.language.namespaces.of(role);
            self.store.cells.set_namespace_meant(cell, namespace);
            top_level.cells.insert((namespace, self.store.cells.name(cell).symbol), cell);
        }
        let circumstances = Rc::new(Circumstances { held: Value::NIL, specials, is_strict, is_made_at_run_time: true });
        let recipe = Recipe { form, mould, captures, circumstances };
        ((mould == Mould::Operand) != (kind == ObjectKind::Closure)).then_some(())?;
        let (header, order) = Scope::new(self.store, self.language).remake(&recipe, kind, top_level)?;
        let is_shared =
            |index: usize| matches!(recipe.captures[index], Some(Captured::Binding { is_shared: true, .. }));
        Some(Remade { header, captures: order.into_iter().map(|index| (index, is_shared(index))).collect() })
    }
}
