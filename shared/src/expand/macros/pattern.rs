//! The patterns of `syntax-rules`.

use std::ops::Range;

use super::rules::RulesReader;
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, Result};
use crate::expand::Expander;
use crate::expand::bound_names::Identifier;

#[derive(Debug)]
pub(super) enum Pattern {
    Anything,
    Variable(usize),
    Literal(Symbol),
    Constant(Value),
    List(Box<ListPattern>),
    /// The pattern is for a list of its elements.
    Vector(Box<Pattern>),
}

#[derive(Debug)]
pub(super) struct ListPattern {
    before: Vec<Pattern>,
    /// The pattern before an ellipsis, with the numbers of its variables.
    repeated: Option<(Pattern, Range<usize>)>,
    after: Vec<Pattern>,
    tail: Pattern,
}

/// What a variable has matched. It is nested once for each ellipsis that follows the variable.
#[derive(Debug)]
pub(super) enum Match {
    One(Datum),
    Many(Vec<Match>),
}

impl RulesReader<'_, '_> {
    /// `depth` is how many ellipses follow `written`, or something that it is in.
    pub(super) fn pattern(&mut self, written: Datum, depth: usize) -> Result<Pattern> {
        match written.value.as_symbol().filter(|_| !self.is_constant(written)) {
            None if written.value.is_pair() => self.nested(written.span, |this| this.list_pattern(written, depth)),
            None if let Some(list) = self.expander.vector_as_list(written) => {
                Ok(Pattern::Vector(Box::new(self.nested(written.span, |this| this.pattern(list, depth))?)))
            }
            None => Ok(Pattern::Constant(self.hold(written.value))),
            Some(symbol) if self.literals.contains(&symbol) => Ok(Pattern::Literal(symbol)),
            Some(_) if self.is_ellipsis(written) => {
                Err(Error::syntax("a pattern must come before this ellipsis", written.span))
            }
            Some(_) if self.expander.data.spelling(written.value) == Some("_") => Ok(Pattern::Anything),
            Some(symbol) => match self.variables.insert(symbol, (self.variables.len(), depth)) {
                Some(_) => Err(Error::syntax("this variable is in the pattern twice", written.span)),
                None => Ok(Pattern::Variable(self.variables.len() - 1)),
            },
        }
    }

    fn list_pattern(&mut self, written: Datum, depth: usize) -> Result<Pattern> {
        let (elements, end) = self.expander.elements(written)?;
        let mut list = ListPattern { before: Vec::new(), repeated: None, after: Vec::new(), tail: Pattern::Anything };
        let mut remaining = elements.into_iter().peekable();
        while let Some(element) = remaining.next() {
            match remaining.next_if(|&next| self.is_ellipsis(next)) {
                Some(second) if list.repeated.is_some() => {
                    return Err(Error::syntax("a list in a pattern can have only one ellipsis", second.span));
                }
                Some(_) => {
                    let first = self.variables.len();
                    list.repeated = Some((self.pattern(element, depth + 1)?, first..self.variables.len()));
                }
                None if list.repeated.is_some() => list.after.push(self.pattern(element, depth)?),
                None => list.before.push(self.pattern(element, depth)?),
            }
        }
        list.tail = self.pattern(end, depth)?;
        Ok(Pattern::List(Box::new(list)))
    }
}

impl Expander<'_> {
    /// Adds to `found` what each variable matches, in order. A literal means what it does with the given `sight`.
    pub(super) fn matches(
        &mut self,
        pattern: &Pattern,
        input: Datum,
        sight: u32,
        found: &mut Vec<Match>,
    ) -> Result<bool> {
        self.spend(1)?;
        Ok(match pattern {
            Pattern::Anything => true,
            Pattern::Variable(number) => {
                debug_assert_eq!(*number, found.len());
                found.push(Match::One(input));
                true
            }
            Pattern::Literal(symbol) if self.data.symbols.is_private(*symbol) => {
                self.data.spelling(input.value) == Some(self.data.symbols.spelling(*symbol))
            }
            Pattern::Literal(symbol) => input.value.as_symbol().is_some_and(|other| {
                let meaning = |name: Identifier| (name.symbol, self.bound.binding(name).map(|binding| binding.level));
                meaning(self.resolve(other)) == meaning(self.resolve(Identifier { sight, ..Identifier::from(*symbol) }))
            }),
            Pattern::Constant(constant) => {
                let heap = &self.data.heap;
                heap.same(*constant, input.value)
                    || heap.as_text(*constant).is_some_and(|text| Some(text) == heap.as_text(input.value))
            }
            Pattern::Vector(elements) => match self.vector_as_list(input) {
                Some(list) => self.matches(elements, list, sight, found)?,
                None => false,
            },
            Pattern::List(list) => self.nested(input.span, |this| this.matches_list(list, input, sight, found))?,
        })
    }

    fn matches_list(
        &mut self,
        list: &ListPattern,
        mut rest: Datum,
        sight: u32,
        found: &mut Vec<Match>,
    ) -> Result<bool> {
        for pattern in &list.before {
            let Some((_, cdr)) = self.halves(rest.value) else { return Ok(false) };
            if !self.matches(pattern, self.data.element(rest.value, rest.span), sight, found)? {
                return Ok(false);
            }
            rest.value = cdr;
        }
        let Some((repeated, variables)) = &list.repeated else { return self.matches(&list.tail, rest, sight, found) };
        let (elements, end) = self.elements(rest)?;
        let Some(count) = elements.len().checked_sub(list.after.len()) else { return Ok(false) };
        let mut columns: Vec<Vec<Match>> = variables.clone().map(|_| Vec::with_capacity(count)).collect();
        for &element in &elements[..count] {
            if !self.matches(repeated, element, sight, found)? {
                return Ok(false);
            }
            columns.iter_mut().zip(found.drain(variables.start..)).for_each(|(column, one)| column.push(one));
        }
        found.extend(columns.into_iter().map(Match::Many));
        for (pattern, &element) in list.after.iter().zip(&elements[count..]) {
            if !self.matches(pattern, element, sight, found)? {
                return Ok(false);
            }
        }
        self.matches(&list.tail, end, sight, found)
    }
}
