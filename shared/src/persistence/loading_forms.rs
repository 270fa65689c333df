//! From nodes to core forms: the reverse of `saving_forms.rs`, part for part.

use std::slice::Iter;
use std::sync::Arc;

use super::graph::Field;
use super::loading::Loader;
use super::words::{EXTENTS, FAULTS, FLAGS, NONE, ROLES, Words};
use crate::data::{Symbol, Value};
use crate::error::Error;
use crate::forms::{Clause, Expr, Form, Lambda, Loop, LoopVariable, Name, Parameters, Statement, deeper};
use crate::instructions::Captured;
use crate::source::Span;

/// Reads the parts of one node.
pub(super) struct PartReader<'l, 'a> {
    loader: &'l mut Loader<'a>,
    fields: Iter<'a, Field>,
}

impl<'a> Loader<'a> {
    /// For the node that `link` leads to, which must be of this `kind`.
    pub(super) fn parts_of(&mut self, link: &Field, kind: &str) -> Option<PartReader<'_, 'a>> {
        let Field::Link(node) = link else { return None };
        let line = Some(&self.graph.lines[*node]).filter(|line| *line.kind == *kind)?;
        Some(PartReader { loader: self, fields: line.fields.iter() })
    }

    fn form(&mut self, node: usize) -> Option<Arc<Form>> {
        if let Some(known) = self.forms.get(&node) {
            return known.clone();
        }
        self.forms.insert(node, None);
        let line = &self.graph.lines[node];
        let form = Arc::new(deeper(|| PartReader { loader: self, fields: line.fields.iter() }.of_kind(&line.kind))?);
        self.forms.insert(node, Some(Arc::clone(&form)));
        self.likeness.forms.insert(Arc::as_ptr(&form), (Arc::clone(&form), node));
        Some(form)
    }
}

impl<'a> PartReader<'_, 'a> {
    fn word(&mut self) -> Option<&'a str> {
        if let Field::Word(word) = self.fields.next()? { Some(word) } else { None }
    }

    pub fn meaning<T: Copy + PartialEq>(&mut self, words: &Words<T>) -> Option<T> {
        words.meaning(self.word()?)
    }

    pub fn flag(&mut self) -> Option<bool> {
        self.meaning(&FLAGS)
    }

    pub fn value(&mut self) -> Option<Value> {
        self.loader.value(self.fields.next()?)
    }

    pub fn symbol(&mut self) -> Option<Symbol> {
        self.value()?.as_symbol()
    }

    fn inner(&mut self, kind: &str) -> Option<PartReader<'_, 'a>> {
        self.loader.parts_of(self.fields.next()?, kind)
    }

    pub fn list(&mut self) -> Option<PartReader<'_, 'a>> {
        self.inner("list")
    }

    /// All the parts that are left.
    pub fn all<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        std::iter::from_fn(|| (self.fields.len() > 0).then(|| read(self))).collect()
    }

    fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<Option<T>> {
        match self.fields.as_slice().first()? {
            Field::Word(word) if **word == *NONE => self.word().map(|_| None),
            _ => read(self).map(Some),
        }
    }

    fn name(&mut self) -> Option<Name> {
        let mut parts = self.inner("name")?;
        let name = Name::new(parts.symbol()?, parts.meaning(&ROLES)?, Span::NOWHERE);
        let level = parts.word()?.parse().ok()?;
        let sight = parts.optional(|parts| parts.word()?.parse().ok())?.unwrap_or(Name::FULL_SIGHT);
        Some(Name { level, sight, declared_special: parts.flag()?, hidden: parts.flag()?, ..name })
    }

    pub fn captured(&mut self) -> Option<Captured> {
        let link = self.fields.next()?;
        let Some(mut parts) = self.loader.parts_of(link, "binding") else {
            return self.loader.parts_of(link, "chain").map(|_| Captured::Chain);
        };
        Some(Captured::Binding { name: parts.name()?, is_implicit: parts.flag()?, is_shared: parts.flag()? })
    }

    pub fn form(&mut self) -> Option<Arc<Form>> {
        if let Field::Link(node) = self.fields.next()? { self.loader.form(*node) } else { None }
    }

    fn expr(&mut self) -> Option<Expr> {
        Some(Expr { form: self.form()?, span: Span::NOWHERE })
    }

    fn lambda(&mut self) -> Option<Lambda> {
        let (title, own_name) = (self.optional(Self::symbol)?, self.optional(Self::name)?);
        let (open, hidden, body) = (self.flag()?, self.flag()?, self.expr()?);
        let mut parameters = Parameters { rest: self.optional(Self::name)?, ..Parameters::default() };
        for parameter in self.all(|parts| Some((parts.name()?, parts.optional(Self::expr)?)))? {
            match parameter {
                (name, Some(default)) => parameters.optional.push((name, default)),
                (name, None) => parameters.required.push(name),
            }
        }
        Some(Lambda { title, own_name, parameters, body, open, hidden, span: Span::NOWHERE })
    }

    fn statement(&mut self) -> Option<Statement> {
        self.optional(Self::expr)?.map(Statement::Run).or_else(|| self.symbol().map(Statement::Tag))
    }

    fn of_kind(&mut self, kind: &str) -> Option<Form> {
        Some(match kind {
            "constant" => Form::Constant(self.value()?),
            "reference" => Form::Reference(self.name()?),
            "built-in" => Form::BuiltIn(self.symbol()?),
            "lambda" => Form::Lambda(Box::new(self.lambda()?)),
            "function" => Form::Function(self.expr()?),
            "spread" => Form::Spread(self.expr()?),
            "return" => Form::Return(self.expr()?),
            "all-values" => Form::AllValues(self.expr()?),
            "call" => Form::Call { written: self.value()?, operator: self.expr()?, operands: self.all(Self::expr)? },
            "cond" => Form::Cond {
                otherwise: self.optional(Self::expr)?,
                clauses: self.all(|parts| Some(Clause { test: parts.expr()?, body: parts.optional(Self::expr)? }))?,
            },
            "and" => Form::And(self.all(Self::expr)?),
            "sequence" => Form::Sequence(self.all(Self::expr)?),
            "let" => {
                Form::Let { body: self.expr()?, bindings: self.all(|parts| Some((parts.name()?, parts.expr()?)))? }
            }
            "letrec" => Form::Letrec { body: self.expr()?, names: self.all(Self::name)? },
            "initialise" => Form::Initialise { name: self.name()?, value: self.expr()? },
            "assign" => Form::Assign { name: self.name()?, value: self.expr()?, creates: self.flag()? },
            "define" => Form::Define { name: self.name()?, value: self.expr()?, if_unbound: self.flag()? },
            "proclaim" => Form::Proclaim { then: self.expr()?, names: self.all(Self::name)? },
            "do" => Form::Do(Box::new(Loop {
                until: self.expr()?,
                result: self.expr()?,
                body: self.expr()?,
                variables: self.all(|parts| {
                    Some(LoopVariable { name: parts.name()?, first: parts.expr()?, next: parts.expr()? })
                })?,
            })),
            "prog" => Form::Prog(self.all(Self::statement)?),
            "go" => Form::Go(self.symbol()?),
            "within" => Form::Within { extent: self.meaning(&EXTENTS)?, setting: self.expr()?, body: self.expr()? },
            "fail" => match (self.meaning(&FAULTS)?, self.fields.next()?) {
                (kind, Field::Text(message)) => Form::Fail(Error::new(kind, &**message)),
                _ => return None,
            },
            _ => return None,
        })
    }
}
