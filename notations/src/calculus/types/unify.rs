//! Simple types, and making two of them the same.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::calculus::limits::{Halt, Meter};
use crate::calculus::print::lettered;
use crate::calculus::term::Name;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Type(usize);

#[derive(Clone)]
enum Form {
    Unknown,
    /// It has been found to be this.
    Same(Type),
    /// `int`, `bool`, or what an annotation names. It is the same only as itself.
    Named(Name),
    Arrow(Type, Type),
}

/// Why two types cannot be one.
pub(super) enum Mismatch {
    Different,
    /// One would have to be a part of itself.
    Circular,
}

#[derive(Default)]
pub(super) struct Types {
    forms: Vec<Form>,
    named: FxHashMap<Name, Type>,
}

impl Types {
    fn add(&mut self, form: Form) -> Type {
        self.forms.push(form);
        Type(self.forms.len() - 1)
    }

    pub fn unknown(&mut self) -> Type {
        self.add(Form::Unknown)
    }

    pub fn arrow(&mut self, from: Type, to: Type) -> Type {
        self.add(Form::Arrow(from, to))
    }

    pub fn named(&mut self, name: &Name) -> Type {
        if !self.named.contains_key(name) {
            let new = self.add(Form::Named(name.clone()));
            self.named.insert(name.clone(), new);
        }
        self.named[name]
    }

    pub fn bytes(&self) -> u64 {
        size_of_val(&self.forms[..]) as u64
    }

    /// What `start` has been found to be. The way there is made shorter for next time.
    fn resolved(&mut self, start: Type) -> Type {
        let mut end = start;
        while let Form::Same(next) = self.forms[end.0] {
            if let Form::Same(after) = self.forms[next.0] {
                self.forms[end.0] = Form::Same(after);
            }
            end = next;
        }
        end
    }

    /// What a function of type `operator` takes and gives, unless that is no function's type.
    pub fn as_function(&mut self, operator: Type) -> Option<(Type, Type)> {
        let operator = self.resolved(operator);
        if let Form::Unknown = self.forms[operator.0] {
            self.forms[operator.0] = Form::Arrow(self.unknown(), self.unknown());
        }
        if let Form::Arrow(from, to) = self.forms[operator.0] { Some((from, to)) } else { None }
    }

    pub fn unify(&mut self, one: Type, other: Type, meter: &mut Meter<'_>) -> Result<Option<Mismatch>, Halt> {
        let (mut pairs, mut met) = (vec![(one, other)], FxHashSet::default());
        while let Some((one, other)) = pairs.pop() {
            meter.spend(2)?;
            let (one, other) = (self.resolved(one), self.resolved(other));
            let (unknown, known) = match (&self.forms[one.0], &self.forms[other.0]) {
                _ if one == other => continue,
                (Form::Unknown, _) => (one, other),
                (_, Form::Unknown) => (other, one),
                (&Form::Arrow(from, to), &Form::Arrow(other_from, other_to)) => {
                    pairs.extend([(to, other_to), (from, other_from)].into_iter().filter(|&pair| met.insert(pair)));
                    continue;
                }
                _ => return Ok(Some(Mismatch::Different)),
            };
            if self.occurs(unknown, known, meter)? {
                return Ok(Some(Mismatch::Circular));
            }
            self.forms[unknown.0] = Form::Same(known);
        }
        Ok(None)
    }

    fn occurs(&mut self, unknown: Type, whole: Type, meter: &mut Meter<'_>) -> Result<bool, Halt> {
        let (mut pending, mut met) = (vec![whole], FxHashSet::default());
        while let Some(part) = pending.pop().map(|part| self.resolved(part)) {
            meter.spend(2)?;
            match self.forms[part.0] {
                _ if part == unknown => return Ok(true),
                Form::Arrow(from, to) if met.insert(part) => pending.extend([from, to]),
                _ => {}
            }
        }
        Ok(false)
    }

    /// The `types` as text of at most `room` bytes each, with their variables lettered in order of appearance.
    pub fn written<const N: usize>(&mut self, types: [Type; N], room: usize) -> [Result<String, String>; N] {
        let mut letters: FxHashMap<Type, String> = FxHashMap::default();
        types.map(|whole| {
            let (mut text, mut pending) = (String::new(), vec![Ok(whole)]);
            while let Some(next) = pending.pop().map(|next| next.map(|part| self.resolved(part))) {
                match next.map(|part| (part, self.forms[part.0].clone())) {
                    _ if text.len() > room => return Err(text + "..."),
                    Err(mark) => text += mark,
                    Ok((_, Form::Named(name))) if !is_type_variable(&name) => text += name.as_str(),
                    Ok((_, Form::Arrow(from, to))) => {
                        let from = self.resolved(from);
                        let [open, close] =
                            if let Form::Arrow(..) = self.forms[from.0] { ["(", ") -> "] } else { ["", " -> "] };
                        pending.extend([Ok(to), Err(close), Ok(from), Err(open)]);
                    }
                    Ok((variable, _)) => {
                        let count = letters.len();
                        text += letters.entry(variable).or_insert_with(|| lettered(count));
                    }
                }
            }
            Ok(text)
        })
    }
}

/// `a`, `b2`, `α` or `'key`.
fn is_type_variable(name: &Name) -> bool {
    let mut characters = name.as_str().chars();
    characters.next().is_some_and(|first| first == '\'' || (first.is_lowercase() && characters.all(char::is_numeric)))
}
