//! Core forms as the data that a definition evaluates. `docs/definitions.md` lists them.

use rustc_hash::FxHashMap;

use super::{Language, unsupported};
use crate::data::{Data, Datum, Symbol, Value};
use crate::error::{Result, Sort};
use crate::expand::Author;
use crate::forms::{Clause, Expr, Form, Lambda, Loop, Name, Role, Statement, deeper};
use crate::instructions::{Expression, FrameKind};
use crate::source::Span;
use crate::store::{CoreKind, CoreMark, Store};

/// The program that a definition runs.
pub(crate) struct Guest {
    /// What it may use, and what it has defined.
    pub language: Language,
    pub details: Particulars,
    /// For each name that a program must not be able to bind, a symbol of that spelling which no text can name.
    private: FxHashMap<Symbol, Value>,
}

/// What a definition has asked to be told. One that has not would not know the forms.
#[derive(Clone, Copy, Default)]
pub(crate) struct Particulars {
    pub has_declarations: bool,
    pub has_written_operands: bool,
}

impl Guest {
    pub fn new(language: Language) -> Guest {
        Guest {
            language: Language { is_guest: true, ..language },
            details: Particulars::default(),
            private: FxHashMap::default(),
        }
    }

    /// The ordinary symbol that `name` stands for, if it is one of the host's private names.
    pub fn stood_for(&self, name: Value, data: &mut Data) -> Option<Symbol> {
        let spelling = data.spelling(name)?.to_owned();
        Some(data.symbols.intern(&spelling)).filter(|plain| self.private.get(plain) == Some(&name))
    }

    pub fn core(&mut self, expr: &Expr, store: &mut Store) -> Value {
        let (marks, data) = (store.tracker.guest.as_mut(), &mut store.data);
        let around = marks.as_ref().and_then(|marks| marks.mark()).map_or(expr.span, |mark| mark.span);
        let marks = marks.map(|marks| &mut marks.forms);
        Writer { data, private: &mut self.private, details: self.details, marks, around }.expr(expr)
    }

    /// Expands code that the program has made.
    pub fn expand(&mut self, form: Value, store: &mut Store) -> Result<Value> {
        let mut expander = self.language.expander(&mut store.data, Author::RunTime);
        // Only a form that is about to be refused can have a gap in it.
        let expanded = expander.top_level(Datum { value: form, span: Span::NOWHERE })?;
        let expr = expanded.map_or(Expr::constant(Value::NIL, Span::NOWHERE), |form| form.expr);
        let mut uses = expander.into_uses();
        uses.retain(|used| {
            (used.feature.sort != Sort::Primitive || self.language.is_beyond_host(used.feature))
                && used.unless_bound.is_none()
        });
        unsupported(&uses, &self.language).map_or_else(|| Ok(self.core(&expr, store)), Err)
    }
}

pub(super) struct Writer<'a> {
    data: &'a mut Data,
    private: &'a mut FxHashMap<Symbol, Value>,
    details: Particulars,
    /// Only a watched run has them.
    pub marks: Option<&'a mut FxHashMap<Value, CoreMark>>,
    /// The nearest text around this point that someone has written.
    pub around: Span,
}

impl Writer<'_> {
    pub fn form(&mut self, keyword: &str, parts: &[Value]) -> Value {
        let (head, rest) = (self.data.symbol(keyword), self.data.heap.list(parts));
        self.data.heap.cons(head, rest)
    }

    fn quoted(&mut self, value: Value) -> Value {
        self.form("quote", &[value])
    }

    fn private(&mut self, spelling: &str) -> Value {
        let symbols = &mut self.data.symbols;
        *self.private.entry(symbols.intern(spelling)).or_insert_with(|| Value::symbol(symbols.uninterned(spelling)))
    }

    fn built_in(&mut self, name: &str, operands: &[Value]) -> Value {
        let operator = self.private(name);
        self.call(operator, Value::NIL, operands)
    }

    fn call(&mut self, operator: Value, written: Value, operands: &[Value]) -> Value {
        let written = self.details.has_written_operands.then(|| self.quoted(written));
        self.form("call", &[&[operator], written.as_slice(), operands].concat())
    }

    pub fn name(&mut self, name: Name) -> Value {
        match name.role {
            // The space keeps it apart from the private name of a primitive.
            _ if name.hidden => self.private(&format!("{} ", self.data.symbols.spelling(name.symbol))),
            Role::Dynamic => self.form("dynamic", &[Value::symbol(name.symbol)]),
            Role::Procedure if self.details.has_declarations => self.form("procedure", &[Value::symbol(name.symbol)]),
            _ if self.details.has_declarations && name.is_declared_special() => {
                self.form("special", &[Value::symbol(name.symbol)])
            }
            _ => Value::symbol(name.symbol),
        }
    }

    fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Vec<Value> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    fn choice(&mut self, test: Value, then: Value, otherwise: Value) -> Value {
        let always = self.quoted(Value::TRUE);
        let clauses = [self.data.heap.list(&[test, then]), self.data.heap.list(&[always, otherwise])];
        self.form("cond", &clauses)
    }

    pub fn expr(&mut self, expr: &Expr) -> Value {
        let outer = self.around;
        self.around = expr.span.known().unwrap_or(outer);
        let form = deeper(|| self.unmarked(expr));
        self.around = outer;
        self.mark_as(expr, form)
    }

    fn unmarked(&mut self, expr: &Expr) -> Value {
        match &*expr.form {
            Form::Constant(value) => self.quoted(*value),
            Form::Reference(name) => self.reference(*name),
            Form::BuiltIn(name) => {
                let spelling = self.data.symbols.spelling(*name).to_owned();
                self.private(&spelling)
            }
            Form::Lambda(lambda) => self.lambda(lambda),
            Form::Function(only) => {
                let mut names = Vec::new();
                let only = self.bare(Expression::Part, only, &mut names);
                let form = self.form("function", &[only]);
                self.with_names(form, names)
            }
            Form::Call { operator, operands, written } => {
                let mut names = Vec::new();
                let operator = self.bare(Expression::Part, operator, &mut names);
                let operands =
                    Vec::from_iter(operands.iter().map(|operand| self.bare(Expression::Operand, operand, &mut names)));
                let call = self.call(operator, *written, &operands);
                self.with_names(call, names)
            }
            Form::Spread(list) if self.details.has_written_operands => self.with_parts("stack", &[], [list]),
            Form::Proclaim { names, then } if self.details.has_declarations => {
                let names = self.data.heap.list(&Vec::from_iter(names.iter().map(|name| Value::symbol(name.symbol))));
                self.with_parts("proclaim", &[names], [then])
            }
            Form::Spread(only) | Form::Proclaim { then: only, .. } => self.expr(only),
            Form::Cond { clauses, otherwise } => self.cond(clauses, otherwise.as_ref()),
            Form::And(tests) => {
                let (tests, nil) = (self.leading_to_last(Expression::Test, tests), self.quoted(Value::NIL));
                tests.into_iter().rev().reduce(|rest, test| self.choice(test, rest, nil)).unwrap_or(nil)
            }
            Form::Sequence(steps) => {
                let steps = self.leading_to_last(Expression::Statement, steps);
                self.form("progn", &steps)
            }
            Form::Let { bindings, body } => self.let_(bindings, body),
            Form::Letrec { names, body } => {
                let seen = Vec::from_iter(names.iter().map(|&name| self.name(name)));
                let listed = self.data.heap.list(&seen);
                let form = self.with_parts("letrec", &[listed], [body]);
                self.with_names(form, seen.into_iter().zip(names.iter().copied()))
            }
            Form::Initialise { name, value } => self.naming("initialise", *name, value),
            Form::Assign { name, value, creates } => self.assignment(*name, value, *creates),
            Form::Define { name, value, if_unbound } => {
                let definition =
                    self.naming(if name.role == Role::Procedure { "defun" } else { "define" }, *name, value);
                self.mark(definition, |mark| (mark.kind, mark.span) = (CoreKind::Definition, expr.span));
                let name = self.quoted(Value::symbol(name.symbol));
                let is_bound = self.built_in("is-defined", &[name]);
                if *if_unbound { self.choice(is_bound, name, definition) } else { definition }
            }
            Form::Do(turns) => self.do_(turns),
            Form::Prog(statements) => {
                let statements = statements.iter().map(|statement| match statement {
                    Statement::Tag(tag) => self.form("tag", &[Value::symbol(*tag)]),
                    Statement::Run(expr) => self.expr(expr),
                });
                let statements: Vec<Value> = statements.collect();
                self.form("prog", &statements)
            }
            Form::Go(tag) => self.form("go", &[Value::symbol(*tag)]),
            Form::Return(value) => self.with_parts("return", &[], [value]),
            Form::Fail(_) => self.private("a malformed form"),
            // A program with either is refused before it comes to this.
            Form::Within { .. } | Form::AllValues(_) => self.private("a form of control"),
            Form::Block(_) | Form::Declare { .. } | Form::Element { .. } | Form::Locate(_) | Form::Store { .. } => {
                self.private("a form that no Lisp has")
            }
        }
    }

    fn with_parts<'e>(&mut self, keyword: &str, first: &[Value], parts: impl IntoIterator<Item = &'e Expr>) -> Value {
        let parts = self.all(parts);
        self.form(keyword, &[first, &parts].concat())
    }

    fn naming(&mut self, keyword: &str, name: Name, value: &Expr) -> Value {
        let (variable, value) = (self.name(name), self.used_as(Expression::Part, value));
        let form = self.form(keyword, &[variable, value]);
        self.with_names(form, [(variable, name)])
    }

    /// All but the last are used as `what`.
    fn leading_to_last(&mut self, what: Expression, exprs: &[Expr]) -> Vec<Value> {
        let write = |(index, expr)| if index + 1 < exprs.len() { self.used_as(what, expr) } else { self.expr(expr) };
        exprs.iter().enumerate().map(write).collect()
    }

    fn assignment(&mut self, name: Name, value: &Expr, creates: bool) -> Value {
        if creates && name.role != Role::Constant {
            return self.naming("setq", name, value);
        }
        let (variable, value, held) =
            (self.name(name), self.used_as(Expression::Part, value), self.private("assigned "));
        let quoted = self.quoted(variable);
        if creates {
            return self.built_in("cset", &[quoted, value]);
        }
        let (assignment, span) = (self.form("setq", &[variable, held]), self.around);
        self.with_names(assignment, [(variable, name)]);
        self.mark(assignment, |mark| mark.span = span);
        let check = self.built_in("must-exist", &[quoted]);
        let steps = self.form("progn", &[check, assignment]);
        self.form("hold", &[held, value, steps])
    }

    fn cond(&mut self, clauses: &[Clause], otherwise: Option<&Expr>) -> Value {
        let clause =
            |Clause { test, body }: &Clause| [vec![self.used_as(Expression::Test, test)], self.all(body)].concat();
        let mut written = Vec::from_iter(clauses.iter().map(clause));
        written.extend(otherwise.map(|otherwise| vec![self.quoted(Value::TRUE), self.expr(otherwise)]));
        let clauses: Vec<Value> = written.iter().map(|clause| self.data.heap.list(clause)).collect();
        self.form("cond", &clauses)
    }

    fn let_(&mut self, bindings: &[(Name, Expr)], body: &Expr) -> Value {
        if let [(name, value)] = bindings
            && name.hidden
        {
            let (variable, value) = (self.name(*name), self.used_as(Expression::Part, value));
            self.mark(value, |mark| mark.held_as = Some((name.symbol, name.role)));
            return self.with_parts("hold", &[variable, value], [body]);
        }
        let pairs = Vec::from_iter(
            bindings.iter().map(|(name, value)| [self.name(*name), self.used_as(Expression::Operand, value)]),
        );
        let body = self.expr(body);
        let form = self.let_of(&pairs, body);
        self.with_names(form, pairs.iter().zip(bindings).map(|(pair, (name, _))| (pair[0], *name)))
    }

    fn let_of(&mut self, bindings: &[[Value; 2]], body: Value) -> Value {
        let bindings: Vec<Value> = bindings.iter().map(|binding| self.data.heap.list(binding)).collect();
        let bindings = self.data.heap.list(&bindings);
        self.form("let", &[bindings, body])
    }

    /// Optional parameters become a rest parameter, which the body takes apart.
    fn lambda(&mut self, lambda: &Lambda) -> Value {
        let (written, mut body) = (&lambda.parameters, self.expr(&lambda.body));
        let mut rest = written.rest.map_or(Value::NIL, |rest| self.name(rest));
        if !written.optional.is_empty() {
            let more = self.private("more ");
            body = self.applied_to(more, rest, body);
            for (name, default) in written.optional.iter().rev() {
                let (name, default) = (self.name(*name), self.expr(default));
                let parameters = self.data.heap.cons(name, more);
                let (given, lacking) = (self.applied_to(more, parameters, body), self.let_of(&[[name, default]], body));
                body = self.choice(more, given, lacking);
            }
            rest = more;
        }
        let required: Vec<Value> = written.required.iter().map(|&name| self.name(name)).collect();
        let parts = [self.data.heap.prepend(&required, rest), body, lambda.title.map_or(Value::NIL, Value::symbol)];
        let more = [Value::truth(lambda.hidden), Value::count(written.required.len() + written.optional.len())];
        let text = self.form(if lambda.open { "mu" } else { "lambda" }, &[&parts[..], &more].concat());
        let kind = if lambda.hidden { CoreKind::HostsOwn } else { CoreKind::Binder(FrameKind::Call) };
        let (span, title) =
            (lambda.span.known().unwrap_or(self.around), lambda.title.map(|title| (title, Role::Procedure)));
        self.mark(text, |mark| (mark.kind, mark.span, mark.name) = (kind, span, title));
        let others = written.names().skip(required.len()).map(|name| (self.name(name), name)).collect::<Vec<_>>();
        self.with_names(text, required.into_iter().zip(written.names()).chain(others));
        lambda.own_name.map_or(text, |name| {
            let name = self.name(name);
            self.form("label", &[name, text])
        })
    }

    /// Binds `parameters` to the list of `operands` as a call would, so that one may stand for a variable.
    fn applied_to(&mut self, operands: Value, parameters: Value, body: Value) -> Value {
        let procedure = self.form("lambda", &[parameters, body, Value::NIL, Value::TRUE]);
        self.built_in("apply", &[procedure, operands])
    }

    /// A loop is a call of a `label`, whose body ends by calling it again.
    fn do_(&mut self, turns: &Loop) -> Value {
        let (again, held) = (self.private("again "), self.private("carried "));
        let call = |writer: &mut Self, operator: Value, values: Vec<&Expr>| match (
            &turns.variables[..],
            Vec::from_iter(values.into_iter().map(|value| writer.used_as(Expression::Operand, value))),
        ) {
            ([only], values) if only.name.hidden => {
                let call = writer.call(operator, Value::NIL, &[held]);
                writer.form("hold", &[held, values[0], call])
            }
            (_, values) => {
                // A loop's variable is bound as by `let`, so it must not seem to be passed another variable.
                let values: Vec<Value> = values.iter().map(|&value| writer.form("progn", &[value])).collect();
                writer.call(operator, Value::NIL, &values)
            }
        };
        let turn = [
            self.expr(&turns.body),
            call(self, again, turns.variables.iter().map(|variable| &variable.next).collect()),
        ];
        let (until, result, turn) =
            (self.used_as(Expression::Test, &turns.until), self.expr(&turns.result), self.form("progn", &turn));
        let names: Vec<Value> = turns.variables.iter().map(|variable| self.name(variable.name)).collect();
        let parts = [self.data.heap.list(&names), self.choice(until, result, turn), Value::NIL, Value::TRUE];
        let text = self.form("lambda", &parts);
        let span = self.around;
        self.mark(text, |mark| (mark.kind, mark.span) = (CoreKind::Binder(FrameKind::Turn), span));
        self.with_names(text, names.into_iter().zip(turns.variables.iter().map(|variable| variable.name)));
        let procedure = self.form("label", &[again, text]);
        call(self, procedure, turns.variables.iter().map(|variable| &variable.first).collect())
    }
}
