//! Translating a form whose macros the machine must run, a pass at a time.

use super::{Language, Scope, unsupported};
use crate::code::{Code, Manner, Node};
use crate::data::{Data, Datum, ObjectKind, Value};
use crate::error::{Level, Result, Sort};
use crate::expand::{Author, FeatureUse, Macro, WantedUse};
use crate::forms::{Expr, Form};
use crate::library::{Arity, internal};

/// How a form has come to be translated while the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It is the next top-level form.
    Reached,
    Evaluated,
    /// It is a list that has been called.
    Called,
}

impl Origin {
    pub fn from_value(value: Value) -> Origin {
        [Origin::Reached, Origin::Evaluated, Origin::Called][value.address()]
    }

    pub fn author(self) -> Author {
        if self == Origin::Reached { Author::Source } else { Author::RunTime }
    }

    /// Refuses code that uses what the interpreter lacks.
    pub fn check(self, mut uses: Vec<FeatureUse>, language: &Language) -> Result<()> {
        if self != Origin::Reached {
            // Here a lacking primitive is just an unbound name, and so is any word that could be a procedure's name.
            uses.retain(|used| used.feature.sort != Sort::Primitive);
            uses.retain(|used| used.unless_bound.is_none() || used.feature.level == Level::Absent);
        }
        unsupported(&uses, language).map_or(Ok(()), Err)
    }

    /// The code that has the machine expand `form`, and then run it.
    pub fn in_stages(self, form: Datum, data: &mut Data) -> Expr {
        // A list's span is kept in the pair that holds it. Wrapped, that is no quotation for the interpreter to change.
        let holder = data.expansion_list(&[form], None);
        let holder = Expr::constant(data.heap.object(ObjectKind::Kept, &[holder]), form.span);
        let operator = Expr::new(Form::BuiltIn(data.symbols.intern(internal::STAGE)), form.span);
        let operands = vec![holder, Expr::constant(Value::count(self as usize), form.span)];
        Expr::new(Form::Call { operator, operands, written: Value::NIL }, form.span)
    }
}

impl Scope<'_> {
    /// A procedure with no parameters that gives the value of `expr`.
    pub(crate) fn evaluator(&mut self, expr: &Expr) -> Result<Value> {
        self.closed(|scope| Ok(scope.at_top_level(Arity::exactly(0), |scope, _| scope.translate(expr))))
    }

    /// One that gives the expansion that is `wanted`, with nothing left suspended in it.
    pub(crate) fn expander_for(&mut self, wanted: &WantedUse) -> Result<Value> {
        self.closed(|scope| {
            Ok(scope.at_top_level(Arity::exactly(0), |scope, _| {
                let operator = match &wanted.transformer {
                    Macro::Procedure(procedure) => Code::constant(*procedure),
                    Macro::Local(lambda) => scope.translate(lambda),
                    Macro::Rules(_) | Macro::Promised => Code::nil(),
                };
                let call = Node::Call { operator, operands: vec![Code::constant(wanted.form)], manner: Manner::Plain };
                scope.call_built_in("%realise", vec![Code::new(call, crate::source::Span::NOWHERE)])
            }))
        })
    }
}
