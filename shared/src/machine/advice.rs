//! The errors that beginners meet most, with advice.

use super::Machine;
use crate::data::{Symbol, Value};
use crate::error::{Error, ErrorKind, Trouble};
use crate::expand::keyword_names;
use crate::forms::{Namespace, Role};
use crate::instructions::{CellId, Op};
use crate::library::Lending;

/// Looking for a likely name takes time in proportion to the program, so it stops after this many errors.
const MOST_ADVICE: usize = 100;

impl Machine<'_> {
    /// The error for reading `variable`, which has no value.
    pub fn no_value(&mut self, variable: Value) -> Error {
        let unbound = |message: String| Error::new(ErrorKind::Unbound, message);
        let cell = CellId::from_value(variable).filter(|&cell| !self.store.cells.is_rebound(cell));
        let Some(cell) = cell.map(|cell| self.store.cells.name(cell)) else {
            let name = self.site().name.map_or("a variable".to_owned(), |name| self.show(Value::symbol(name)));
            return unbound(format!("{name} is used before it has a value"));
        };
        let name = self.show(Value::symbol(cell.symbol));
        let error = unbound(match cell.namespace {
            Namespace::VARIABLES => format!("{name} has no binding here"),
            Namespace(noun) => format!("there is no {noun} named {name}"),
        });
        let is_called = self.site().is_operator
            || matches!(self.store.program.ops[self.next], Op::CallCell { .. } | Op::TailCallCell { .. });
        if let Some(refusal) = self.refusal_of(cell.symbol, is_called) {
            return refusal;
        }
        let trouble = if is_called { Trouble::UndefinedProcedure } else { Trouble::UnboundVariable };
        let error = error.about(trouble, &[Value::symbol(cell.symbol)]);
        if self.speculation.is_under_way() {
            return error;
        }
        self.lasting.advice_given += 1;
        let wanted = self.options.advise && self.lasting.advice_given <= MOST_ADVICE;
        match wanted.then(|| self.advice_on(cell.symbol, cell.namespace)).flatten() {
            Some(advice) => error.with_help(advice),
            None => error,
        }
    }

    /// For a name that a real Lisp has, but that funarg cannot give this program. To call it unbound would be wrong.
    fn refusal_of(&self, symbol: Symbol, is_called: bool) -> Option<Error> {
        let (dialect, name) = (self.language.dialect, self.store.data.symbols.spelling(symbol));
        let is_in_package = !dialect.reading.packages.is_empty() && name.contains(':');
        match self.language.catalogue.lending(name) {
            _ if self.language.survey.is_given_meaning(symbol) || self.lasting.guest.is_some() => None,
            _ if !dialect.is_read_as_data => None,
            _ if dialect.lacks(name) => Some(Error::lacking(&format!("`{name}`"))),
            _ if is_in_package => Some(Error::lacking(&format!("packages, and so no `{name}`"))),
            Lending::Disputed(lenders) if is_called && !self.language.offers(name) => {
                Some(Error::disputed(name, &lenders))
            }
            _ => None,
        }
    }

    fn advice_on(&self, symbol: Symbol, namespace: Namespace) -> Option<String> {
        let symbols = &self.store.data.symbols;
        let name = symbols.spelling(symbol);
        let (interpreter, procedures) = (self.language.interpreter, self.language.namespaces.of(Role::Procedure));
        let elsewhere = self.store.cells.defined().find(|other| other.symbol == symbol && other.namespace != namespace);
        let elsewhere = elsewhere.map(|other| other.namespace);
        if let Some(Namespace(noun)) =
            elsewhere.or((namespace != procedures && self.language.offers(name)).then_some(procedures))
        {
            let rule = match self.language.dialect.procedures_live_apart {
                Some(true) => format!("in `{}`", self.language.dialect.name),
                _ => format!("under `{}`", interpreter.about().name),
            };
            return Some(format!("`{name}` is a {noun}, and {rule} a {noun} is no {}", namespace.0));
        }
        if self.language.own_names.macro_named(symbol).is_some() {
            return Some(format!(
                "`{name}` is a macro, which has no value, and must be defined before the forms that use it"
            ));
        }
        let survey = &self.language.survey;
        // For a definition, this would speak of names that only the host's library binds.
        if survey.is_given_meaning(symbol) && self.lasting.guest.is_none() {
            let interpreter = interpreter.about().name;
            return Some(format!(
                "the program does bind `{name}`, but under `{interpreter}` that binding is not in sight here"
            ));
        }
        match name {
            "return" => {
                return Some("`return` can stand only inside a loop, a `prog` or a block named `nil`".to_owned());
            }
            "go" if self.language.dialect.is_read_as_data => {
                return Some("`go` can stand only inside a `tagbody` or a `prog`".to_owned());
            }
            _ => {}
        }
        let mut keywords = keyword_names(self.language.dialect).filter(|_| self.language.dialect.is_read_as_data);
        if let Some(keyword) = keywords.find(|keyword| keyword.name() == name) {
            return Some(format!("{keyword} is a special form, so it has no value"));
        }
        let defined = self.store.cells.defined().map(|other| other.symbol);
        let own = survey.bound_around(self.site().span).chain(defined).map(|symbol| symbols.spelling(symbol));
        let built_in: Vec<&str> = self.language.built_in_names();
        closest(name, own.chain(built_in)).map(|likely| format!("did you mean `{likely}`?"))
    }

    pub(super) fn not_a_procedure(&self, operator: Value, is_lambda_list: bool) -> Error {
        let shown = self.show(operator);
        let called = matches!(self.store.program.ops[self.next], Op::CallPrimitive { .. });
        let error = Error::new(
            ErrorKind::Type,
            match self.site().name.filter(|_| !called && self.site().span.known().is_some()) {
                Some(name) => format!("{} is {shown}, which is not a procedure", self.show(Value::symbol(name))),
                None => format!("{shown} is not a procedure"),
            },
        )
        .about(Trouble::NotAProcedure, &[operator]);
        if is_lambda_list {
            let interpreter = self.language.interpreter.about().name;
            return error.with_help(format!("under `{interpreter}` a quoted `lambda` is only a list"));
        }
        error
    }
}

/// The first of the `candidates` that is fewest slips of the keyboard from `name`, if that is few for its length.
fn closest<'c>(name: &str, candidates: impl Iterator<Item = &'c str>) -> Option<&'c str> {
    let allowed = (name.chars().count() / 3).min(3);
    let near = candidates.filter(|candidate| name.len() < 100 && candidate.len().abs_diff(name.len()) <= allowed);
    let scored = near.map(|candidate| (strsim::osa_distance(name, candidate), candidate));
    scored.filter(|(slips, _)| (1..=allowed).contains(slips)).min_by_key(|(slips, _)| *slips).map(|(_, best)| best)
}
