//! The head of an abstraction: its parameters, and the type that may be written on them.

use std::ops::Range;

use super::scan::Kind;
use super::tokens::{Tokens, Unread};
use crate::calculus::term::{Constant, Name, TypeToken, is_numeral};

pub(super) struct Binder {
    pub name: Name,
    pub bytes: Range<usize>,
    pub annotation: Vec<TypeToken>,
}

impl Tokens<'_> {
    /// Whether the head of an abstraction starts here. `fn` is a name like any other, unless `=>` follows its parameters.
    pub fn is_at_lambda(&self) -> bool {
        let is_parameter = |places: &usize| {
            let token = self.ahead(*places);
            token.kind == Kind::Word && &self.source.text()[token.bytes.clone()] != "fn"
        };
        let after_parameters = || (1..).find(|places| !is_parameter(places)).filter(|&places| places > 1);
        self.kind() == Kind::Lambda
            || (self.text() == "fn"
                && after_parameters()
                    .is_some_and(|places| matches!(self.ahead(places).kind, Kind::FatArrow | Kind::Colon)))
    }

    /// From the λ to the dot. A λ may also stand for the dot, as in `\x\y. x`.
    pub fn binders(&mut self, has_constants: bool) -> Result<Vec<Binder>, Unread> {
        self.position += 1;
        let mut binders = vec![self.binder(has_constants)?];
        while self.kind() == Kind::Word {
            binders.push(self.binder(has_constants)?);
        }
        if self.take_if(Kind::Colon) {
            let annotation = self.annotation()?;
            binders.iter_mut().for_each(|binder| binder.annotation.clone_from(&annotation));
        }
        let is_ended = [Kind::Dot, Kind::Arrow, Kind::FatArrow].into_iter().any(|kind| self.take_if(kind));
        if is_ended || self.kind() == Kind::Lambda {
            Ok(binders)
        } else {
            Err(self.lacking("a `.` after the parameters"))
        }
    }

    fn binder(&mut self, has_constants: bool) -> Result<Binder, Unread> {
        let (bytes, (name, _)) = (self.bytes(), self.name("the name of a parameter")?);
        let binder = Binder { name, bytes, annotation: Vec::new() };
        self.check_bindable(&binder, has_constants).map(|()| binder)
    }

    /// Were such a name bound, a term that has the numeral or the constant under it could not be written down.
    pub fn check_bindable(&self, Binder { name, bytes, .. }: &Binder, has_constants: bool) -> Result<(), Unread> {
        let what = match name.as_str() {
            digits if is_numeral(digits) => "a numeral",
            word if has_constants && Constant::spelled(word).is_some() => "a constant",
            _ => return Ok(()),
        };
        let unread =
            self.fault(&format!("`{name}` is {what}, and cannot be bound"), self.source.span(bytes.clone()), None);
        Err(Unread { is_unfinished: false, ..unread })
    }

    fn annotation(&mut self) -> Result<Vec<TypeToken>, Unread> {
        // For the whole and for each parenthesis that is open, how many arrows it has had.
        let (mut written, mut arrows) = (Vec::new(), vec![0]);
        loop {
            while self.take_if(Kind::Open) {
                arrows.push(0);
            }
            written.push(TypeToken::Named(self.name("a type")?.0));
            while !self.take_if(Kind::Arrow) {
                written.extend(std::iter::repeat_n(TypeToken::Arrow, arrows.pop().unwrap_or_default()));
                if arrows.is_empty() {
                    return Ok(written);
                }
                self.expect(Kind::Close, "`)` or `->`")?;
            }
            arrows.last_mut().into_iter().for_each(|count| *count += 1);
        }
    }
}
