//! The clauses of `loop` that give variables their values: `with` and `for`.

use super::Looper;
use crate::data::{Datum, Value};
use crate::error::{Error, Result};

const STARTS: [&str; 3] = ["from", "upfrom", "downfrom"];
const LIMITS: [&str; 5] = ["to", "upto", "downto", "below", "above"];

impl Looper<'_, '_> {
    /// The variables of `pattern`, each with its part of `whole`. Missing parts are `nil`.
    fn parts(&mut self, pattern: Datum, whole: Datum) -> Result<Vec<[Datum; 2]>> {
        let (mut parts, mut pending) = (Vec::new(), vec![[pattern, whole]]);
        while let Some([pattern, whole]) = pending.pop() {
            self.expander.spend(1)?;
            match self.expander.heading(pattern) {
                Some((first, rest)) => pending.extend([
                    [rest, self.made("(cdr $0)", &[&[whole]])?],
                    [first, self.made("(car $0)", &[&[whole]])?],
                ]),
                None if pattern.value.is_nil() => {}
                None => parts.push([pattern, whole]),
            }
        }
        Ok(parts)
    }

    /// Binds the variables of `pattern`, and gives a test that assigns them from `value`.
    fn assigning(&mut self, pattern: Datum, value: Datum) -> Result<Datum> {
        let whole = self.expander.fresh(self.span);
        let parts = self.parts(pattern, whole)?;
        for &[name, _] in &parts {
            self.bind(name, self.constant(Value::NIL))?;
        }
        self.made("(let (($0 $1)) (setq $2) t)", &[&[whole], &[value], parts.as_flattened()])
    }

    pub(super) fn with(&mut self) -> Result<()> {
        let mut together = Vec::new();
        while together.is_empty() || self.take(&["and"]).is_some() {
            let (pattern, default) = (self.next()?, self.typed()?.unwrap_or(self.constant(Value::NIL)));
            let value = if self.take(&["="]).is_some() { self.next()? } else { default };
            together.push([pattern, self.hold(value)?]);
        }
        for [pattern, whole] in together {
            self.parts(pattern, whole)?.into_iter().try_for_each(|[name, value]| self.bind(name, value).map(drop))?;
        }
        Ok(())
    }

    /// Those that `and` joins compute their new values before any of them has one.
    pub(super) fn drivers(&mut self) -> Result<()> {
        let mut steps = Vec::new();
        while steps.is_empty() || self.take(&["and"]).is_some() {
            self.take(&["for", "as"]);
            let pattern = self.next()?;
            self.typed()?;
            steps.push(self.driver(pattern)?);
        }
        self.tests.extend(steps);
        Ok(())
    }

    fn driver(&mut self, mut pattern: Datum) -> Result<Datum> {
        let Some(word) = self.take(&["=", "in", "on", "across", "being"]) else { return self.counter(pattern) };
        let (is_first, mut source) =
            ([self.is_first], if word == "being" { self.hashed(&mut pattern)? } else { self.next()? });
        if word == "=" {
            if self.take(&["then"]).is_some() {
                let later = self.next()?;
                source = self.made("(if $0 $1 $2)", &[&is_first, &[source], &[later]])?;
            }
            let value = self.hold(self.constant(Value::NIL))?;
            self.test("(progn (setq $0 $1) t)", &[&[value], &[source]])?;
            return self.assigning(pattern, value);
        }
        let source = [self.hold(source)?];
        if word == "across" {
            let index = [self.hold(self.constant(Value::small(-1).unwrap_or(Value::ZERO)))?];
            let element = self.made("(%element $0 $1)", &[&source, &index])?;
            let assign = self.assigning(pattern, element)?;
            return self.made("(and (< (setq $1 (+ $1 1)) (%size $0)) $2)", &[&source, &index, &[assign]]);
        }
        let mut next = self.made("(cdr $0)", &[&source])?;
        if self.take(&["by"]).is_some() {
            let step = self.next().and_then(|step| self.hold(step))?;
            next = self.made("(let ((rest $1)) (%itself (funcall $0 rest)))", &[&[step], &source])?;
        }
        let (value, goes_on) = if word == "on" { ("$0", "(consp $0)") } else { ("(car $0)", "(not (cl:endp $0))") };
        let (value, goes_on) = (self.made(value, &[&source])?, self.made(goes_on, &[&source])?);
        let assign = self.assigning(pattern, value)?;
        self.made("(progn (unless $0 (setq $1 $2)) (and $3 $4))", &[&is_first, &source, &[next], &[goes_on], &[assign]])
    }

    /// `being the hash-keys of table using (hash-value name)` is a list of pairs, and a `pattern` for each.
    fn hashed(&mut self, pattern: &mut Datum) -> Result<Datum> {
        self.take(&["the", "each"]);
        let (written, _) = (self.next()?, self.take(&["of", "in"]));
        let (kind, table) = (self.word(written), self.next()?);
        let mut other = self.constant(Value::NIL);
        if self.take(&["using"]).is_some() {
            other = self.next().and_then(|using| self.expander.split(using))?.rest.pop().unwrap_or(other);
        }
        let (shape, source) = match kind.trim_end_matches('s') {
            "hash-key" => ("($0 . $1)", "(%entries $0)"),
            "hash-value" => ("($1 . $0)", "(%entries $0)"),
            "element" => ("($1 . $0)", "(%numbered $0)"),
            _ => return Err(Error::lacking(&format!("`being the {kind}` in a `loop`")).at(written.span)),
        };
        *pattern = self.made(shape, &[&[*pattern], &[other]])?;
        self.made(source, &[&[table]])
    }

    fn counter(&mut self, name: Datum) -> Result<Datum> {
        let (mut start, mut limit, mut step) = (self.constant(Value::ZERO), None, self.constant(Value::count(1)));
        let (mut is_downward, unread) = (false, self.unread.len());
        while let Some(word) = self.take(&[&STARTS[..], &LIMITS[..], &["by"]].concat()) {
            let value = self.next().and_then(|value| self.hold(value))?;
            is_downward |= word.starts_with("down") || word == "above";
            match word.as_str() {
                "by" => step = value,
                _ if word.ends_with("from") => start = value,
                _ => limit = Some((value, word.ends_with("to"))),
            }
        }
        if self.unread.len() == unread {
            let span = self.unread.front().map_or(name.span, |next| next.span);
            return Err(Error::syntax("a word such as `in`, `from` or `=` must follow the variable of a `for`", span));
        }
        let name = if name.value.is_nil() { self.hold(start)? } else { self.bind(name, start)? };
        let (sign, order) = if is_downward { ("-", ">") } else { ("+", "<") };
        let goes_on = match limit {
            Some((limit, is_reached)) => {
                self.made(&format!("({order}{} $0 $1)", if is_reached { "=" } else { "" }), &[&[name], &[limit]])?
            }
            None => self.constant(Value::TRUE),
        };
        self.made(
            &format!("(progn (unless $0 (setq $1 ({sign} $1 $2))) $3)"),
            &[&[self.is_first], &[name], &[step], &[goes_on]],
        )
    }
}
