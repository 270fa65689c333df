//! The bindings around the form being translated, and the top level beyond them.

use rustc_hash::FxHashMap;

use super::Interpreter;
use super::language::Language;
use super::place::{Place, Route};
use super::recipes::{Notebook, OwnTopLevel};
use crate::code::{Label, Slot, Stamp};
use crate::data::{Symbol, Value};
use crate::forms::{Home, Name, Namespace};
use crate::instructions::{CellId, NoteId};
use crate::source::Span;
use crate::store::Store;

const HIDDEN: Namespace = Namespace("hidden");

#[derive(Clone, Debug)]
pub(super) struct ScopeEntry {
    pub route: Route,
    /// A slot that holds the same as the route's value cell, for as long as this procedure is the one running.
    pub shortcut: Option<Slot>,
    /// How many procedures enclose the binding.
    pub depth: usize,
    /// How many binding forms do.
    pub level: u32,
    pub implicit: bool,
}

/// The jumps that a `prog` offers.
pub(super) struct Prog {
    pub tags: FxHashMap<Symbol, Label>,
    pub result: Slot,
    pub end: Label,
}

/// The point in a program that translation has reached. An interpreter asks it what is bound there.
pub struct Scope<'a> {
    pub(super) store: &'a mut Store,
    pub(super) language: &'a mut Language,
    pub(super) interpreter: &'static dyn Interpreter,
    bindings: FxHashMap<(Namespace, Symbol), Vec<ScopeEntry>>,
    /// The keys of `bindings`, in the order entered.
    entered: Vec<(Namespace, Symbol)>,
    /// How many binding forms are around this point.
    pub(super) enclosures: usize,
    /// The names that are special here because of the text before this point, which may not yet have run.
    pub(super) proclaimed_here: Vec<Symbol>,
    pub(super) depth: usize,
    /// Bindings of a lesser depth than this are out of sight.
    pub(super) horizon: usize,
    pub(super) progs: Vec<Prog>,
    /// For each slot, whether it is the translation's own rather than a variable of the program.
    pub(super) temporary: Vec<bool>,

    /// For a binding on a chain that is lexical, by its name and level: the variable that it hides.
    pub(super) shadowed: FxHashMap<(Symbol, u32), Slot>,
    labels: usize,
    /// In a watched run, the note of the frame whose names are being bound.
    pub(super) frame_note: NoteId,
    /// While a parameter is being bound, its way of passing.
    pub(super) passing_word: Option<&'static str>,
    /// The name being bound is a parameter that the program has written.
    pub(super) is_at_parameter: bool,
    pub(super) stamp: Stamp,
    /// The interpreter has given back something from another translation.
    pub(super) is_spoiled: bool,
    /// A strict primitive puts off no operand of another, since the pairs that it reads may be about to change.
    pub(super) is_strict: bool,
    /// The program has made this code, so none of it has a place in the text.
    pub(super) is_made_at_run_time: bool,
    /// The nearest text around this point that someone has written.
    pub(super) around: Span,
    /// The run is skimmed, and this is the code that has no notes.
    pub(super) is_quiet: bool,
    /// How many pieces around this point are being translated both ways.
    pub(super) doublings: usize,
    /// What stands for the binding of each variable that quiet code keeps in a slot.
    pub(super) markers: FxHashMap<Slot, Value>,
    pub(super) notebook: Option<Notebook>,
    /// The code has been stored, and these are the variables that were stored with it.
    pub(super) own_top_level: Option<OwnTopLevel>,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(store: &'a mut Store, language: &'a mut Language) -> Scope<'a> {
        let interpreter = language.interpreter;
        let (bindings, entered, progs, temporary) = Default::default();
        Scope {
            notebook: language.keeps_recipes.then(Notebook::default),
            own_top_level: None,
            store,
            language,
            interpreter,
            bindings,
            entered,
            enclosures: 0,
            proclaimed_here: Vec::new(),
            depth: 0,
            horizon: 0,
            progs,
            temporary,

            shadowed: FxHashMap::default(),
            labels: 0,
            frame_note: NoteId::default(),
            passing_word: None,
            is_at_parameter: false,
            stamp: Stamp::default(),
            is_spoiled: false,
            is_strict: false,
            is_made_at_run_time: false,
            around: Span::NOWHERE,
            is_quiet: false,
            doublings: 0,
            markers: FxHashMap::default(),
        }
    }

    /// The nearest binding of `name` in the text around this point, among those that the procedure has kept.
    pub fn enclosing(&self, name: Name) -> Option<Place> {
        self.in_sight(name).find(|binding| !binding.implicit).map(|binding| self.place(name, binding.route.clone()))
    }

    /// The [implicit](Interpreter::implicit_names) bindings of `name` that are nearer than that, from the inside out.
    pub fn implicit_bindings(&self, name: Name) -> Vec<Place> {
        let nearer = self.in_sight(name).take_while(|binding| binding.implicit);
        nearer.map(|binding| self.place(name, binding.route.clone())).collect()
    }

    fn in_sight(&self, name: Name) -> impl Iterator<Item = &ScopeEntry> {
        let bindings = self.bindings_of(name).iter().rev();
        bindings
            .take_while(move |binding| name.hidden || binding.depth >= self.horizon)
            .filter(move |binding| binding.level < name.sight)
    }

    /// The top-level cell of `name`. While the name has a binding in its [value cell](Home::ValueCell), this is it.
    pub fn top_level(&mut self, name: Name) -> Place {
        let cell = self.cell(name);
        self.place(name, self.route_to(cell, name))
    }

    /// Gives `name` a new top-level cell, which only code translated from now on will find. It starts with the value of
    /// the old one.
    pub fn new_top_level(&mut self, name: Name) -> Place {
        let old = self.cell(name);
        self.note_replaced(name, old);
        let value = self.store.cells.value(old);
        self.language.revision += 1;
        let new = self.store.cells.add(self.language.namespaces.of(name.role), name.symbol, Value::UNASSIGNED);
        self.store.cells.set(new, value);
        self.top_level(name)
    }

    /// The first binding of `name` on the [chain](Home::Chain), or its top-level cell if there is none.
    pub fn on_chain(&mut self, name: Name) -> Place {
        let route = Route::Chain(self.key_on_chain(name), self.cell(name));
        self.place(name, self.variable_behind_shadows(name).map_or(route, Route::Through))
    }

    /// The chain has no namespaces, so a dialect that parts procedures from variables files them under other symbols.
    pub(super) fn key_on_chain(&mut self, name: Name) -> Symbol {
        let is_parted = self.language.namespaces.are_parted_by_dialect(name.role);
        if is_parted { self.store.data.symbols.private(name.symbol) } else { name.symbol }
    }

    /// What a reference to `name` would mean here, under the interpreter that is running.
    pub fn find(&mut self, name: Name) -> Place {
        match self.enclosing(name).filter(|_| name.hidden) {
            Some(place) => place,
            None => {
                let name = self.as_in_procedure(name);
                self.ask_where(|interpreter, scope| interpreter.find(name, scope))
            }
        }
    }

    pub(super) fn place(&self, name: Name, route: Route) -> Place {
        Place::new(name, route, self.stamp.clone())
    }

    /// Those of `name` around this point, from the outside in, whether or not they are in sight.
    pub(super) fn bindings_of(&self, name: Name) -> &[ScopeEntry] {
        self.bindings.get(&self.key(name)).map_or(&[], Vec::as_slice)
    }

    fn key(&self, name: Name) -> (Namespace, Symbol) {
        (if name.hidden { HIDDEN } else { self.language.namespaces.of(name.role) }, name.symbol)
    }

    /// A cell is made when its name is first met, with the primitive of that name in it.
    pub(super) fn cell(&mut self, name: Name) -> CellId {
        let namespace = self.language.namespaces.of(name.role);
        if let Some(cell) =
            self.own_cell(name).or(self.cell_of_the_time(name)).or(self.store.cells.find(namespace, name.symbol))
        {
            return cell;
        }
        let value = self.first_value(name.symbol, namespace);
        self.store.cells.add(namespace, name.symbol, value.unwrap_or(Value::UNASSIGNED))
    }

    /// The quickest way to what `place` means, given what the rest of the program can do.
    pub(super) fn shorten(&mut self, place: Place) -> Place {
        Place { route: self.shorten_route(place.route, place.name), ..place }
    }

    fn shorten_route(&mut self, route: Route, name: Name) -> Route {
        match route {
            Route::Cell { cell, .. } => self.shorten_cell(cell, name),
            Route::Chain(_, cell) if !self.language.survey.may_be_bound(name.symbol) => {
                match self.shorten_cell(cell, name) {
                    Route::Cell { .. } if self.is_literal() => route,
                    shorter => shorter,
                }
            }
            Route::FirstOf(routes) => {
                let (count, mut useful) = (routes.len(), Vec::new());
                for (index, route) in routes.into_iter().enumerate() {
                    let route = self.shorten_route(route, name);
                    let has_value = match route {
                        Route::Cell { cell, steady: true } if self.store.cells.has_value(cell) => true,
                        Route::Cell { steady: true, .. } if !self.language.survey.may_be_defined(name.symbol) => {
                            useful.extend((index + 1 == count).then_some(route));
                            continue;
                        }
                        _ => matches!(route, Route::Fixed { .. } | Route::Slot(_)),
                    };
                    useful.push(route);
                    if has_value {
                        break;
                    }
                }
                if useful.len() == 1 { useful.remove(0) } else { Route::FirstOf(useful) }
            }
            _ => route,
        }
    }

    fn shorten_cell(&mut self, cell: CellId, name: Name) -> Route {
        let innermost = self.bindings_of(name).last();
        if let Some(ScopeEntry { route: Route::Cell { cell: bound, .. }, shortcut: Some(slot), depth, .. }) = innermost
            && (*bound, *depth) == (cell, self.depth)
        {
            return Route::Slot(*slot);
        }
        let may_be_rebound = self.language.survey.may_be_bound(name.symbol)
            && matches!(self.interpreter.bind(name, self), Home::ValueCell | Home::TopLevel);
        let steady = !may_be_rebound && !self.language.survey.may_be_assigned(name.symbol);
        if steady && self.store.cells.has_value(cell) && !self.language.survey.may_be_defined(name.symbol) {
            return Route::Fixed { value: self.store.cells.value(cell), cell };
        }
        Route::Cell { cell, steady }
    }

    /// Whether no shortcut may be taken here that would hide a binding or a lookup.
    pub(super) fn is_literal(&self) -> bool {
        self.language.literal && !self.is_quiet
    }

    pub(super) fn new_slot(&mut self) -> Slot {
        self.temporary.push(true);
        Slot(self.temporary.len() - 1)
    }

    pub(super) fn new_label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }

    pub(super) fn enter(&mut self, name: Name, route: Route, shortcut: Option<Slot>) {
        self.enter_binding(name, ScopeEntry { route, shortcut, depth: self.depth, level: name.level, implicit: false });
    }

    pub(super) fn enter_binding(&mut self, name: Name, binding: ScopeEntry) {
        self.notebook.iter_mut().for_each(|notebook| notebook.note_binding(name, &binding));
        let key = self.key(name);
        self.bindings.entry(key).or_default().push(binding);
        self.entered.push(key);
    }

    /// What `translate` binds or proclaims is in sight only until it ends.
    pub(super) fn enclosed<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, proclaimed) = (self.entered.len(), self.proclaimed_here.len());
        self.enclosures += 1;
        let translated = translate(self);
        self.enclosures -= 1;
        self.proclaimed_here.truncate(proclaimed);
        for key in self.entered.drain(outer..) {
            self.bindings.entry(key).or_default().pop();
        }
        translated
    }
}
