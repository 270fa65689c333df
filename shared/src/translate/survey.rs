//! What a whole program does with each name.
//!
//! This is what lets `+` become one instruction though any program may redefine it, and lets a dynamic binding that no
//! other procedure could see live in a register. Every answer errs on the side of "it may".
//!
//! It is safe because a name can be used in only two ways. Either the text mentions it, and all of the text is walked
//! here. Or the program has its symbol as data, and then [`reach`](super::reach) says what may become of it. A symbol
//! gets to be data by being quoted, by being the value of a definition or of a predicate, or by coming from `gensym`.
//! Every other way, such as `read`, may give any symbol at all.

use rustc_hash::{FxHashMap, FxHashSet};

use super::language::Namespaces;
use crate::data::{Data, Symbol, Value};
use crate::forms::{Expr, Form, Lambda, Name, Namespace, deeper};
use crate::library::Reach;
use crate::source::Span;

#[derive(Clone, Copy, Debug, Default)]
struct NameFacts {
    bound: bool,
    /// By anything but a definition that is a whole top-level form.
    assigned: bool,
    defined: bool,
    /// Defined as something other than a `lambda`.
    computed: bool,
    /// Used where its own procedure has not bound it.
    free: bool,
    /// Used other than as an operator.
    as_value: bool,
    /// The program can have its symbol as a value.
    is_data: bool,
    /// An expansion or a primitive calls the primitive of that name.
    in_library: bool,
    is_parameter: bool,
    /// Some procedure is called that.
    is_title: bool,
    /// It is declared as another name for a place.
    is_alias: bool,
    /// It is declared or proclaimed special somewhere.
    is_special: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Survey {
    facts: FxHashMap<Symbol, NameFacts>,
    /// Each binding form's names, with the extent of the form.
    binders: Vec<(Symbol, Span)>,
    pub reach: Reach,
    /// The program may get at the chain as an association list.
    pub may_see_chain: bool,
    /// An operand that is a variable can be assigned by the procedure that gets it.
    pub passes_variables: bool,
    /// The program has a way to take a continuation.
    pub(super) takes_continuations: bool,
    /// It defines a macro, whose template `eval` could make into code.
    pub has_macros: bool,
    /// It can make symbols from text, and so have any as data.
    pub(super) has_every_symbol: bool,
}

impl Survey {
    pub fn add(&mut self, form: &Expr, data: &Data, namespaces: Namespaces) {
        let mut walk = Surveyor { survey: self, data, namespaces, in_sight: FxHashMap::default() };
        match &*form.form {
            // Other expansions may use the name that a template defines, and those are surveyed only when reached.
            Form::Define { name, value, .. } if data.symbols.alias(name.symbol).is_none() => {
                walk.facts(name.symbol).defined = true;
                walk.facts(name.symbol).computed |= !matches!(*value.form, Form::Lambda(_));
                walk.expr(value);
            }
            _ => walk.expr(form),
        }
    }

    /// Each name that has been met, and whether that was only as data or as something that the program defines.
    pub fn names(&self) -> impl Iterator<Item = (Symbol, bool)> {
        self.facts.iter().map(|(&symbol, facts)| (symbol, facts.defined || (facts.is_data && !facts.free)))
    }

    pub(super) fn is_in_library(&self, symbol: Symbol) -> bool {
        self.facts.get(&symbol).is_some_and(|facts| facts.in_library)
    }

    /// Whether the program only ever quotes it.
    pub(super) fn is_only_data(&self, symbol: Symbol) -> bool {
        !self.is_given_meaning(symbol) && self.facts.get(&symbol).is_some_and(|facts| !facts.free)
    }

    pub(super) fn has_as_data(&self, symbol: Symbol) -> bool {
        symbol == Symbol::T || self.has_every_symbol || self.facts.get(&symbol).is_some_and(|facts| facts.is_data)
    }

    fn facts(&self, symbol: Symbol) -> NameFacts {
        let anything = NameFacts {
            bound: true,
            assigned: true,
            defined: true,
            computed: true,
            free: true,
            as_value: true,
            is_data: true,
            in_library: true,
            is_parameter: true,
            is_title: true,
            is_alias: false,
            is_special: false,
        };
        // A name that has not been met is one that `gensym` made.
        let is_data = self.has_as_data(symbol) || !self.facts.contains_key(&symbol);
        match self.facts.get(&symbol).copied().unwrap_or_default() {
            _ if self.reach == Reach::Everything || (self.reach == Reach::Data && is_data) => anything,
            facts => NameFacts {
                free: facts.free || is_data,
                assigned: facts.assigned || (self.passes_variables && facts.as_value),
                ..facts
            },
        }
    }

    /// For a name that the machine itself reads.
    pub(super) fn note_free(&mut self, symbol: Symbol) {
        self.facts.entry(symbol).or_default().free = true;
    }

    /// Whether a call may return twice.
    pub fn may_reenter(&self) -> bool {
        self.takes_continuations || self.reach == Reach::Everything
    }

    pub fn may_be_bound(&self, symbol: Symbol) -> bool {
        self.facts(symbol).bound
    }

    pub fn may_be_special(&self, symbol: Symbol) -> bool {
        self.facts.get(&symbol).is_some_and(|facts| facts.is_special)
    }

    /// For a name that was special in the program that stored some code.
    pub(super) fn note_special(&mut self, symbol: Symbol) {
        self.facts.entry(symbol).or_default().is_special = true;
    }

    pub fn may_be_parameter(&self, symbol: Symbol) -> bool {
        self.facts(symbol).is_parameter
    }

    pub fn may_be_title(&self, symbol: Symbol) -> bool {
        self.facts(symbol).is_title
    }

    pub fn is_alias(&self, symbol: Symbol) -> bool {
        self.facts.get(&symbol).is_some_and(|facts| facts.is_alias)
    }

    pub fn may_be_assigned(&self, symbol: Symbol) -> bool {
        self.facts(symbol).assigned
    }

    pub fn may_be_defined(&self, symbol: Symbol) -> bool {
        self.facts(symbol).defined
    }

    pub fn names_only_procedures(&self, symbol: Symbol) -> bool {
        !self.facts(symbol).computed
    }

    pub fn may_be_free(&self, symbol: Symbol) -> bool {
        self.facts(symbol).free
    }

    /// Whether what the name means may be called under some other name.
    pub fn may_escape(&self, symbol: Symbol) -> bool {
        let facts = self.facts(symbol);
        facts.as_value || facts.is_data || facts.bound || facts.assigned || facts.defined
    }

    /// Whether the text of the program gives the name a meaning anywhere.
    pub fn is_given_meaning(&self, symbol: Symbol) -> bool {
        self.facts.get(&symbol).is_some_and(|facts| facts.bound || facts.assigned || facts.defined)
    }

    /// The names that are bound by the forms around `span`.
    pub fn bound_around(&self, span: Span) -> impl Iterator<Item = Symbol> {
        self.binders.iter().filter(move |(_, extent)| extent.contains(span)).map(|(symbol, _)| *symbol)
    }
}

struct Surveyor<'a> {
    survey: &'a mut Survey,
    data: &'a Data,
    namespaces: Namespaces,
    /// How many times each name is bound here by the current procedure.
    in_sight: FxHashMap<(Namespace, Symbol), usize>,
}

impl Surveyor<'_> {
    fn facts(&mut self, symbol: Symbol) -> &mut NameFacts {
        self.survey.facts.entry(symbol).or_default()
    }

    fn count(&mut self, name: Name) -> &mut usize {
        self.in_sight.entry((self.namespaces.of(name.role), name.symbol)).or_default()
    }

    fn expr(&mut self, expr: &Expr) {
        deeper(|| match &*expr.form {
            Form::Constant(value) => self.datum(*value),
            Form::Reference(name) => self.mention(*name, |facts| facts.as_value = true),
            Form::BuiltIn(symbol) => self.facts(*symbol).in_library = true,
            Form::Lambda(lambda) => self.lambda(lambda),
            Form::Call { operator, operands, .. } => {
                match *operator.form {
                    Form::Reference(name) => self.mention(name, |_| {}),
                    _ => self.expr(operator),
                }
                operands.iter().for_each(|operand| self.expr(operand));
            }
            Form::Let { bindings, body } => {
                bindings.iter().for_each(|(_, value)| self.expr(value));
                self.within(bindings.iter().map(|(name, _)| *name).collect(), [body], expr.span);
            }
            Form::Letrec { names, body } => self.within(names.clone(), [body], expr.span),
            Form::Do(turns) => {
                turns.variables.iter().for_each(|variable| self.expr(&variable.first));
                let inside = turns.variables.iter().map(|variable| &variable.next);
                let names = turns.variables.iter().map(|variable| variable.name).collect();
                self.within(names, inside.chain([&turns.until, &turns.result, &turns.body]), expr.span);
            }
            Form::Assign { name, value, .. } | Form::Define { name, value, .. } => {
                self.mention(*name, |facts| facts.is_alias |= matches!(*value.form, Form::Locate(_)));
                let gives_name = matches!(*expr.form, Form::Define { .. });
                self.mention(*name, |facts| (facts.assigned, facts.is_data) = (true, facts.is_data || gives_name));
                if gives_name && self.data.symbols.alias(name.symbol).is_some() {
                    self.mention(*name, |facts| (facts.computed, facts.as_value) = (true, true));
                }
                self.expr(value);
            }
            Form::Block(block) => {
                let names = block.variables.iter().chain(block.procedures.iter().map(|(name, _)| name));
                self.within(names.copied().collect(), expr.parts(), expr.span);
            }
            Form::Declare { name, value } => {
                self.mention(*name, |facts| facts.is_alias |= matches!(*value.form, Form::Locate(_)));
                self.expr(value);
            }
            Form::Element { array, index } => {
                self.mention(*array, |facts| facts.as_value = true);
                self.expr(index);
            }
            Form::Proclaim { names, then } => {
                names.iter().for_each(|&name| self.mention(Name { declared_special: true, ..name }, |_| {}));
                self.expr(then);
            }
            _ => expr.parts().into_iter().for_each(|part| self.expr(part)),
        });
    }

    fn mention(&mut self, name: Name, record: impl FnOnce(&mut NameFacts)) {
        if name.hidden {
            return;
        }
        let is_free = *self.count(name) == 0;
        let facts = self.facts(name.symbol);
        facts.free |= is_free || name.declared_special;
        facts.assigned |= name.declared_special;
        facts.is_special |= name.declared_special;
        record(facts);
    }

    fn enter(&mut self, name: Name, extent: Span) {
        if !name.hidden {
            *self.count(name) += 1;
            self.mention(name, |facts| facts.bound = true);
            self.survey.binders.push((name.symbol, extent));
        }
    }

    fn within<'e>(&mut self, names: Vec<Name>, parts: impl IntoIterator<Item = &'e Expr>, extent: Span) {
        names.iter().for_each(|&name| self.enter(name, extent));
        parts.into_iter().for_each(|part| self.expr(part));
        names.iter().filter(|name| !name.hidden).for_each(|&name| *self.count(name) -= 1);
    }

    fn lambda(&mut self, lambda: &Lambda) {
        let outer = std::mem::take(&mut self.in_sight);
        lambda.title.into_iter().for_each(|title| self.facts(title).is_title = true);
        for name in lambda.parameters.names().filter(|name| !name.hidden) {
            self.facts(name.symbol).is_parameter = true;
        }
        for &name in lambda.own_name.iter().chain(&lambda.parameters.required) {
            self.enter(name, lambda.span);
        }
        for (name, default) in &lambda.parameters.optional {
            self.expr(default);
            self.enter(*name, lambda.span);
        }
        self.within(lambda.parameters.rest.into_iter().collect(), [&lambda.body], lambda.span);
        self.in_sight = outer;
    }

    fn datum(&mut self, datum: Value) {
        let mut pending = vec![datum];
        let mut symbols = FxHashSet::default();
        while let Some(value) = pending.pop() {
            pending.extend(self.data.heap.contents(value));
            symbols.extend(value.as_symbol());
        }
        for symbol in symbols {
            self.facts(symbol).is_data = true;
        }
    }
}
