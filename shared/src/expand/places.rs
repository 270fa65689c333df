//! The places that `setf` and its relatives can change.
//!
//! A call of `f` is a place if the library has a `%setf-f`, or the program a procedure named `(setf f)`. Either takes the
//! new value, and then the operands.

use super::{Compound, Expander};
use crate::data::{Datum, Value};
use crate::dialect::Faults;
use crate::error::{Error, Result};
use crate::forms::{Expr, Form, Name, Role, selector_path};
use crate::source::Span;

/// Something that can be read and written.
pub(super) enum Assignable {
    Variable(Name),
    /// Part of the object in the variable `owner`, with the primitives that read and write it.
    Part {
        owner: Name,
        reader: &'static str,
        writer: &'static str,
    },
    /// A call, whose operands are in variables.
    Call {
        reader: Datum,
        writer: Datum,
        operands: Vec<Name>,
    },
    /// An entry of a list that is itself in a place. The primitives take the list first, and the writer gives the new one.
    Entry {
        list: Box<Assignable>,
        reader: &'static str,
        writer: &'static str,
        operands: Vec<Name>,
    },
}

/// The readers whose list may have to be replaced: which of their operands that is, and the primitives for it.
const OF_LISTS: [(&str, usize, &str, &str); 4] = [
    ("getf", 0, "cl:getf", "%with-property"),
    ("cl-getf", 0, "cl:getf", "%with-property"),
    ("plist-get", 0, "cl:getf", "%with-last-property"),
    ("alist-get", 1, "%alist-get", "%with-association"),
];

/// The variables that hold what is inside a place, with their values.
type Held = Vec<(Name, Expr)>;

impl Expander<'_> {
    pub(super) fn is_variable(&self, place: Datum) -> bool {
        !place.value.is_pair() || self.head_spelling(place) == Some("dynamic")
    }

    /// The symbol for `(setf name)`, if that is what is `written`.
    pub(super) fn setter_named(&mut self, written: Datum) -> Option<Datum> {
        let (_, rest) = self.halves(written.value).filter(|_| self.head_spelling(written) == Some("setf"))?;
        let (name, _) = self.halves(rest).filter(|(_, end)| end.is_nil())?;
        Some(Datum { value: self.setter_of(name)?, ..written })
    }

    pub(super) fn setter_of(&mut self, name: Value) -> Option<Value> {
        let spelling = format!("(setf {})", self.data.spelling(name)?);
        Some(self.data.symbol(&spelling))
    }

    /// Evaluates the inside of `place` once, around what `change` does with it.
    pub(super) fn with_target(
        &mut self,
        place: Datum,
        change: impl FnOnce(&mut Self, &Assignable) -> Result<Expr>,
    ) -> Result<Expr> {
        let mut held = Vec::new();
        let Some(target) = self.target(place, &mut held)? else { return Ok(Expr::constant(Value::NIL, place.span)) };
        Ok(held
            .into_iter()
            .rfold(change(self, &target)?, |inner, (name, value)| Expr::bind(name, value, inner, place.span)))
    }

    /// `None` if it waits for a macro.
    fn target(&mut self, place: Datum, held: &mut Held) -> Result<Option<Assignable>> {
        let Some(place) = self.expanded(place)? else { return Ok(None) };
        if self.is_variable(place) {
            return Ok(Some(Assignable::Variable(self.variable_name(place)?)));
        }
        let form = self.split(place)?;
        self.nested(place.span, |this| this.compound_target(&form, held))
    }

    fn compound_target(&mut self, form: &Compound, held: &mut Held) -> Result<Option<Assignable>> {
        let unknown =
            || Error::syntax("a place is a variable, or a call of `car`, `cdr` or some other accessor", form.span);
        let setter = self.setter_of(form.head.value).ok_or_else(unknown)?;
        let accessor = self.data.spelling(form.head.value).unwrap_or_default().to_owned();
        let is_own =
            setter.as_symbol().is_some_and(|setter| self.own_names.has(setter) || self.bound.binds(setter.into()));
        let plain = accessor.strip_prefix("cl-").unwrap_or(&accessor);
        let (reader, writer, approach) = match (selector_path(plain).map(|path| path.split_at(1)), &form.rest[..]) {
            (Some(("a", approach)), [_]) if !is_own => ("car", "rplaca", approach),
            (Some((_, approach)), [_]) if !is_own => ("cdr", "rplacd", approach),
            (None, [_]) if accessor == "symbol-value" => ("symbol-value", "set", ""),
            (None, &[_, inner]) if accessor == "the" => return self.target(inner, held),
            _ if let Some(&(_, index, reader, writer)) = OF_LISTS.iter().find(|(name, ..)| *name == accessor) => {
                let mut others = form.rest.clone();
                let list = (index < others.len()).then(|| others.remove(index)).ok_or_else(unknown)?;
                let (list, operands) = (self.target(list, held)?, self.hold_operands(&others, held)?);
                return Ok(list.map(|list| Assignable::Entry { list: Box::new(list), reader, writer, operands }));
            }
            _ => {
                let built_in = format!("%setf-{plain}");
                let writer = match self.catalogue.find(&built_in) {
                    Some(_) if !is_own => self.private(&built_in),
                    None if !is_own && self.data.dialect.checked_ahead == Faults::All => return Err(unknown()),
                    _ if accessor == "values" => return Err(Error::lacking("`values` as a place").at(form.span)),
                    _ => setter,
                };
                let operands = self.hold_operands(&form.rest, held)?;
                return Ok(Some(Assignable::Call {
                    reader: form.head,
                    writer: Datum { value: writer, ..form.head },
                    operands,
                }));
            }
        };
        let mut object = self.expr(form.rest[0])?;
        if !approach.is_empty() {
            object = self.built_in(&format!("c{approach}r"), vec![object], form.span);
        }
        let owner = self.temporary("owner");
        held.push((owner, object));
        Ok(Some(Assignable::Part { owner, reader, writer }))
    }

    fn hold_operands(&mut self, operands: &[Datum], held: &mut Held) -> Result<Vec<Name>> {
        let names = operands.iter().map(|&operand| {
            let name = self.temporary(&format!("operand {}", held.len()));
            held.push((name, self.expr(operand)?));
            Ok(name)
        });
        names.collect()
    }

    fn call_on(&mut self, operator: Datum, operands: impl Iterator<Item = Name>, span: Span) -> Expr {
        let operator = match operator.value.as_symbol() {
            Some(symbol) => self.reference(symbol, Role::Procedure, operator.span),
            None => Expr::constant(operator.value, span),
        };
        Expr::new(Form::Call { operator, operands: operands.map(Expr::reference).collect(), written: Value::NIL }, span)
    }

    pub(super) fn read(&mut self, target: &Assignable, span: Span) -> Expr {
        match target {
            Assignable::Variable(name) => Expr::reference(*name),
            Assignable::Part { owner, reader, .. } => self.built_in(reader, vec![Expr::reference(*owner)], span),
            Assignable::Call { reader, operands, .. } => self.call_on(*reader, operands.iter().copied(), span),
            Assignable::Entry { list, reader, operands, .. } => {
                let operands = [self.read(list, span)].into_iter().chain(operands.iter().copied().map(Expr::reference));
                self.built_in(reader, operands.collect(), span)
            }
        }
    }

    /// Writes `value`, and gives it.
    pub(super) fn write(&mut self, target: &Assignable, value: Expr, span: Span) -> Expr {
        let new = self.temporary("new");
        let store = match target {
            Assignable::Variable(name) => return Expr::new(Form::Assign { name: *name, value, creates: true }, span),
            Assignable::Call { writer, operands, .. } => {
                let call = self.call_on(*writer, [new].into_iter().chain(operands.iter().copied()), span);
                return Expr::bind(new, value, self.built_in("%itself", vec![call], span), span);
            }
            Assignable::Part { owner, writer, .. } => {
                self.built_in(writer, vec![Expr::reference(*owner), Expr::reference(new)], span)
            }
            Assignable::Entry { list, writer, operands, .. } => {
                let old = self.temporary("entries");
                let operands = [old, new].into_iter().chain(operands.iter().copied()).map(Expr::reference);
                let changed = vec![self.built_in(writer, operands.collect(), span)];
                let changed = self.built_in("%itself", changed, span);
                Expr::bind(old, self.read(list, span), self.write(list, changed, span), span)
            }
        };
        Expr::bind(new, value, Expr::sequence(vec![store, Expr::reference(new)], span), span)
    }
}
