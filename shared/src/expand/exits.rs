//! Forms that can be left early: `catch`, `block`, `tagbody`, `prog` and `unwind-protect`.
//!
//! A `block` is a `catch` whose tag is new at each entry and is kept in a hidden variable. Those are lexical under every
//! discipline, and so is the block's name. One that nothing leaves costs nothing.

use super::conditionals::nil;
use super::{Compound, Expander};
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, Feature, Level, Result};
use crate::forms::{Clause, Expr, Extent, Form, Landing, Loop, LoopVariable, Name, Statement};
use crate::source::Span;

/// A form around the present point to which a jump can go.
#[derive(Debug)]
pub(super) struct Destination {
    /// The name of a block, or the tags of a `tagbody`.
    labels: Vec<Symbol>,
    is_block: bool,
    /// For a `prog`, how many [barriers](super::BoundNames::barriers) are around it.
    prog: Option<usize>,
    /// Which of the labels are thrown to.
    used: Vec<usize>,
}

pub(super) fn catch(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [tag, forms @ ..] = &form.rest[..] else { return Err(form.malformed("(catch tag form...)")) };
    Ok(landing(Landing::Catch, expander.expr(*tag)?, expander.plain_body(forms, form.span)?, form.span))
}

/// It is a primitive too, but as that it could take only one value.
pub(super) fn throw(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [tag, value] = form.rest[..] else { return Err(form.malformed("(throw tag value)")) };
    let operands = vec![expander.expr(tag)?, all_values(expander.expr(value)?)];
    Ok(expander.built_in("throw", operands, form.span))
}

pub(super) fn block(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let shape = || form.malformed("(block name form...)");
    let (name, forms) = form.rest.split_first().ok_or_else(shape)?;
    let label = name.value.as_symbol().ok_or_else(shape)?;
    expander.sight(label, name.span, label, None);
    expander.in_block(label, form.span, |this| this.plain_body(forms, form.span))
}

pub(super) fn return_from(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let ([name] | [name, _]) = form.rest[..] else { return Err(form.malformed("(return-from name value)")) };
    let Some((block, _)) = name.value.as_symbol().and_then(|name| expander.destination(name, true)) else {
        return Err(Error::syntax("no block around this `return-from` has such a name", name.span));
    };
    expander.sight_label(name, expander.bound.destinations[block].labels[0]);
    let value = form.rest.get(1).map_or(Ok(nil(form.span)), |&value| expander.expr(value))?;
    Ok(expander.leave_block(block, value, form.span))
}

pub(super) fn return_(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let block = expander.destination(Symbol::NIL, true).filter(|&(block, _)| expander.may_jump("return", block));
    let Some((block, _)) = block else { return expander.call(form) };
    let value = match form.rest[..] {
        [] => nil(form.span),
        [value] => expander.expr(value)?,
        _ => return Err(form.malformed("(return value)")),
    };
    Ok(expander.leave_block(block, value, form.span))
}

pub(super) fn tagbody(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    expander.behind_barrier(|this| this.statements(&form.rest, None, form.span))
}

pub(super) fn prog(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [variables, written @ ..] = &form.rest[..] else { return Err(form.malformed("(prog (name...) statement...)")) };
    let mut bindings = Vec::new();
    for variable in expander.list(*variables, "the variables of a `prog`")? {
        bindings.push(match expander.elements(variable)?.0[..] {
            [name, value] => (expander.binder(name, &[])?, expander.expr(value)?),
            _ => (expander.binder(variable, &[])?, nil(variable.span)),
        });
    }
    let names: Vec<Name> = bindings.iter().map(|(name, _)| *name).collect();
    expander.check_distinct(&names)?;
    let prog = Some(expander.bound.barriers);
    let block = Destination { labels: vec![Symbol::NIL], is_block: true, prog, used: Vec::new() };
    let (body, block) =
        expander.around(block, |this| this.with_names(&names, |this| this.statements(written, prog, form.span)));
    Ok(Expr::new(Form::Let { bindings, body: expander.finish_block(&block, body?, form.span) }, form.span))
}

pub(super) fn go(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let innermost = expander.bound.destinations.iter().rposition(|destination| !destination.is_block);
    if innermost.is_none_or(|innermost| !expander.may_jump("go", innermost)) {
        return expander.call(form);
    }
    let [written] = form.rest[..] else { return Err(form.malformed("(go tag)")) };
    let Some((index, label)) = expander.tag(written).and_then(|tag| expander.destination(tag, false)) else {
        return Err(Error::syntax("no `prog` or `tagbody` around this `go` has such a tag", written.span));
    };
    let tag = expander.bound.destinations[index].labels[label];
    expander.sight_label(written, tag);
    if expander.is_near(index) {
        return Ok(Expr::new(Form::Go(tag), form.span));
    }
    let place = expander.place_in_tagbody(Value::count(label), tag, form.span);
    Ok(expander.throw_to(index, label, place, form.span))
}

pub(super) fn unwind_protect(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [protected, cleanups @ ..] = &form.rest[..] else {
        return Err(form.malformed("(unwind-protect form cleanup...)"));
    };
    let protected = expander.behind_barrier(|this| this.expr(*protected))?;
    let cleanup = expander.plain_body(cleanups, form.span)?;
    Ok(expander.with_cleanup(Landing::Cleanup, protected, cleanup, form.span))
}

/// `(%winding form)`, in a built-in: the packed values of the form, or a journey that has stopped here.
pub(super) fn winding(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Ok(all_values(landing(Landing::Wind, nil(form.span), expander.plain_body(&form.rest, form.span)?, form.span)))
}

pub(super) fn landing(landing: Landing, setting: Expr, body: Expr, span: Span) -> Expr {
    Expr::new(Form::Within { extent: Extent::Landing(landing), setting, body }, span)
}

pub(super) fn all_values(expr: Expr) -> Expr {
    let span = expr.span;
    Expr::new(Form::AllValues(expr), span)
}

impl Expander<'_> {
    /// Runs `cleanup` when `body` has given its values, and whenever a jump stops at the landing around it.
    pub(super) fn with_cleanup(&mut self, kind: Landing, body: Expr, cleanup: Expr, span: Span) -> Expr {
        let outcome = self.temporary("outcome");
        let steps = vec![cleanup, self.built_in("%go-on", vec![Expr::reference(outcome)], span)];
        Expr::bind(outcome, all_values(landing(kind, nil(span), body, span)), Expr::sequence(steps, span), span)
    }

    /// Expands something that a plain jump cannot leave.
    pub(super) fn behind_barrier<T>(&mut self, expand: impl FnOnce(&mut Self) -> T) -> T {
        self.bound.barriers += 1;
        let expanded = expand(self);
        self.bound.barriers -= 1;
        expanded
    }

    pub(super) fn in_block(
        &mut self,
        name: Symbol,
        span: Span,
        expand: impl FnOnce(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        let (body, block) = self.around(Destination::block(name), expand);
        Ok(self.finish_block(&block, body?, span))
    }

    /// A loop is a block named `nil`, except in a `prog` of memo's, where `return` means the `prog`.
    pub(super) fn in_loop_block(&mut self, span: Span, expand: impl FnOnce(&mut Self) -> Result<Expr>) -> Result<Expr> {
        match self.bound.destinations.len().checked_sub(1) {
            Some(innermost) if self.is_near(innermost) && self.data.dialect.return_leaves_prog => expand(self),
            _ => self.in_block(Symbol::NIL, span, expand),
        }
    }

    /// A procedure whose body is a block with its name.
    pub(super) fn named_procedure(
        &mut self,
        name: Name,
        parameters: Datum,
        forms: &[Datum],
        span: Span,
    ) -> Result<Expr> {
        let (lambda, block) =
            self.around(Destination::block(name.symbol), |this| this.procedure(parameters, forms, span));
        let mut lambda = lambda?;
        lambda.body = self.finish_block(&block, lambda.body, span);
        Ok(lambda.titled(name))
    }

    fn around<T>(&mut self, destination: Destination, expand: impl FnOnce(&mut Self) -> T) -> (T, Destination) {
        self.bound.destinations.push(destination);
        let expanded = expand(self);
        (expanded, self.bound.destinations.remove(self.bound.destinations.len() - 1))
    }

    fn finish_block(&mut self, block: &Destination, body: Expr, span: Span) -> Expr {
        if block.used.is_empty() {
            return body;
        }
        let exit = self.exit_variable(self.bound.destinations.len());
        let body = landing(Landing::Catch, Expr::reference(exit), body, span);
        Expr::bind(exit, self.new_exit("block", block.labels[0], span), body, span)
    }

    /// A tag that stands for one entry into a form with this keyword.
    pub(super) fn new_exit(&mut self, keyword: &str, name: Symbol, span: Span) -> Expr {
        let words = [self.data.symbol(keyword), Value::symbol(self.data.symbols.original(name))];
        self.built_in("%new-exit", words.map(|word| Expr::constant(word, span)).into(), span)
    }

    fn exit_variable(&mut self, index: usize) -> Name {
        self.temporary(&format!("exit {index}"))
    }

    /// The innermost with such a label, and which of its labels that is.
    fn destination(&self, label: Symbol, is_block: bool) -> Option<(usize, usize)> {
        let mut spellings = std::iter::successors(Some(label), |&label| Some(self.data.symbols.alias(label)?.original));
        spellings.find_map(|label| {
            let candidates =
                self.bound.destinations.iter().enumerate().rev().filter(|(_, each)| each.is_block == is_block);
            candidates
                .into_iter()
                .find_map(|(index, each)| Some((index, each.labels.iter().position(|&own| own == label)?)))
        })
    }

    /// Whether it is a `prog` that a plain jump can reach.
    fn is_near(&self, index: usize) -> bool {
        self.bound.destinations[index].prog == Some(self.bound.barriers)
    }

    /// Outside a `prog`, a program may have a procedure of its own called `go` or `return`.
    fn may_jump(&self, keyword: &str, index: usize) -> bool {
        self.is_near(index) || !self.own_names.has_claimed(keyword)
    }

    fn leave_block(&mut self, index: usize, value: Expr, span: Span) -> Expr {
        let is_innermost_prog =
            self.bound.destinations.iter().rposition(|each| each.is_block && each.prog.is_some()) == Some(index);
        if self.is_near(index) && is_innermost_prog {
            return Expr::new(Form::Return(value), span);
        }
        self.throw_to(index, 0, all_values(value), span)
    }

    fn throw_to(&mut self, index: usize, label: usize, load: Expr, span: Span) -> Expr {
        let destination = &mut self.bound.destinations[index];
        destination.used.push(label);
        let keyword = if destination.is_block { "block" } else { "tagbody" };
        self.note(Feature::keyword(keyword, Level::Effects), span);
        let exit = Expr::reference(self.exit_variable(index));
        self.built_in("throw", vec![exit, load], span)
    }

    fn place_in_tagbody(&mut self, label: Value, tag: Symbol, span: Span) -> Expr {
        let parts = [label, Value::symbol(self.data.symbols.original(tag))];
        self.built_in("%caught", parts.map(|part| Expr::constant(part, span)).into(), span)
    }

    fn statements(&mut self, written: &[Datum], prog: Option<usize>, span: Span) -> Result<Expr> {
        let tags: Vec<Option<Symbol>> = written.iter().map(|&statement| self.tag(statement)).collect();
        let labels = tags.iter().flatten().copied().collect();
        let (statements, tagbody) =
            self.around(Destination { labels, is_block: false, prog, used: Vec::new() }, |this| {
                let statements = written.iter().zip(tags).map(|(&statement, tag)| match tag {
                    Some(tag) => {
                        this.sight_label(statement, tag);
                        Ok(Statement::Tag(tag))
                    }
                    None => this.expr(statement).map(Statement::Run),
                });
                statements.collect::<Result<Vec<Statement>>>()
            });
        let statements = statements?;
        Ok(if tagbody.used.is_empty() {
            Expr::new(Form::Prog(statements), span)
        } else {
            self.restarting(tagbody, statements, span)
        })
    }

    /// Each `go` is a throw that says where to start the statements again.
    fn restarting(&mut self, mut tagbody: Destination, mut statements: Vec<Statement>, span: Span) -> Expr {
        let (exit, place) = (self.exit_variable(self.bound.destinations.len()), self.temporary("place"));
        let label_of = |this: &mut Self| this.built_in("%clause-of", vec![Expr::reference(place)], span);
        tagbody.used.sort_unstable();
        tagbody.used.dedup();
        let label = self.temporary("label");
        let clauses = tagbody.used.iter().map(|&index| Clause {
            test: self.built_in("eq", vec![Expr::reference(label), Expr::constant(Value::count(index), span)], span),
            body: Some(Expr::new(Form::Go(tagbody.labels[index]), span)),
        });
        let dispatch = Expr::new(Form::Cond { clauses: clauses.collect(), otherwise: Some(nil(span)) }, span);
        statements.insert(0, Statement::Run(Expr::bind(label, label_of(self), dispatch, span)));
        let next = landing(Landing::Catch, Expr::reference(exit), Expr::new(Form::Prog(statements), span), span);
        let is_over = vec![label_of(self)];
        let turns = Loop {
            variables: vec![LoopVariable {
                name: place,
                first: self.place_in_tagbody(Value::TRUE, Symbol::NIL, span),
                next,
            }],
            until: self.built_in("not", is_over, span),
            result: Expr::reference(place),
            body: nil(span),
        };
        Expr::bind(exit, self.new_exit("tagbody", Symbol::NIL, span), Expr::new(Form::Do(Box::new(turns)), span), span)
    }

    fn sight_label(&self, written: Datum, label: Symbol) {
        written.value.as_symbol().into_iter().for_each(|symbol| self.sight(symbol, written.span, label, None));
    }

    fn tag(&mut self, statement: Datum) -> Option<Symbol> {
        let numbered = statement.value.as_small().map(|number| self.data.symbols.intern(&number.to_string()));
        numbered.or(statement.value.as_symbol())
    }
}

impl Destination {
    fn block(name: Symbol) -> Destination {
        Destination { labels: vec![name], is_block: true, prog: None, used: Vec::new() }
    }
}
