//! The templates of `syntax-rules`.

use rustc_hash::FxHashMap;

use super::pattern::Match;
use super::rules::RulesReader;
use crate::data::{Alias, Datum, ObjectKind, Symbol, Value};
use crate::error::{Error, Result};
use crate::expand::Expander;
use crate::source::Span;

/// The pattern's variables have the first slots. An ellipsis puts each element of one slot in turn into another.
#[derive(Debug)]
pub(super) enum Template {
    Slot(usize),
    Name(Symbol, Span),
    Constant(Datum),
    List(Vec<Element>, Box<Template>, Span),
    /// The template is for a list of its elements.
    Vector(Box<Template>),
}

#[derive(Debug)]
pub(super) struct Element {
    template: Template,
    /// Those that follow it, the outermost first.
    ellipses: Vec<Ellipsis>,
}

#[derive(Debug)]
pub(super) struct Ellipsis {
    /// Each slot that it goes through, with the one that gets the elements.
    steps: Vec<(usize, usize)>,
    span: Span,
}

impl RulesReader<'_, '_> {
    /// Inside `(... template)` it `is_escaped`, and an ellipsis is a name like any other.
    pub(super) fn template(&mut self, written: Datum, is_escaped: bool) -> Result<Template> {
        match written.value.as_symbol().filter(|_| !self.is_constant(written)) {
            None if written.value.is_pair() => {
                self.nested(written.span, |this| this.list_template(written, is_escaped))
            }
            None if let Some(list) = self.expander.vector_as_list(written) => {
                Ok(Template::Vector(Box::new(self.nested(written.span, |this| this.template(list, is_escaped))?)))
            }
            None => Ok(Template::Constant(Datum { value: self.hold(written.value), ..written })),
            Some(symbol) => match self.variables.get(&symbol) {
                Some(&(slot, depth)) => self.slot_under_ellipses(slot, depth, written.span).map(Template::Slot),
                None if !is_escaped && self.is_ellipsis(written) => {
                    Err(Error::syntax("a template must come before this ellipsis", written.span))
                }
                None => {
                    self.hold(written.value);
                    Ok(Template::Name(symbol, written.span))
                }
            },
        }
    }

    /// A variable is repeated by the innermost ellipses around it, and stays the same for any others.
    fn slot_under_ellipses(&mut self, mut slot: usize, depth: usize, span: Span) -> Result<usize> {
        let too_few = || Error::syntax("this variable needs as many ellipses after it as it has in the pattern", span);
        let first = self.open.len().checked_sub(depth).ok_or_else(too_few)?;
        for Ellipsis { steps, .. } in &mut self.open[first..] {
            let known = steps.iter().find(|(from, _)| *from == slot).map(|(_, to)| *to);
            slot = known.unwrap_or_else(|| {
                steps.push((slot, self.slots));
                self.slots += 1;
                self.slots - 1
            });
        }
        Ok(slot)
    }

    fn list_template(&mut self, written: Datum, is_escaped: bool) -> Result<Template> {
        let (items, end) = self.expander.elements(written)?;
        if let [mark, inner] = items[..]
            && !is_escaped
            && self.is_ellipsis(mark)
            && end.value.is_nil()
        {
            return self.template(inner, true);
        }
        let (mut elements, mut remaining) = (Vec::new(), items.into_iter().peekable());
        while let Some(item) = remaining.next() {
            let outer = self.open.len();
            while let Some(mark) = remaining.next_if(|&next| !is_escaped && self.is_ellipsis(next)) {
                self.open.insert(outer, Ellipsis { steps: Vec::new(), span: mark.span });
            }
            let element = Element { template: self.template(item, is_escaped)?, ellipses: self.open.split_off(outer) };
            if let Some(idle) = element.ellipses.iter().find(|ellipsis| ellipsis.steps.is_empty()) {
                return Err(Error::syntax("no variable before this ellipsis has one in the pattern", idle.span));
            }
            elements.push(element);
        }
        Ok(Template::List(elements, Box::new(self.template(end, is_escaped)?), written.span))
    }
}

/// The filling in of a template, for one use of its macro.
pub(super) struct Filling<'m> {
    pub slots: Vec<Option<&'m Match>>,
    /// What its aliases see, or `None` if names go in as they are written.
    pub sight: Option<u32>,
    pub as_of: u32,
    pub aliases: FxHashMap<Symbol, Symbol>,
    /// That of the use, with the number of this expansion.
    pub span: Span,
}

impl Filling<'_> {
    fn placed(&self, span: Span) -> Span {
        span.known().map_or(self.span, |span| Span { expansion: self.span.expansion, ..span })
    }
}

impl Expander<'_> {
    pub(super) fn fill(&mut self, template: &Template, filling: &mut Filling<'_>) -> Result<Datum> {
        self.spend(1)?;
        let (value, span) = match template {
            Template::Slot(slot) => match filling.slots[*slot] {
                Some(Match::One(operand)) => return Ok(*operand),
                _ => unreachable!("a variable stands under all of its ellipses"),
            },
            Template::Constant(constant) => (constant.value, constant.span),
            Template::Name(symbol, span) => (Value::symbol(self.inserted(*symbol, filling)), *span),
            Template::Vector(elements) => {
                let list = self.fill(elements, filling)?;
                let list = Datum { value: self.without_aliases(list.value), ..list };
                let elements: Vec<Value> = self.elements(list)?.0.iter().map(|element| element.value).collect();
                (self.data.heap.object(ObjectKind::Vector, &elements), list.span)
            }
            Template::List(elements, tail, span) => {
                let mut items = Vec::new();
                let tail = self.nested(filling.span, |this| {
                    elements.iter().try_for_each(|Element { template, ellipses }| {
                        this.repeat(template, ellipses, filling, &mut items)
                    })?;
                    this.fill(tail, filling)
                })?;
                (self.data.expansion_list(&items, Some(tail)), *span)
            }
        };
        Ok(Datum { value, span: filling.placed(span) })
    }

    fn inserted(&mut self, original: Symbol, filling: &mut Filling<'_>) -> Symbol {
        // A keyword such as `:test` is a constant.
        let Some(sight) = filling.sight.filter(|_| !self.data.symbols.spelling(original).starts_with(':')) else {
            return original;
        };
        let is_fleeting = self.makes_fleeting_code();
        *filling.aliases.entry(original).or_insert_with(|| {
            self.data.symbols.new_alias(Alias { original, sight, as_of: filling.as_of }, is_fleeting)
        })
    }

    fn repeat(
        &mut self,
        template: &Template,
        ellipses: &[Ellipsis],
        filling: &mut Filling<'_>,
        items: &mut Vec<Datum>,
    ) -> Result<()> {
        let Some((ellipsis, inner)) = ellipses.split_first() else {
            return self.fill(template, filling).map(|item| items.push(item));
        };
        let columns = ellipsis.steps.iter().map(|&(from, to)| match filling.slots[from] {
            Some(Match::Many(column)) => (&column[..], to),
            _ => unreachable!("an ellipsis goes through only what one has matched"),
        });
        let columns: Vec<(&[Match], usize)> = columns.collect();
        if let Some((other, _)) = columns.iter().find(|(column, _)| column.len() != columns[0].0.len()) {
            let message = format!("lists of {} and of {} cannot be repeated in step", columns[0].0.len(), other.len());
            return Err(Error::syntax(message, filling.placed(ellipsis.span)));
        }
        for index in 0..columns[0].0.len() {
            self.spend(1)?;
            columns.iter().for_each(|&(column, to)| filling.slots[to] = Some(&column[index]));
            self.nested(filling.span, |this| this.repeat(template, inner, filling, items))?;
        }
        Ok(())
    }
}
