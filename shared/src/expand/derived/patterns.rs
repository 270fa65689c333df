//! Emacs Lisp's `pcase`.
//!
//! A pattern becomes a test that leaves what it finds in hidden variables. The program's own names are bound to those
//! only around its own code, so a clause that fails shadows nothing.

use crate::data::{Datum, Value};
use crate::error::{Error, Result};
use crate::expand::{Compound, Expander};

struct Matcher<'e, 'a> {
    expander: &'e mut Expander<'a>,
    hidden: Vec<Datum>,
    /// Each of the clause's names, with the hidden variable that has its value.
    found: Vec<(Datum, Datum)>,
    /// The names that have been found on the way to the present pattern.
    matched: Vec<Value>,
    /// The value is taken to fit, as by `pcase-let`, so a part that is missing is `nil`.
    is_sure: bool,
}

pub(super) fn pcase(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    choice(expander, form, false)
}

pub(super) fn sure_pcase(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    choice(expander, form, true)
}

fn choice(expander: &mut Expander<'_>, form: &Compound, is_sure: bool) -> Result<Datum> {
    let [subject, written @ ..] = &form.rest[..] else {
        return Err(form.malformed("(pcase value (pattern form...)...)"));
    };
    let (value, mut hidden, mut clauses) = (expander.fresh(form.span), Vec::new(), Vec::new());
    for &clause in written {
        let clause = expander.split(clause)?;
        let mut matcher = Matcher { expander, hidden: Vec::new(), found: Vec::new(), matched: Vec::new(), is_sure };
        let (test, body) = (matcher.test(clause.head, value)?, matcher.with_names(&clause.rest, clause.whole)?);
        hidden.extend(matcher.hidden);
        clauses.push(expander.made("($0 $1)", &[&[test], &[body]], clause.span)?);
    }
    expander.made("(let (($0 $1) $2) (cond $3))", &[&[value], &[*subject], &hidden, &clauses], form.span)
}

impl Matcher<'_, '_> {
    fn variable(&mut self, pattern: Datum) -> Datum {
        self.hidden.push(self.expander.fresh(pattern.span));
        self.hidden[self.hidden.len() - 1]
    }

    fn with_names(&mut self, forms: &[Datum], at: Datum) -> Result<Datum> {
        let bindings =
            self.found.iter().map(|&(name, held)| self.expander.made("($0 $1)", &[&[name], &[held]], at.span));
        let bindings = bindings.collect::<Result<Vec<Datum>>>()?;
        self.expander.made(
            if bindings.is_empty() { "(progn $1)" } else { "(let ($0) $1)" },
            &[&bindings, forms],
            at.span,
        )
    }

    /// Whether what is in the variable `value` fits `pattern`.
    fn test(&mut self, pattern: Datum, value: Datum) -> Result<Datum> {
        self.expander.spend(1)?;
        let word = self.expander.word(pattern);
        match pattern.value {
            Value::TRUE => self.expander.made("t", &[], pattern.span),
            _ if word == "_" => self.expander.made("t", &[], pattern.span),
            list if list.is_pair() => crate::forms::deeper(|| self.compound(pattern, value)),
            _ if word.is_empty() || word.starts_with(':') => self.equal(pattern, value),
            _ => self.name(pattern, value),
        }
    }

    fn equal(&mut self, constant: Datum, value: Datum) -> Result<Datum> {
        self.expander.made("(equal $0 '$1)", &[&[value], &[constant]], constant.span)
    }

    /// A name that has been found already must be found the same again.
    fn name(&mut self, name: Datum, value: Datum) -> Result<Datum> {
        let known = self.found.iter().find(|(other, _)| other.value == name.value).map(|&(_, held)| held);
        let held = known.unwrap_or_else(|| self.variable(name));
        self.found.extend(known.is_none().then_some((name, held)));
        let template = if self.matched.contains(&name.value) { "(eq $0 $1)" } else { "(progn (setq $0 $1) t)" };
        self.matched.push(name.value);
        self.expander.made(template, &[&[held], &[value]], name.span)
    }

    fn compound(&mut self, pattern: Datum, value: Datum) -> Result<Datum> {
        let form = self.expander.split(pattern)?;
        match (self.expander.word(form.head), &form.rest[..]) {
            ("quote", &[constant]) => self.equal(constant, value),
            ("quasiquote", &[shape]) => self.shape(shape, value),
            ("guard", [_]) => self.with_names(&form.rest, pattern),
            ("pred", &[procedure]) => self.call(procedure, value),
            ("cl-type", &[kind]) => self.expander.made("(cl:typep $0 '$1)", &[&[value], &[kind]], form.span),
            ("app", &[procedure, inner]) => {
                self.call(procedure, value).and_then(|part| self.of_part(part, inner, Self::test))
            }
            ("let", &[inner, part]) => {
                self.with_names(&[part], part).and_then(|part| self.of_part(part, inner, Self::test))
            }
            ("and", parts) => {
                let tests = parts.iter().map(|&part| self.test(part, value)).collect::<Result<Vec<Datum>>>()?;
                self.expander.made(if self.is_sure { "(progn $0 t)" } else { "(and $0)" }, &[&tests], form.span)
            }
            ("or", parts) => {
                // Only their tests can choose among these.
                let (before, was_sure) = (self.matched.len(), std::mem::take(&mut self.is_sure));
                let tests = parts.iter().map(|&part| {
                    self.matched.truncate(before);
                    self.test(part, value)
                });
                let tests = tests.collect::<Result<Vec<Datum>>>()?;
                self.is_sure = was_sure;
                self.expander.made("(or $0)", &[&tests], form.span)
            }
            (other, _) => Err(Error::lacking(&format!("such `{other}` pattern")).at(form.span)),
        }
    }

    /// A name or a `lambda` is called on the value, and a call gets it as one more operand.
    fn call(&mut self, procedure: Datum, value: Datum) -> Result<Datum> {
        let parts = match self.expander.head_spelling(procedure) {
            None | Some("lambda") => vec![procedure],
            Some(_) => self.expander.list(procedure, "a call")?,
        };
        let call = match parts[..] {
            [not, inner] if self.expander.word(not) == "not" => {
                let inner = crate::forms::deeper(|| self.call(inner, value))?;
                self.expander.made("(not $0)", &[&[inner]], procedure.span)?
            }
            _ => self.expander.made("($0 $1)", &[&parts, &[value]], procedure.span)?,
        };
        self.with_names(&[call], procedure)
    }

    fn of_part(
        &mut self,
        part: Datum,
        pattern: Datum,
        test: fn(&mut Self, Datum, Datum) -> Result<Datum>,
    ) -> Result<Datum> {
        let held = self.variable(pattern);
        let test = crate::forms::deeper(|| test(self, pattern, held))?;
        self.expander.made("(progn (setq $0 $1) $2)", &[&[held], &[part], &[test]], pattern.span)
    }

    /// What is after a backquote.
    fn shape(&mut self, shape: Datum, value: Datum) -> Result<Datum> {
        self.expander.spend(1)?;
        let Some((first, rest)) = self.expander.halves(shape.value) else {
            return match self.expander.data.heap.parts(shape.value) {
                Some(_) => Err(Error::lacking("vectors in patterns").at(shape.span)),
                None => self.equal(shape, value),
            };
        };
        if self.expander.head_spelling(shape) == Some("unquote") && rest.is_pair() {
            return self.test(self.expander.data.element(rest, shape.span), value);
        }
        let mut tests = Vec::new();
        let [car, cdr, whole] = match self.is_sure {
            true => ["(el:car-safe $0)", "(el:cdr-safe $0)", "(progn $1 t)"],
            false => ["(car $0)", "(cdr $0)", "(and (consp $0) $1)"],
        };
        for (template, half) in [(car, first), (cdr, rest)] {
            let part = self.expander.made(template, &[&[value]], shape.span)?;
            tests.push(self.of_part(part, Datum { value: half, ..shape }, Self::shape)?);
        }
        self.expander.made(whole, &[&[value], &tests], shape.span)
    }
}
