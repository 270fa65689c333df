//! Core forms for a program that is not written as Lisp. Whoever can read its notation builds them here.

use super::Verb;
use crate::data::{Data, Heap, Symbol, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::forms::{Block, Clause, Expr, Form, Lambda, Mode, Name, Parameters, Role, Statement};
use crate::machine::Options;
use crate::source::Span;
use crate::translate::Language;

/// A core form.
pub struct Term(pub(super) Expr);

/// A parameter, with what is written on it.
pub struct Formal<'a> {
    /// Its [binding](Builder::binding).
    pub name: Name,
    /// The word for its way of passing.
    pub passing: Option<&'a str>,
    /// Whether a procedure with no parameters is called for it.
    pub wants_number: bool,
}

/// Where a [jump](Builder::jump) goes.
#[derive(Clone, Copy)]
pub struct Waypoint(Symbol);

/// Makes core forms for one session.
pub struct Builder<'a> {
    pub(super) data: &'a mut Data,
    pub(super) language: &'a mut Language,
    /// The constants that are on the heap, which must last until their forms have run.
    pub(super) kept: Vec<Value>,
}

fn term(form: Form, span: Span) -> Term {
    Term(Expr::new(form, span))
}

fn exprs(terms: Vec<Term>) -> Vec<Expr> {
    terms.into_iter().map(|Term(expr)| expr).collect()
}

fn constant(value: Value) -> Term {
    Term(Expr::constant(value, Span::NOWHERE))
}

/// Why a program is rejected.
pub fn rejection(kind: ErrorKind, message: &str, span: Span, help: Option<&str>) -> Error {
    help.into_iter().fold(Error::new(kind, message).at(span), Error::with_help)
}

/// The error of what stands at `span`, and needs more memory than the `options` allow.
pub fn shortage(options: &Options, span: Span) -> Error {
    options.out_of_memory().at(span)
}

/// Constants.
impl Builder<'_> {
    /// One with these decimal digits.
    pub fn integer(&mut self, digits: &str) -> Term {
        self.keep(|heap| heap.integer(digits.parse().unwrap_or_default()))
    }

    /// A float.
    pub fn float(&mut self, number: f64) -> Term {
        self.keep(|heap| heap.float(number))
    }

    /// A string.
    pub fn text(&mut self, text: &str) -> Term {
        self.keep(|heap| heap.text(text))
    }

    /// A symbol.
    pub fn symbol(&mut self, spelling: &str) -> Term {
        constant(Value::symbol(self.data.symbols.intern(spelling)))
    }

    /// A list, which is itself a constant if all its `elements` are.
    pub fn list(&mut self, elements: Vec<Term>) -> Term {
        let value = |Term(element): &Term| if let Form::Constant(value) = *element.form { Some(value) } else { None };
        match elements.iter().map(value).collect::<Option<Vec<Value>>>() {
            Some(values) => self.keep(|heap| heap.list(&values)),
            None => self.apply(Verb::List, elements, Span::NOWHERE, false),
        }
    }

    fn keep(&mut self, make: impl FnOnce(&mut Heap) -> Value) -> Term {
        let value = make(&mut self.data.heap);
        self.kept.push(value);
        constant(value)
    }

    /// True or false.
    pub fn truth(&self, holds: bool) -> Term {
        constant(self.data.truth(holds))
    }

    /// What a variable holds that has no value yet.
    pub fn no_value(&self) -> Term {
        constant(Value::VOID)
    }

    /// The empty list, which no such program can see.
    pub fn nothing(&self) -> Term {
        constant(Value::NIL)
    }

    /// The spelling of `name`.
    pub fn quote(&self, name: Name) -> Term {
        constant(Value::symbol(name.symbol))
    }
}

/// Names. The bindings around any point of the text are numbered from 1, from the outside in.
impl Builder<'_> {
    /// A name where it is bound, with its `number`. The top level's have 0.
    pub fn binding(&mut self, spelling: &str, span: Span, number: u32) -> Name {
        Name { level: number, ..Name::new(self.data.symbols.intern(spelling), Role::Variable, span) }
    }

    /// A name where it is used, with the `number` of the binding that the text makes it mean.
    pub fn mention(&mut self, spelling: &str, span: Span, number: u32) -> Name {
        Name { sight: number + 1, ..self.binding(spelling, span, 0) }
    }

    /// The top-level name of a procedure.
    pub fn function_name(&mut self, spelling: &str, span: Span) -> Name {
        Name::new(self.data.symbols.intern(spelling), Role::Procedure, span)
    }

    /// A top-level name that is spelled as one of the program's, but is apart from all of them.
    pub fn namesake(&mut self, spelling: &str, span: Span) -> Name {
        Name::new(self.data.symbols.uninterned(spelling), Role::Variable, span)
    }

    /// A variable of the builder's own, which is lexical under every interpreter and is never reported.
    pub fn temporary(&mut self) -> Name {
        Name { hidden: true, ..self.namesake("temporary", Span::NOWHERE) }
    }

    /// Its value.
    pub fn read(&self, name: Name) -> Term {
        Term(Expr::reference(name))
    }

    /// An element of the array of this name.
    pub fn element(&self, array: Name, index: Term, span: Span) -> Term {
        term(Form::Element { array, index: index.0 }, span)
    }

    /// The place of what would be read. A name that is declared with this stands for it.
    pub fn locate(&self, target: Term) -> Term {
        let span = target.0.span;
        term(Form::Locate(target.0), span)
    }

    /// Assigns what would be read. The temporary `old` holds what was there, for `value` to use.
    pub fn store(&self, target: Term, old: Option<Name>, value: Term, span: Span) -> Term {
        term(Form::Store { target: target.0, old, value: value.0 }, span)
    }

    /// Gives a top-level name a value, perhaps only if it has none.
    pub fn define(&self, name: Name, value: Term, if_unbound: bool) -> Term {
        term(Form::Define { name, value: value.0, if_unbound }, name.span)
    }

    /// One of the statements of a [block](Builder::block).
    pub fn declare(&self, name: Name, value: Term) -> Term {
        term(Form::Declare { name, value: value.0 }, name.span)
    }

    /// `body`, with a temporary.
    pub fn with(&self, temporary: Name, value: Term, body: Term) -> Term {
        Term(Expr::bind(temporary, value.0, body.0, Span::NOWHERE))
    }

    /// Assigns a temporary.
    pub fn set(&self, temporary: Name, value: Term) -> Term {
        term(Form::Assign { name: temporary, value: value.0, creates: true }, Span::NOWHERE)
    }
}

/// Control.
impl Builder<'_> {
    /// A watched run reports its result if it `is_written`, as an operator is.
    pub fn apply(&mut self, verb: Verb, operands: Vec<Term>, span: Span, is_written: bool) -> Term {
        let primitive = Form::BuiltIn(self.data.symbols.intern(verb.primitive()));
        self.call(term(primitive, if is_written { span } else { Span::NOWHERE }), operands, span)
    }

    /// A call of one of the program's procedures.
    pub fn call(&self, operator: Term, operands: Vec<Term>, span: Span) -> Term {
        term(Form::Call { operator: operator.0, operands: exprs(operands), written: Value::NIL }, span)
    }

    /// The error is for a way of passing that the interpreter lacks.
    pub fn procedure(&mut self, title: Option<&str>, formals: &[Formal<'_>], body: Term, span: Span) -> Result<Term> {
        let Language { interpreter, passings, .. } = &mut *self.language;
        let mut parameters = Parameters::default();
        for &Formal { name, passing, wants_number } in formals {
            let lacking = |word: &str| {
                let message = format!("`{}` has no passing by {word}", interpreter.about().name);
                Error::new(ErrorKind::Unsupported, message).at(name.span)
            };
            let written =
                passing.map(|word| interpreter.passing(Some(word)).ok_or_else(|| lacking(word))).transpose()?;
            let passing = written.map(|written| passings.number(written)).or(passings.usual);
            parameters.required.push(name);
            parameters.modes.push(Mode { passing, wants_number });
        }
        let title = Some(title.map_or(Symbol::FUNCTION, |title| self.data.symbols.intern(title)));
        let lambda = Lambda { title, own_name: None, parameters, body: body.0, open: false, hidden: false, span };
        Ok(term(Form::Lambda(Box::new(lambda)), span))
    }

    /// A procedure of one parameter, passed as the interpreter passes any. With no `title` it is the builder's own.
    pub fn function(&self, title: Option<Name>, parameter: Name, body: Term, span: Span) -> Term {
        let parameters = Parameters { required: vec![parameter], ..Parameters::default() };
        let (title, hidden) = (title.map(|name| name.symbol), title.is_none());
        term(
            Form::Lambda(Box::new(Lambda {
                title,
                own_name: None,
                parameters,
                body: body.0,
                open: false,
                hidden,
                span,
            })),
            span,
        )
    }

    /// Its variables are those that its statements [declare](Builder::declare), and are numbered before its procedures.
    /// With no `span` it is a procedure's body, and shares the frame of the call.
    pub fn block(&self, procedures: Vec<(Name, Term)>, statements: Vec<Term>, span: Option<Span>) -> Term {
        let statements = exprs(statements);
        let declared =
            |statement: &Expr| if let Form::Declare { name, .. } = *statement.form { Some(name) } else { None };
        let block = Block {
            variables: statements.iter().filter_map(declared).collect(),
            procedures: procedures.into_iter().map(|(name, Term(lambda))| (name, lambda)).collect(),
            statements,
            has_own_frame: span.is_some(),
        };
        term(Form::Block(Box::new(block)), span.unwrap_or_default())
    }

    /// Gives what the last does.
    pub fn sequence(&self, steps: Vec<Term>) -> Term {
        Term(Expr::sequence(exprs(steps), Span::NOWHERE))
    }

    /// What goes with the first test that gives true.
    pub fn choice(&self, branches: Vec<(Term, Term)>, otherwise: Term, span: Span) -> Term {
        let clauses = branches.into_iter().map(|(test, body)| Clause { test: test.0, body: Some(body.0) }).collect();
        term(Form::Cond { clauses, otherwise: Some(otherwise.0) }, span)
    }

    /// A new one.
    pub fn waypoint(&mut self) -> Waypoint {
        Waypoint(self.data.symbols.uninterned("waypoint"))
    }

    /// To a waypoint of a [route](Builder::route) around it, in the same procedure.
    pub fn jump(&self, to: Waypoint, span: Span) -> Term {
        term(Form::Go(to.0), span)
    }

    /// Runs the `legs` in turn, each of which starts at its waypoint.
    pub fn route(&self, legs: Vec<(Waypoint, Term)>, span: Span) -> Term {
        let statements = legs.into_iter().flat_map(|(start, leg)| [Statement::Tag(start.0), Statement::Run(leg.0)]);
        term(Form::Prog(statements.collect()), span)
    }
}
