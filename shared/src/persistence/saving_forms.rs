//! From core forms to nodes. In each, the parts of which there can be any number come last.

use std::sync::Arc;

use super::graph::{Field, Line};
use super::saving::{OF_THE_MACHINE, Saver, Saving, Unsaved, line};
use super::words::{EXTENTS, FAULTS, FLAGS, NONE, ROLES};
use crate::data::Value;
use crate::forms::{Expr, Form, Lambda, Loop, Name, Statement};

/// Writes the parts of one form.
struct PartWriter<'s, 'a> {
    saver: &'s mut Saver<'a>,
    /// A person or a program has written it, and not the library.
    is_written: bool,
    fields: Vec<Field>,
}

impl PartWriter<'_, '_> {
    fn field(&mut self, field: Field) -> &mut Self {
        self.fields.push(field);
        self
    }

    fn value(&mut self, value: Value) -> &mut Self {
        let field = self.saver.value(value);
        self.field(field)
    }

    fn name(&mut self, name: &Name) -> &mut Self {
        let field = self.saver.name(*name);
        self.field(field)
    }

    fn expr(&mut self, expr: &Expr) -> &mut Self {
        let field = self.saver.link_to_form(&expr.form, self.is_written || expr.span.known().is_some());
        self.field(field)
    }

    fn each<T>(&mut self, parts: &[T], write: impl for<'w> Fn(&'w mut Self, &T) -> &'w mut Self) -> &mut Self {
        parts.iter().fold(self, write)
    }

    fn optional<T>(&mut self, part: &Option<T>, write: impl for<'w> Fn(&'w mut Self, &T) -> &'w mut Self) -> &mut Self {
        match part {
            Some(part) => write(self, part),
            None => self.field(Field::word(NONE)),
        }
    }

    fn lambda(&mut self, lambda: &Lambda) -> &mut Self {
        let Lambda { title, own_name, parameters, body, open, hidden, .. } = lambda;
        self.optional(title, |out, title| out.value(Value::symbol(*title))).optional(own_name, Self::name);
        self.field(FLAGS.field(*open)).field(FLAGS.field(*hidden)).expr(body).optional(&parameters.rest, Self::name);
        self.each(&parameters.required, |out, name| out.name(name).field(Field::word(NONE)));
        self.each(&parameters.optional, |out, (name, default)| out.name(name).expr(default))
    }

    fn statement(&mut self, statement: &Statement) -> &mut Self {
        match statement {
            Statement::Tag(tag) => self.field(Field::word(NONE)).value(Value::symbol(*tag)),
            Statement::Run(expr) => self.expr(expr),
        }
    }

    /// Gives the kind of the node.
    fn form(&mut self, form: &Form) -> Saving<&'static str> {
        let (kind, _) = match form {
            Form::Constant(value) => ("constant", self.value(*value)),
            Form::Reference(name) => ("reference", self.name(name)),
            Form::BuiltIn(name) => ("built-in", self.value(Value::symbol(*name))),
            Form::Lambda(lambda) => ("lambda", self.lambda(lambda)),
            Form::Function(only) => ("function", self.expr(only)),
            Form::Spread(only) => ("spread", self.expr(only)),
            Form::Return(only) => ("return", self.expr(only)),
            Form::AllValues(only) => ("all-values", self.expr(only)),
            Form::Call { operator, operands, written } => {
                self.value(if self.is_written { *written } else { Value::NIL });
                ("call", self.expr(operator).each(operands, Self::expr))
            }
            Form::Cond { clauses, otherwise } => {
                self.optional(otherwise, Self::expr);
                ("cond", self.each(clauses, |out, clause| out.expr(&clause.test).optional(&clause.body, Self::expr)))
            }
            Form::And(tests) => ("and", self.each(tests, Self::expr)),
            Form::Sequence(steps) => ("sequence", self.each(steps, Self::expr)),
            Form::Let { bindings, body } => {
                ("let", self.expr(body).each(bindings, |out, (name, value)| out.name(name).expr(value)))
            }
            Form::Letrec { names, body } => ("letrec", self.expr(body).each(names, Self::name)),
            Form::Initialise { name, value } => ("initialise", self.name(name).expr(value)),
            Form::Assign { name, value, creates } => {
                ("assign", self.name(name).expr(value).field(FLAGS.field(*creates)))
            }
            Form::Define { name, value, if_unbound } => {
                ("define", self.name(name).expr(value).field(FLAGS.field(*if_unbound)))
            }
            Form::Proclaim { names, then } => ("proclaim", self.expr(then).each(names, Self::name)),
            Form::Do(turns) => {
                let Loop { variables, until, result, body } = &**turns;
                self.expr(until).expr(result).expr(body);
                ("do", self.each(variables, |out, each| out.name(&each.name).expr(&each.first).expr(&each.next)))
            }
            Form::Prog(statements) => ("prog", self.each(statements, Self::statement)),
            Form::Go(tag) => ("go", self.value(Value::symbol(*tag))),
            Form::Within { extent, setting, body } => {
                ("within", self.field(EXTENTS.field(*extent)).expr(setting).expr(body))
            }
            Form::Fail(error) => {
                ("fail", self.field(FAULTS.field(error.kind())).field(Field::Text(error.to_string().into())))
            }
            Form::Block(_) | Form::Declare { .. } | Form::Element { .. } | Form::Locate(_) | Form::Store { .. } => {
                return Err(OF_THE_MACHINE);
            }
        };
        Ok(kind)
    }
}

impl Saver<'_> {
    pub(super) fn link_to_form(&mut self, form: &Arc<Form>, is_written: bool) -> Field {
        let known = self.likeness.forms.get(&Arc::as_ptr(form)).map(|&(_, node)| node);
        let node = known.unwrap_or_else(|| self.later(Unsaved::Form(Arc::clone(form), is_written)));
        self.likeness.forms.insert(Arc::as_ptr(form), (Arc::clone(form), node));
        Field::Link(node)
    }

    pub(super) fn name(&mut self, name: Name) -> Field {
        let Name { symbol, role, declared_special, hidden, level, sight, .. } = name;
        let sight = if sight == Name::FULL_SIGHT { Field::word(NONE) } else { Field::word(sight) };
        let flags = [declared_special, hidden].map(|flag| FLAGS.field(flag));
        let fields = [self.symbol(symbol), ROLES.field(role), Field::word(level), sight];
        self.add(line("name", fields.into_iter().chain(flags)))
    }

    pub(super) fn form(&mut self, form: &Form, is_written: bool) -> Saving<Line> {
        let mut writer = PartWriter { saver: self, is_written, fields: Vec::new() };
        Ok(line(writer.form(form)?, writer.fields))
    }
}
