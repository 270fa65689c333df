//! Core forms to an interpreter's code. This is the only pass that asks the interpreter anything.

mod guest;
mod guest_marks;
mod interpreter;

pub(crate) use guest::Guest;
pub use interpreter::{About, DataOperator, Interpreter};

mod binding;
mod block;
mod built_in;
mod call;
mod capturing;
mod changing;
mod decisions;
mod habits;
mod handing;
mod hygiene;
mod language;
mod likely;
mod loops;
mod offer;
mod passing;
mod place;
mod printing;
mod procedure;
mod proclaiming;
mod reach;
mod recipes;
mod request;
mod scope;
mod skimming;
mod stages;
mod stand_ins;
mod survey;
mod tail_loops;
mod unknown;
mod watching;

pub use binding::Frame;
pub use call::{Call, Operand, Use};
pub use habits::Habits;
pub(crate) use language::{Language, Observer};
pub use passing::{Argument, Passing};
pub use place::Place;
pub(crate) use printing::is_printing_call;
pub(crate) use recipes::OwnTopLevel;
pub(crate) use request::Request;
pub use scope::Scope;
pub(crate) use stages::Origin;

use crate::code::{Code, Node, Procedure, Step, Unit, misplaced_code};
use crate::data::{Symbol, Value};
use crate::error::{Error, ErrorKind, Level, Result, Sort};
use crate::expand;
use crate::forms::{Clause, Expr, Extent, Form, deeper};
use crate::instructions::{CellId, Expression};
use crate::library::Arity;
use crate::source::Span;

/// The error for the first of `uses` that the interpreter lacks, if there is one.
pub(crate) fn unsupported(uses: &[expand::FeatureUse], language: &Language) -> Option<Error> {
    let is_own = |used: &expand::FeatureUse, name: Symbol| {
        let is_added = || language.known_to_host.contains(&name) || language.adds(used.feature.name);
        language.survey.is_given_meaning(name) || (used.feature.sort == Sort::Primitive && is_added())
    };
    let counts = |used: &&expand::FeatureUse| !used.unless_bound.is_some_and(|name| is_own(used, name));
    let uses = uses.iter().filter(counts);
    let lacks = |used: &&expand::FeatureUse| {
        used.feature.level == Level::Absent
            || !language.interpreter.has(used.feature)
            || language.is_beyond_host(used.feature)
    };
    let first = uses.clone().filter(lacks).min_by_key(|used| (used.feature.level != Level::Absent, used.span.start))?;
    let message = match first.feature.level {
        Level::Absent => format!("funarg has no {}", first.feature),
        _ if language.interpreter.has(first.feature) => format!("a definition in Lisp cannot run {}", first.feature),
        _ => format!("`{}` has no {}", language.interpreter.about().name, first.feature),
    };
    let features = [first].into_iter().chain(uses).map(|used| used.feature).collect();
    Some(Error::new(ErrorKind::Unsupported, message).at(first.span).with_features(features))
}

impl Scope<'_> {
    /// Translates a top-level form, as the body of a procedure with no parameters.
    pub(crate) fn top_level_form(mut self, expr: &Expr) -> Result<Unit> {
        let body = self.translate(expr);
        let procedure = self.plain_procedure(Arity::exactly(0), |_, _| body);
        self.finish(procedure)
    }

    fn finish(mut self, procedure: Procedure) -> Result<Unit> {
        if self.is_spoiled {
            return Err(misplaced_code(procedure.body.span));
        }
        let habits = self.language.habits;
        let keeps_forced = self.temporary.iter().map(|&temporary| temporary || !habits.repeats).collect();
        let may_reenter = self.language.survey.may_reenter();
        let recipes = self.close_notebook();
        Ok(Unit { procedure, keeps_forced, passes_variables: habits.passes_variables, may_reenter, recipes })
    }

    fn translate(&mut self, expr: &Expr) -> Code {
        let outer = self.around;
        self.around = expr.span.known().unwrap_or(outer);
        self.notebook.iter_mut().for_each(|notebook| notebook.begin(expr));
        let code = deeper(|| self.form(expr)).at(expr.span);
        self.notebook.iter_mut().for_each(|notebook| notebook.end());
        self.around = outer;
        code
    }

    fn form(&mut self, expr: &Expr) -> Code {
        match &*expr.form {
            Form::Constant(value) if value.is_pair() => {
                self.ask_about(Code::constant(*value), |interpreter, datum| interpreter.quote(datum))
            }
            Form::Constant(value) => Code::constant(*value),
            Form::Reference(name) if self.may_stand_in(*name) => self.read_through(expr),
            Form::Reference(name) => {
                let place = self.place_of(*name);
                let code = self.read(&place);
                // There is no lookup to show that the value has been held, and so is not from what was done last.
                if name.hidden { self.watch_part(Expression::Part, expr, code) } else { code }
            }
            Form::BuiltIn(name) => self.built_in_code(*name),
            Form::Lambda(lambda) => self.lambda(lambda),
            Form::Function(procedure) => {
                let procedure = self.translate(procedure);
                self.ask_about(procedure, |interpreter, procedure| interpreter.function(procedure))
            }
            Form::Call { operator, operands, written } => self.call(operator, operands, *written, expr.span),
            Form::Spread(list) => self.translate(list),
            Form::Cond { clauses, otherwise } => self.cond(clauses, otherwise.as_ref()),
            Form::And(tests) => self.and(tests),
            Form::Sequence(exprs) => {
                let mut codes: Vec<Code> = exprs.iter().map(|expr| self.translate(expr)).collect();
                let result = codes.pop().unwrap_or_else(Code::nil);
                Code::block(codes.into_iter().map(|code| Step::Run(self.watch_statement(code))).collect(), result)
            }
            Form::Let { bindings, body } => self.let_(bindings, body, expr.span),
            Form::Letrec { names, body } => self.letrec(names, body, expr.span),
            Form::Initialise { name, value } => self.initialise(*name, value),
            Form::Assign { name, value, creates } => {
                let value = self.part(value);
                self.assign(*name, value, *creates)
            }
            Form::Define { name, value, if_unbound } => self.define(*name, value, *if_unbound),
            Form::Proclaim { names, then } => self.proclaim(names, then),
            Form::Do(turns) => self.do_(turns, expr.span),
            Form::Prog(statements) => self.prog(statements),
            Form::Go(tag) => self.go(*tag),
            Form::Return(value) => self.return_(value),
            Form::Within { extent, setting, body } => self.within(*extent, setting, body),
            Form::AllValues(inner) => Code::new(Node::AllValues(self.pass(inner, Use::Needed)), expr.span),
            Form::Block(block) => self.block(block, expr.span),
            Form::Declare { value, .. } => self.translate(value),
            Form::Element { .. } => self.read_through(expr),
            Form::Locate(target) => self.place_or_value(target),
            Form::Store { target, old, value } => self.store(target, *old, value),
            Form::Fail(error) => Code::new(Node::Fail(error.clone()), expr.span),
        }
    }

    fn cond(&mut self, clauses: &[Clause], otherwise: Option<&Expr>) -> Code {
        let clauses =
            clauses.iter().map(|Clause { test, body }| (self.test(test), body.as_ref().map(|body| self.branch(body))));
        let clauses = clauses.collect();
        let otherwise = match otherwise {
            Some(otherwise) => self.branch(otherwise),
            None => match self.ask(|interpreter, _| interpreter.no_true_clause()) {
                nil if nil.as_constant() == Some(Value::NIL) => Code::constant(self.store.data.no_result()),
                other => other,
            },
        };
        Code::new(Node::Cond { clauses, otherwise }, Span::NOWHERE)
    }

    /// The body's value is needed, or a lazy interpreter would compute it after the extent had ended.
    fn within(&mut self, extent: Extent, setting: &Expr, body: &Expr) -> Code {
        let (setting, body) = (self.pass(setting, Use::Needed), self.pass(body, Use::Needed));
        match extent {
            Extent::Handlers => Code::block(vec![Step::Rebind(CellId::HANDLERS, setting)], body),
            Extent::Landing(landing) => Code::new(Node::Land { landing, tag: setting, body }, Span::NOWHERE),
        }
    }

    fn and(&mut self, tests: &[Expr]) -> Code {
        let Some((last, earlier)) = tests.split_last() else { return Code::nil() };
        let mut codes: Vec<Code> = earlier.iter().map(|test| self.test(test)).collect();
        codes.push(self.branch(last));
        Code::new(Node::And(codes), Span::NOWHERE)
    }
}
