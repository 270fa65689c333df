//! Common Lisp's `loop`, and `do*`.
//!
//! The variables of a `loop` are bound once, around it. Each clause becomes a test that is true if the turn is to go on,
//! and one turn is those tests in order.

mod drivers;
mod gathering;

use std::collections::VecDeque;

use crate::data::{Datum, Value};
use crate::error::{Error, Result};
use crate::expand::{Compound, Expander};
use crate::source::Span;

/// A `loop`, as far as it has been read.
struct Looper<'e, 'a> {
    expander: &'e mut Expander<'a>,
    unread: VecDeque<Datum>,
    span: Span,
    name: Datum,
    bindings: Vec<Datum>,
    /// A variable that is true in the first turn.
    is_first: Datum,
    /// One for the value of the latest `when`, which is `it`.
    tested: Datum,
    initially: Vec<Datum>,
    tests: Vec<Datum>,
    finally: Vec<Datum>,
    result: Datum,
    gatherings: Vec<gathering::Gathering>,
    /// The greatest or the least of no values.
    no_extreme: &'static str,
}

pub(super) fn loop_(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    any_loop(expander, form, "0")
}

pub(super) fn cl_loop(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    any_loop(expander, form, "nil")
}

fn any_loop(expander: &mut Expander<'_>, form: &Compound, no_extreme: &'static str) -> Result<Datum> {
    let span = form.span;
    if form.rest.iter().all(|part| part.value.is_pair()) {
        return expander.made("(block nil (%until #f nil $0))", &[&form.rest], span);
    }
    let (is_first, tested, nil) = (expander.fresh(span), expander.fresh(span), Datum { value: Value::NIL, span });
    let (unread, (bindings, initially, tests, finally, gatherings)) = (form.rest.clone().into(), Default::default());
    let mut looper = Looper {
        expander,
        unread,
        span,
        name: nil,
        bindings,
        is_first,
        tested,
        initially,
        tests,
        finally,
        result: nil,
        gatherings,
        no_extreme,
    };
    while let Some(keyword) = looper.unread.pop_front() {
        looper.clause(keyword)?;
    }
    let Looper { name, bindings, initially, tests, finally, result, .. } = looper;
    let template =
        "(block $0 (let* (($1 t) ($7 nil) $2) $3 (%until (not (block %turn (and $4))) (progn $5 $6) (setq $1 #f))))";
    expander.made(
        template,
        &[&[name], &[is_first], &bindings, &initially, &tests, &finally, &[result], &[tested]],
        span,
    )
}

pub(super) fn do_in_turn(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let shape = "(do* ((name first next)...) (test result...) form...)";
    let [variables, ending, forms @ ..] = &form.rest[..] else { return Err(form.malformed(shape)) };
    let (ending, mut bindings, mut steps) =
        (expander.split(*ending).map_err(|_| form.malformed(shape))?, Vec::new(), Vec::new());
    for variable in expander.list(*variables, "the variables of a `do*`")? {
        let parts = if variable.value.is_pair() { expander.list(variable, "a variable")? } else { vec![variable] };
        bindings.push(expander.made("($0)", &[&parts[..parts.len().min(2)]], variable.span)?);
        steps.extend(parts.get(2).into_iter().flat_map(|&next| [parts[0], next]));
    }
    let (declarations, forms) =
        forms.split_at(forms.iter().take_while(|&&form| expander.head_keyword(form) == Some("declare")).count());
    let forms = &expander.with_tags(forms, form.span)?;
    let template = "(block nil (let* ($0) $1 (%until $2 (progn $3) $4 (setq $5))))";
    expander.made(template, &[&bindings, declarations, &[ending.head], &ending.rest, forms, &steps], form.span)
}

impl Looper<'_, '_> {
    fn made(&mut self, template: &str, fillings: &[&[Datum]]) -> Result<Datum> {
        self.expander.made(template, fillings, self.span)
    }

    /// A word of the loop's, which may be written as a keyword.
    fn word(&self, datum: Datum) -> String {
        self.expander.word(datum).trim_start_matches(':').to_owned()
    }

    fn next(&mut self) -> Result<Datum> {
        self.unread.pop_front().ok_or_else(|| Error::syntax("this `loop` ends in the middle of a clause", self.span))
    }

    /// Reads the next word, if it is one of these.
    fn take(&mut self, words: &[&str]) -> Option<String> {
        let word = self.unread.front().map(|&next| self.word(next)).filter(|word| words.contains(&word.as_str()))?;
        self.unread.pop_front().and(Some(word))
    }

    fn forms(&mut self) -> Vec<Datum> {
        std::iter::from_fn(|| self.unread.pop_front_if(|next| next.value.is_pair())).collect()
    }

    fn bind(&mut self, name: Datum, value: Datum) -> Result<Datum> {
        let binding = self.made("($0 $1)", &[&[name], &[value]])?;
        self.bindings.push(binding);
        Ok(name)
    }

    /// A hidden variable, which starts with `value`.
    fn hold(&mut self, value: Datum) -> Result<Datum> {
        let name = self.expander.fresh(self.span);
        self.bind(name, value)
    }

    fn constant(&self, value: Value) -> Datum {
        Datum { value, span: self.span }
    }

    fn test(&mut self, template: &str, fillings: &[&[Datum]]) -> Result<()> {
        self.made(template, fillings).map(|test| self.tests.push(test))
    }

    fn clause(&mut self, keyword: Datum) -> Result<()> {
        match self.word(keyword).as_str() {
            "named" => self.name = self.next()?,
            "with" => self.with()?,
            "for" | "as" => self.drivers()?,
            "initially" => {
                self.take(&["do", "doing"]);
                let forms = self.forms();
                self.initially.extend(forms);
            }
            "finally" if self.take(&["return"]).is_some() => self.result = self.next()?,
            "finally" => {
                self.take(&["do", "doing"]);
                let forms = self.forms();
                self.finally.extend(forms);
            }
            "repeat" => {
                let count = self.next().and_then(|count| self.hold(count))?;
                self.test("(> (setq $0 (- $0 1)) -1)", &[&[count]])?;
            }
            word @ ("while" | "until" | "always" | "never" | "thereis") => {
                let fillings = [[self.next()?], [self.name]];
                let template = match word {
                    "while" => "$0",
                    "until" => "(not $0)",
                    "always" => "(or $0 (return-from $1 #f))",
                    "never" => "(if $0 (return-from $1 #f) t)",
                    _ => "(let ((found $0)) (if found (return-from $1 found) t))",
                };
                if matches!(word, "always" | "never") {
                    self.result = self.constant(Value::TRUE);
                }
                self.test(template, &[&fillings[0], &fillings[1]])?;
            }
            _ => {
                let action = self.action(keyword)?;
                self.test("(progn $0 t)", &[&[action]])?;
            }
        }
        Ok(())
    }

    /// A clause that can stand in a conditional one.
    fn action(&mut self, keyword: Datum) -> Result<Datum> {
        match self.word(keyword).as_str() {
            "do" | "doing" => {
                let forms = self.forms();
                self.made("(progn $0)", &[&forms])
            }
            "return" => {
                let value = self.operand()?;
                self.made("(return-from $0 $1)", &[&[self.name], &[value]])
            }
            word @ ("if" | "when" | "unless") => {
                let (test, mut branches) = (self.next()?, [self.actions()?, Vec::new()]);
                if self.take(&["else"]).is_some() {
                    branches[1] = self.actions()?;
                }
                self.take(&["end"]);
                branches.rotate_left(usize::from(word == "unless"));
                self.made(
                    "(if (setq $0 $1) (progn $2) (progn $3))",
                    &[&[self.tested], &[test], &branches[0], &branches[1]],
                )
            }
            word => self.gather(word, keyword),
        }
    }

    fn actions(&mut self) -> Result<Vec<Datum>> {
        let mut actions = Vec::new();
        while actions.is_empty() || self.take(&["and"]).is_some() {
            let keyword = self.next()?;
            actions.push(crate::forms::deeper(|| self.action(keyword))?);
        }
        Ok(actions)
    }

    /// A form, or `it`.
    fn operand(&mut self) -> Result<Datum> {
        let (is_it, form) = (self.unread.front().is_some_and(|&next| self.word(next) == "it"), self.next()?);
        let is_own = form.value.as_symbol().is_some_and(|it| self.expander.is_own(it)) || self.binds(form);
        Ok(if is_it && !is_own { self.tested } else { form })
    }

    fn binds(&self, name: Datum) -> bool {
        self.bindings.iter().any(|binding| self.expander.data.heap.car(binding.value) == name.value)
    }

    /// Passes over a type, and gives what a variable of that type starts with.
    fn typed(&mut self) -> Result<Option<Datum>> {
        let kind = match self.take(&["of-type", "fixnum", "float", "integer"]) {
            Some(word) if word == "of-type" => self.next().map(|kind| self.word(kind))?,
            word => word.unwrap_or_default(),
        };
        Ok(match kind.as_str() {
            "fixnum" | "integer" | "number" => Some(Value::ZERO),
            _ if kind.ends_with("float") => Some(self.expander.data.heap.float(0.0)),
            _ => None,
        }
        .map(|value| self.constant(value)))
    }
}
