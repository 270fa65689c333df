//! The parameter lists that take a list apart: those of `defmacro` and `destructuring-bind`, and any with keys. They
//! become nested `let`s.

use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::expand::body::DeclaredBody;
use crate::expand::bound_names::Meaning;
use crate::expand::conditionals::{choice, nil};
use crate::expand::{Compound, Expander};
use crate::forms::{Expr, Name};
use crate::source::Span;

/// One list of parameters, by section.
#[derive(Default)]
struct Sections {
    whole: Option<Datum>,
    required: Vec<Datum>,
    optional: Vec<Datum>,
    rest: Option<Datum>,
    keys: Option<Vec<Datum>>,
    allows_other_keys: bool,
    auxiliary: Vec<Datum>,
}

const MARKERS: [&str; 7] = ["&whole", "&optional", "&rest", "&body", "&key", "&allow-other-keys", "&aux"];

/// The bindings so far, each in the scope of those before it.
struct Taking<'t> {
    bindings: Vec<(Name, Expr)>,
    entered: &'t mut Vec<Name>,
    specials: &'t [Symbol],
}

pub(in crate::expand) fn destructuring_bind(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let [parameters, list, forms @ ..] = &form.rest[..] else {
        return Err(form.malformed("(destructuring-bind (parameter...) list form...)"));
    };
    let (whole, list, body) =
        (expander.temporary("whole"), vec![expander.expr(*list)?], expander.declarations(forms, form.span)?);
    let list = expander.built_in("%itself", list, form.span);
    Ok(Expr::bind(whole, list, expander.taking_apart(whole, Expr::reference(whole), *parameters, &body)?, form.span))
}

impl Expander<'_> {
    /// Runs `body` with the `parameters` bound to the `operands`, which are all or part of what is in `whole`.
    pub(in crate::expand) fn taking_apart(
        &mut self,
        whole: Name,
        operands: Expr,
        parameters: Datum,
        body: &DeclaredBody<'_>,
    ) -> Result<Expr> {
        self.with_more_names(|this, entered| {
            let mut taking = Taking { bindings: Vec::new(), entered, specials: &body.specials };

            this.take_list(parameters, whole, operands, &mut taking)?;
            this.check_distinct(taking.entered)?;
            let bind = |inner: Expr, (name, value): (Name, Expr)| Expr::bind(name, value, inner, body.span);
            Ok(taking.bindings.into_iter().rfold(this.body(&[], body)?, bind))
        })
    }

    fn sections(&mut self, list: Datum) -> Result<Sections> {
        let ((elements, end), mut sections) = (self.elements(list)?, Sections::default());
        // How many of the markers could no longer come.
        let (mut passed, mut remaining) = (0, elements.into_iter());
        while let Some(element) = remaining.next() {
            let spelling = self.data.spelling(element.value).unwrap_or_default();
            let misplaced = || Error::syntax("this cannot stand here in a list of parameters", element.span);
            if spelling == "&environment" {
                return Err(Error::new(ErrorKind::Unsupported, "funarg has no `&environment`").at(element.span));
            }
            let Some(marker) = MARKERS.iter().position(|&marker| marker == spelling) else {
                match (passed, &mut sections.keys) {
                    (0 | 1, _) => sections.required.push(element),
                    (2, _) => sections.optional.push(element),
                    (5, Some(keys)) => keys.push(element),
                    (7, _) => sections.auxiliary.push(element),
                    _ => return Err(misplaced()),
                }
                continue;
            };
            if marker < std::mem::replace(&mut passed, if marker == 2 { 4 } else { marker + 1 }) {
                return Err(misplaced());
            }
            match spelling {
                "&whole" => sections.whole = Some(remaining.next().ok_or_else(misplaced)?),
                "&rest" | "&body" => sections.rest = Some(remaining.next().ok_or_else(misplaced)?),
                "&key" => sections.keys = Some(Vec::new()),
                "&allow-other-keys" => sections.allows_other_keys = true,
                _ => {}
            }
        }
        if !end.value.is_nil() && sections.rest.replace(end).is_some() {
            return Err(Error::syntax("a list with `&rest` cannot have a dot too", list.span));
        }
        Ok(sections)
    }

    fn take(&mut self, parameter: Datum, value: Expr, taking: &mut Taking<'_>) -> Result<()> {
        if (parameter.value.is_pair() && self.head_spelling(parameter) != Some("dynamic")) || parameter.value.is_nil() {
            let whole = self.hold(value, taking);
            return self
                .nested(parameter.span, |this| this.take_list(parameter, whole, Expr::reference(whole), taking));
        }
        let name = self.binder(parameter, taking.specials)?;
        self.enter(name, Meaning::Variable, taking.entered);
        taking.bindings.push((name, value));
        Ok(())
    }

    fn hold(&mut self, value: Expr, taking: &mut Taking<'_>) -> Name {
        let held = self.temporary(&format!("part {}", taking.bindings.len()));
        taking.bindings.push((held, value));
        held
    }

    fn of(&mut self, primitive: &str, operand: Name, span: Span) -> Expr {
        self.built_in(primitive, vec![Expr::reference(operand)], span)
    }

    fn take_list(&mut self, parameters: Datum, whole: Name, list: Expr, taking: &mut Taking<'_>) -> Result<()> {
        let (sections, span) = (self.sections(parameters)?, parameters.span);
        let most = (sections.rest.is_none() && sections.keys.is_none())
            .then_some(sections.required.len() + sections.optional.len());
        let shape = [
            Value::count(sections.required.len()),
            most.map_or(Value::NIL, Value::count),
            self.without_aliases(parameters.value),
        ];
        let fitted = match (sections.required.len(), most) {
            (0, None) => list,
            _ => self.built_in(
                "%fit",
                [list].into_iter().chain(shape.map(|part| Expr::constant(part, span))).collect(),
                span,
            ),
        };
        let mut rest = self.hold(fitted, taking);
        sections.whole.map_or(Ok(()), |parameter| self.take(parameter, Expr::reference(whole), taking))?;
        for &parameter in &sections.required {
            let (first, others) = (self.of("car", rest, span), self.of("cdr", rest, span));
            self.take(parameter, first, taking)?;
            rest = self.hold(others, taking);
        }
        for &entry in &sections.optional {
            let parts = self.parts_of(entry)?;
            self.take_if_given(parts[0], &parts[1..], rest, taking)?;
            let others = choice(self.of("consp", rest, span), self.of("cdr", rest, span), Expr::reference(rest), span);
            rest = self.hold(others, taking);
        }
        sections.rest.map_or(Ok(()), |parameter| self.take(parameter, Expr::reference(rest), taking))?;
        if let Some(keys) = &sections.keys {
            self.take_keys(keys, sections.allows_other_keys, rest, span, taking)?;
        }
        sections.auxiliary.iter().try_for_each(|&entry| {
            let parts = self.parts_of(entry)?;
            let value = parts.get(1).map_or(Ok(nil(span)), |&value| self.expr(value))?;
            self.take(parts[0], value, taking)
        })
    }

    /// `name`, or `(name default is-given)` as far as it goes.
    fn parts_of(&mut self, entry: Datum) -> Result<Vec<Datum>> {
        let parts = if entry.value.is_pair() { self.list(entry, "a parameter")? } else { vec![entry] };
        if parts.len() > 3 {
            Err(Error::syntax("a parameter should look like `(name default is-given)`", entry.span))
        } else {
            Ok(parts)
        }
    }

    /// Binds `parameter` to the first element of `found`, if it has one.
    fn take_if_given(&mut self, parameter: Datum, more: &[Datum], found: Name, taking: &mut Taking<'_>) -> Result<()> {
        let span = parameter.span;
        let default = more.first().map_or(Ok(self.falsity(span)), |&default| self.expr(default))?;
        let (value, is_given) = (
            choice(self.of("consp", found, span), self.of("car", found, span), default, span),
            self.of("consp", found, span),
        );
        self.take(parameter, value, taking)?;
        more.get(1).map_or(Ok(()), |&name| self.take(name, is_given, taking))
    }

    fn take_keys(
        &mut self,
        entries: &[Datum],
        allows_others: bool,
        rest: Name,
        span: Span,
        taking: &mut Taking<'_>,
    ) -> Result<()> {
        let mut keyed = Vec::new();
        for &entry in entries {
            let parts = self.parts_of(entry)?;
            let (key, parameter) = match (&self.elements(parts[0])?.0[..], self.data.spelling(parts[0].value)) {
                (&[key, parameter], _) => (self.without_aliases(key.value), parameter),
                (_, Some(spelling)) => (self.data.symbol(&format!(":{spelling}")), parts[0]),
                _ => return Err(Error::syntax("a name must stand here", parts[0].span)),
            };
            keyed.push((key, parameter, parts));
        }
        let keys = keyed
            .iter()
            .map(|&(key, ..)| key)
            .chain([Value::truth(allows_others)])
            .map(|key| Expr::constant(key, span));
        let check = self.built_in("%check-keys", [Expr::reference(rest)].into_iter().chain(keys).collect(), span);
        let check = choice(self.of("consp", rest, span), check, nil(span), span);
        self.hold(check, taking);
        keyed.into_iter().try_for_each(|(key, parameter, parts)| {
            let found = self.built_in("%after-key", vec![Expr::reference(rest), Expr::constant(key, span)], span);
            let found = choice(self.of("consp", rest, span), found, nil(span), span);
            let found = self.hold(found, taking);
            self.take_if_given(parameter, &parts[1..], found, taking)
        })
    }
}
