//! Forms that need a hidden variable for each of their parts.

use crate::data::{Datum, Value};
use crate::error::Result;
use crate::expand::{Compound, Expander};

/// `(psetf place value...)`: all the values, and then all the changes.
pub(super) fn psetf(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let (pairs, []) = form.rest.as_chunks::<2>() else { return Err(form.malformed("(psetf place value...)")) };
    let (mut bindings, mut changes) = (Vec::new(), Vec::new());
    for &[place, value] in pairs {
        changes.extend([expander.steady(place, &mut bindings)?, expander.held(value, &mut bindings)?]);
    }
    expander.in_scope_of(&bindings, "(progn (setf $0) nil)", &[&changes], form)
}

pub(super) fn rotatef(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let (mut bindings, mut places) = (Vec::new(), Vec::new());
    for &place in &form.rest {
        places.push(expander.steady(place, &mut bindings)?);
    }
    let changes: Vec<Datum> =
        places.iter().zip(places.iter().cycle().skip(1)).flat_map(|(&to, &from)| [to, from]).collect();
    expander.in_scope_of(&bindings, "(cl:psetf $0)", &[&changes], form)
}

pub(super) fn shiftf(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let [written @ .., last] = &form.rest[..] else { return Err(form.malformed("(shiftf place... value)")) };
    let (mut bindings, mut places) = (Vec::new(), Vec::new());
    for &place in written {
        places.push(expander.steady(place, &mut bindings)?);
    }
    places.push(*last);
    let changes: Vec<Datum> = places.windows(2).flatten().copied().collect();
    expander.in_scope_of(&bindings, "(prog1 $0 (cl:psetf $1))", &[&places[..1], &changes], form)
}

/// `(%update (name place) value)` gives the place the value, in which `name` is what it held.
pub(super) fn update(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let [heading, value] = form.rest[..] else { return Err(form.malformed("(%update (name place) value)")) };
    let (heading, mut bindings) = (expander.split(heading)?, Vec::new());
    let place = expander.steady(heading.rest[0], &mut bindings)?;
    expander.in_scope_of(
        &bindings,
        "(setf $0 (let (($1 $0)) (%itself $2)))",
        &[&[place], &[heading.head], &[value]],
        form,
    )
}

/// Each clause is a `lambda` of the program's, and so keeps what the discipline says.
pub(super) fn case_lambda(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let mut operands = Vec::new();
    for &clause in &form.rest {
        let clause = expander.split(clause)?;
        let (required, rest) = expander.elements(clause.head)?;
        let counts = [Value::count(required.len()), expander.data.truth(!rest.value.is_nil())];
        let counts = counts.map(|value| Datum { value, span: clause.span });
        operands.push(expander.made(
            "(list $0 (lambda $1 $2))",
            &[&counts, &[clause.head], &clause.rest],
            clause.span,
        )?);
    }
    expander.made("(%by-count (list $0))", &[&operands], form.span)
}

pub(super) fn define_values(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let [written, producer] = form.rest[..] else { return Err(form.malformed("(define-values (name...) form)")) };
    let ((mut names, rest), span) = (expander.elements(written)?, form.span);
    let counts = [Value::count(names.len()), Value::truth(!rest.value.is_nil())].map(|value| Datum { value, span });
    names.extend((!rest.value.is_nil()).then_some(rest));
    // The last name holds the list of all the values until its own turn comes.
    let Some((&last, others)) = names.split_last() else { return Ok(producer) };
    let all = "(define $0 (%fit-values (multiple-value-list $1) $2))";
    let mut steps = vec![expander.made(all, &[&[last], &[producer], &counts], span)?];
    for (index, &name) in others.iter().enumerate() {
        let index = Datum { value: Value::count(index), span };
        steps.push(expander.made("(define $0 (nth $1 $2))", &[&[name], &[index], &[last]], span)?);
    }
    let own = if rest.value.is_nil() { "(define $0 (nth $1 $0))" } else { "(define $0 (%drop $1 $0))" };
    steps.push(expander.made(own, &[&[last], &[Datum { value: Value::count(others.len()), span }]], span)?);
    expander.made("(begin $0)", &[&steps], span)
}

/// `(cut f a <>)`, of SRFI 26.
pub(super) fn cut(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let (mut parameters, mut call) = (Vec::new(), form.rest.clone());
    let takes_more = call.pop_if(|last| expander.word(*last) == "<...>").is_some();
    for part in &mut call {
        if expander.word(*part) == "<>" {
            *part = expander.fresh(part.span);
            parameters.push(*part);
        }
    }
    let template = if takes_more { "(lambda ($0 . more) (%apply $1 more))" } else { "(lambda ($0) ($1))" };
    expander.made(template, &[&parameters, &call], form.span)
}

impl Expander<'_> {
    /// A variable that has the value of `form`, by one more of the `bindings`.
    fn held(&mut self, form: Datum, bindings: &mut Vec<Datum>) -> Result<Datum> {
        let name = self.fresh(form.span);
        bindings.push(self.made("($0 $1)", &[&[name], &[form]], form.span)?);
        Ok(name)
    }

    /// The same place, with its operands in variables so that it can be written several times.
    fn steady(&mut self, place: Datum, bindings: &mut Vec<Datum>) -> Result<Datum> {
        let Some(place) = self.expanded(place)?.filter(|&place| !self.is_variable(place)) else { return Ok(place) };
        let form = self.split(place)?;
        let inner_place = match self.word(form.head) {
            "getf" | "cl-getf" | "plist-get" => Some(0),
            "alist-get" | "the" => Some(1),
            _ => None,
        };
        let mut operands = Vec::new();
        for (index, &operand) in form.rest.iter().enumerate() {
            operands.push(match inner_place == Some(index) {
                true => self.nested(place.span, |this| this.steady(operand, bindings))?,
                false => self.held(operand, bindings)?,
            });
        }
        self.made("($0 $1)", &[&[form.head], &operands], place.span)
    }

    fn in_scope_of(
        &mut self,
        bindings: &[Datum],
        template: &str,
        fillings: &[&[Datum]],
        form: &Compound,
    ) -> Result<Datum> {
        let inner = self.made(template, fillings, form.span)?;
        if bindings.is_empty() { Ok(inner) } else { self.made("(let* ($0) $1)", &[bindings, &[inner]], form.span) }
    }
}
