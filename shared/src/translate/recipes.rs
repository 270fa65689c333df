//! Noting the [`Recipe`] of each routine, where a program might store a value, and making a routine from one again.
//!
//! Stored code has a top level of its own, with the values that its free names had. Only a name that is bound
//! dynamically looks first to the program that has fetched it.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::place::Route;
use super::scope::{Scope, ScopeEntry};
use crate::code::{Code, Node, Slot, Step};
use crate::data::{Header, ObjectKind, Symbol, Value};
use crate::forms::{Expr, Form, Home, Lambda, Name, Namespace, Role};
use crate::instructions::{Captured, CellId, Circumstances, FIRST_OPERAND, FrameLink, Mould, Op, Recipe};
use crate::library::Arity;

/// The top-level names of some stored code.
#[derive(Default)]
pub(crate) struct OwnTopLevel {
    pub cells: FxHashMap<(Namespace, Symbol), CellId>,
    /// Those that its program called special anywhere, even later, so that other code may bind them dynamically.
    pub specials: Vec<Symbol>,
}

/// What one translation notes.
#[derive(Default)]
pub(super) struct Notebook {
    slots: FxHashMap<Slot, Captured>,
    held: Vec<Value>,
    /// The names that the form itself calls special.
    specials: Vec<Symbol>,
    /// The expressions being translated, from the outside in.
    open: Vec<Arc<Form>>,
}

impl Notebook {
    pub fn begin(&mut self, expr: &Expr) {
        if self.open.is_empty() {
            self.hold_all_in(expr);
        }
        self.open.push(Arc::clone(&expr.form));
    }

    pub fn end(&mut self) {
        self.open.pop();
    }

    fn hold_all_in(&mut self, expr: &Expr) {
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            self.held.extend(match &*expr.form {
                Form::Constant(value) | Form::Call { written: value, .. } => Some(*value),
                Form::Reference(name) | Form::Assign { name, .. } | Form::Define { name, .. } => {
                    Some(Value::symbol(name.symbol))
                }
                _ => None,
            });
            pending.extend(expr.parts());
        }
    }

    pub fn note_special(&mut self, name: Symbol) {
        self.specials.push(name);
    }

    pub fn note_binding(&mut self, name: Name, binding: &ScopeEntry) {
        if let Route::Slot(slot) | Route::Through(slot) = binding.route {
            let (name, is_shared) = (Name { level: binding.level, ..name }, binding.route == Route::Through(slot));
            self.slots.insert(slot, Captured::Binding { name, is_implicit: binding.implicit, is_shared });
        }
    }

    pub fn note_chain(&mut self, slot: Slot) {
        self.slots.insert(slot, Captured::Chain);
    }
}

impl Scope<'_> {
    /// `code`, which may become the body of a routine, marked as made from `expr`.
    pub(super) fn made_from(&self, expr: &Expr, mould: Mould, mut code: Code) -> Code {
        code.source = self.notebook.as_ref().map(|_| (Arc::clone(&expr.form), mould));
        code
    }

    /// The same for the body of `lambda`, if that is the expression being translated.
    pub(super) fn made_from_lambda(&self, lambda: &Lambda, link: FrameLink, mut body: Code) -> Code {
        let form = self.notebook.as_ref().and_then(|notebook| notebook.open.last());
        let form = form.filter(|form| matches!(&***form, Form::Lambda(own) if std::ptr::eq(&**own, lambda)));
        let mould = if link == FrameLink::Enclosing { Mould::Closure } else { Mould::BareProcedure };
        body.source = form.map(|form| (Arc::clone(form), mould));
        body
    }

    pub(super) fn close_notebook(&mut self) -> Option<(FxHashMap<Slot, Captured>, Rc<Circumstances>)> {
        let Notebook { slots, held, mut specials, .. } = self.notebook.take()?;
        specials.extend(&self.language.proclaimed_special);
        specials.sort_unstable();
        specials.dedup();
        let held = Vec::from_iter(held.into_iter().chain(specials.iter().map(|&symbol| Value::symbol(symbol))));
        let circumstances = Circumstances {
            held: self.store.data.heap.object(ObjectKind::Vector, &held),
            specials,
            is_strict: self.is_strict,
            is_made_at_run_time: self.is_made_at_run_time,
        };
        Some((slots, Rc::new(circumstances)))
    }

    /// The header for an object of this `kind`, and which of the recipe's captures each of its own is.
    pub(crate) fn remake(
        &mut self,
        recipe: &Recipe,
        kind: ObjectKind,
        top_level: OwnTopLevel,
    ) -> Option<(Header, Vec<usize>)> {
        top_level.specials.iter().for_each(|&symbol| self.language.survey.note_special(symbol));
        let specials = recipe.circumstances.specials.iter().copied().collect();
        let later_specials = std::mem::replace(&mut self.language.proclaimed_special, specials);
        let maker = self.closed(|scope| {
            (scope.own_top_level, scope.is_strict) = (Some(top_level), recipe.circumstances.is_strict);
            scope.is_made_at_run_time = true;
            let mut maker = scope.plain_procedure(Arity::exactly(0), |_, _| Code::nil());
            maker.parameters = recipe.captures.iter().map(|_| scope.new_slot()).collect();
            maker.arity = Arity::exactly(maker.parameters.len());
            scope.depth += 1;
            maker.body = scope.made_again(recipe, kind, &maker.parameters);
            Ok(maker)
        });
        self.language.proclaimed_special = later_specials;
        // The maker is never run, since the values are not yet there. Its instructions say what it would make.
        let ops = &self.store.program.ops[self.store.data.heap.header(maker.ok()?).entry()..];
        let (Op::Closure { header, .. } | Op::Suspend { header, .. }) = ops[0] else { return None };
        let captures = ops[1..].iter().map_while(|op| match *op {
            Op::Capture { index, .. } => Some((index - FIRST_OPERAND) as usize),
            _ => None,
        });
        Some((header, captures.collect()))
    }

    fn made_again(&mut self, recipe: &Recipe, kind: ObjectKind, slots: &[Slot]) -> Code {
        let (mut steps, mut bindings) = (Vec::new(), Vec::new());
        for (&captured, &slot) in recipe.captures.iter().zip(slots) {
            match captured {
                Some(Captured::Binding { name, is_implicit, is_shared }) => {
                    let route = if is_shared { Route::Through(slot) } else { Route::Slot(slot) };
                    self.temporary[slot.0] = name.hidden;
                    let (depth, level) = (self.depth, name.level);
                    bindings.push((name, ScopeEntry { route, shortcut: None, depth, level, implicit: is_implicit }));
                }
                Some(Captured::Chain) | None => {
                    self.notebook.iter_mut().for_each(|notebook| notebook.note_chain(slot));
                    steps.push(Step::Rebind(CellId::CHAIN, Code::slot(slot)));
                }
            }
        }
        bindings.sort_by_key(|(_, binding)| binding.level);
        bindings.into_iter().for_each(|(name, binding)| self.enter_binding(name, binding));

        let expr = Expr { form: Arc::clone(&recipe.form), span: Default::default() };
        self.notebook.iter_mut().for_each(|notebook| notebook.begin(&expr));
        match (recipe.mould, &*expr.form) {
            (Mould::Closure, Form::Lambda(lambda)) => self.procedure(lambda, FrameLink::Enclosing, steps),
            (Mould::BareProcedure, Form::Lambda(lambda)) => self.bare_procedure(lambda),
            _ => {
                // As a block, even a lone variable gets a suspension.
                let body = Code::block(vec![Step::Run(Code::nil())], self.translate(&expr));
                let body = self.made_from(&expr, Mould::Operand, body);
                Code::new(Node::Suspend { body, remembered: kind == ObjectKind::Suspension }, expr.span)
            }
        }
    }

    /// In stored code, its own cell for `name`, unless it shares the program's.
    pub(super) fn own_cell(&mut self, name: Name) -> Option<CellId> {
        let (stored, key) = (self.own_top_level.as_ref()?, (self.language.namespaces.of(name.role), name.symbol));
        let declared_special =
            name.declared_special || (name.role == Role::Variable && stored.specials.contains(&name.symbol));
        let stored = stored.cells.get(&key).copied();
        match self.home(Name { declared_special, ..name }) {
            Home::ValueCell | Home::TopLevel => None,
            Home::Chain if !self.closes() => stored.filter(|&cell| self.store.cells.has_value(cell)),
            _ => stored.or_else(|| {
                let cell = self.store.cells.add_stored();
                self.store.cells.restore(cell, name.symbol, Value::UNASSIGNED);
                self.store.cells.set_namespace_meant(cell, key.0);
                Some(*self.own_top_level.as_mut()?.cells.entry(key).or_insert(cell))
            }),
        }
    }

    /// The way to `cell`, and in stored code from there to the value that `name` had, should the program have none.
    pub(super) fn route_to(&self, cell: CellId, name: Name) -> Route {
        let (cells, route) = (&self.store.cells, |cell: CellId| Route::Cell { cell, steady: false });
        let key = || (self.language.namespaces.of(name.role), name.symbol);
        let is_primitive = |cell: CellId| self.store.built_ins.describe(cells.top_level_value(cell)).is_some();
        match self.own_top_level.as_ref().and_then(|stored| stored.cells.get(&key()).copied()) {
            Some(stored) if stored == cell || !cells.has_value(stored) => route(cell),
            // The first program had its own meaning for the name of a primitive.
            Some(stored) if is_primitive(cell) && !is_primitive(stored) => route(stored),
            Some(stored) => Route::FirstOf(vec![route(cell), route(stored)]),
            None => route(cell),
        }
    }
}
