//! Reading one term. What is open is kept on a stack of our own, so a term may nest as deep as memory allows.

use std::ops::Range;
use std::rc::Rc;

use funarg_shared::Span;

use super::binders::Binder;
use super::scan::{Kind, Layout};
use super::tokens::{Tokens, Unread};
use crate::calculus::term::{Labels, Name, Shape, Term};

/// What has been begun, and waits for the term inside it.
enum Opening {
    /// The whole term.
    Top,
    Bracket(Range<usize>),
    Abstraction(Binder),
    /// `let a = M; b =`, with the `let`.
    Binding(Range<usize>, Vec<(Binder, Term)>, Binder),
    /// `let a = M in`
    Body(Vec<(Binder, Term)>),
}

struct Frame {
    opening: Opening,
    /// The byte at which that starts.
    start: usize,
    /// The application so far, and the byte at which it starts.
    so_far: Option<(Term, usize)>,
}

/// What in a term may have been meant otherwise than it is read.
pub(crate) enum Suspect {
    /// A parameter of a few letters, with its body.
    Letters(Name, Term, Span),
    /// An operator between two operands.
    Infix(Span),
}

/// What a term turns out to be, since `let a = M` may start either.
pub(super) enum Parsed {
    Term(Term),
    Abbreviation(Binder, Term),
}

pub(super) struct TermReader<'t, 's> {
    pub tokens: &'t mut Tokens<'s>,
    pub has_constants: bool,
    pub suspects: Vec<Suspect>,
    /// That of the line on which the term starts.
    indent: usize,
    outer: Vec<Frame>,
    frame: Frame,
    /// How many brackets and `let`s must yet be closed, and so keep a line from ending the term.
    unclosed: usize,
}

impl<'t, 's> TermReader<'t, 's> {
    pub fn new(tokens: &'t mut Tokens<'s>, has_constants: bool, indent: usize) -> TermReader<'t, 's> {
        let frame = Frame { opening: Opening::Top, start: tokens.bytes().start, so_far: None };
        TermReader { tokens, has_constants, suspects: Vec::new(), indent, outer: Vec::new(), frame, unclosed: 0 }
    }

    /// Reads as far as the term goes. Only if it `may_abbreviate` can a `let` do without its `in`.
    pub fn read(&mut self, may_abbreviate: bool) -> Result<Parsed, Unread> {
        let abbreviation = (may_abbreviate && self.tokens.kind() == Kind::Let).then(|| self.tokens.bytes());
        loop {
            if !self.is_at_new_line() && self.take_more(abbreviation.as_ref())? {
                continue;
            }
            let Some((term, _)) = self.frame.so_far.take() else { return Err(self.tokens.lacking("a term")) };
            let outer = self.outer.pop().unwrap_or(Frame { opening: Opening::Top, start: 0, so_far: None });
            let Frame { opening, start, .. } = std::mem::replace(&mut self.frame, outer);
            let whole = match opening {
                Opening::Top => return Ok(Parsed::Term(term)),
                Opening::Bracket(open) => self.close_bracket(open).map(|()| term)?,
                Opening::Abstraction(binder) => self.abstraction(binder, term, start),
                Opening::Body(bindings) => bindings.into_iter().rev().fold(term, |body, (binder, value)| {
                    let start = binder.bytes.start;
                    let function = self.abstraction(binder, body, start);
                    self.placed(Shape::Application(function, value), start, Labels::default())
                }),
                Opening::Binding(keyword, mut bindings, binder) => {
                    let was_optional = bindings.is_empty() && abbreviation.as_ref() == Some(&keyword);
                    if was_optional
                        && !matches!(self.tokens.kind(), Kind::In | Kind::Semicolon)
                        && !self.is_at_inner_binding()
                    {
                        return Ok(Parsed::Abbreviation(binder, term));
                    }
                    bindings.push((binder, term));
                    self.unclosed += usize::from(was_optional);
                    self.go_on_with_let(keyword, bindings)?;
                    continue;
                }
            };
            self.apply_to(whole, start);
        }
    }

    fn is_indented(&self) -> bool {
        self.tokens.ahead(0).start_of_line.is_none_or(|line| line.indent > self.indent && !line.follows_blank_line)
    }

    /// Whether a line starts with `name =`.
    fn is_at_definition(&self) -> bool {
        self.tokens.ahead(0).start_of_line.is_some() && self.tokens.is_at_definition()
    }

    fn is_at_inner_binding(&self) -> bool {
        self.is_at_definition() && self.is_indented()
    }

    /// Whether what stands here starts a line that is no part of the term so far.
    fn is_at_new_line(&self) -> bool {
        let may_end = self.frame.so_far.is_some() && self.unclosed == 0 && !self.is_indented();
        self.tokens.layout == Layout::Lines && (may_end || self.is_at_definition())
    }

    /// Takes an atom, or the start of something larger, if that is what stands here.
    fn take_more(&mut self, abbreviation: Option<&Range<usize>>) -> Result<bool, Unread> {
        let bytes = self.tokens.bytes();
        match self.tokens.kind() {
            _ if self.tokens.is_at_lambda() => {
                for (index, binder) in self.tokens.binders(self.has_constants)?.into_iter().enumerate() {
                    self.open(if index == 0 { bytes.start } else { binder.bytes.start }, Opening::Abstraction(binder));
                }
            }
            Kind::Word => self.take_word(),
            Kind::Equals if self.has_constants && self.tokens.text() == "=" => self.take_word(),
            Kind::Open => {
                (self.tokens.position, self.unclosed) = (self.tokens.position + 1, self.unclosed + 1);
                self.open(bytes.start, Opening::Bracket(bytes));
            }
            Kind::Let if self.tokens.layout == Layout::Lines => {
                self.tokens.position += 1;
                self.unclosed += usize::from(abbreviation != Some(&bytes));
                self.open_binding(bytes, Vec::new())?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn take_word(&mut self) {
        let is_second = self.frame.so_far.as_ref().is_some_and(|(_, start)| self.tokens.is_one_atom_since(*start));
        let is_followed = matches!(self.tokens.ahead(1).kind, Kind::Word | Kind::Open);
        if is_second && is_followed && ["+", "-", "*", "="].contains(&self.tokens.text()) {
            self.suspects.push(Suspect::Infix(self.tokens.span()));
        }
        let (start, variable) = (self.tokens.bytes().start, self.tokens.variable());
        self.apply_to(variable, start);
    }

    fn open(&mut self, start: usize, opening: Opening) {
        self.outer.push(std::mem::replace(&mut self.frame, Frame { opening, start, so_far: None }));
    }

    fn open_binding(&mut self, keyword: Range<usize>, earlier: Vec<(Binder, Term)>) -> Result<(), Unread> {
        // An abbreviation may have the name of a numeral or a constant, and only an `in` would make a variable of it.
        let (bytes, (name, _)) = (self.tokens.bytes(), self.tokens.name("a name")?);
        self.tokens.expect(Kind::Equals, "`=`")?;
        self.open(keyword.start, Opening::Binding(keyword, earlier, Binder { name, bytes, annotation: Vec::new() }));
        Ok(())
    }

    /// After a binding comes another, for which a new line will do in place of the `;`, or else the body.
    fn go_on_with_let(&mut self, keyword: Range<usize>, bindings: Vec<(Binder, Term)>) -> Result<(), Unread> {
        let has_semicolon = self.tokens.take_if(Kind::Semicolon);
        if self.tokens.kind() == Kind::In {
            bindings.iter().try_for_each(|(binder, _)| self.tokens.check_bindable(binder, self.has_constants))?;
            (self.tokens.position, self.unclosed) = (self.tokens.position + 1, self.unclosed - 1);
            self.open(keyword.start, Opening::Body(bindings));
            return Ok(());
        } else if self.is_at_definition() || (has_semicolon && self.tokens.is_at_definition()) {
            return self.open_binding(keyword, bindings);
        } else if !has_semicolon && !matches!(self.tokens.kind(), Kind::End | Kind::Close) {
            return Err(self.tokens.misplaced());
        }
        let help = "an abbreviation for later terms is `let name = term`, with no `;`";
        Err(self.tokens.fault("this `let` has no `in`", self.tokens.source.span(keyword), Some(help)))
    }

    fn close_bracket(&mut self, open: Range<usize>) -> Result<(), Unread> {
        let (opener, place) = (&self.tokens.source.text()[open.clone()], self.tokens.source.span(open));
        match self.tokens.kind() {
            Kind::Close if self.tokens.text() == if opener == "(" { ")" } else { "]" } => {
                (self.tokens.position, self.unclosed) = (self.tokens.position + 1, self.unclosed - 1);
                Ok(())
            }
            Kind::Close => {
                Err(self.tokens.fault(&format!("this `{opener}` is closed by `{}`", self.tokens.text()), place, None))
            }
            Kind::Stray | Kind::Equals | Kind::Colon | Kind::Dot | Kind::Arrow | Kind::FatArrow => {
                Err(self.tokens.misplaced())
            }
            _ => Err(self.tokens.fault(&format!("this `{opener}` is never closed"), place, None)),
        }
    }

    fn apply_to(&mut self, operand: Term, start: usize) {
        self.frame.so_far = Some(match self.frame.so_far.take() {
            Some((operator, start)) => {
                (self.placed(Shape::Application(operator, operand), start, Labels::default()), start)
            }
            None => (operand, start),
        });
    }

    fn abstraction(&mut self, Binder { name, bytes, annotation }: Binder, body: Term, start: usize) -> Term {
        if (2..=6).contains(&name.as_str().chars().count()) && name.as_str().chars().all(char::is_alphabetic) {
            self.suspects.push(Suspect::Letters(name.clone(), body.clone(), self.tokens.source.span(bytes)));
        }
        match annotation.is_empty() {
            true => Term::abstraction(name, body),
            false => self.placed(Shape::Abstraction(name, body), start, Labels { annotation, ..Labels::default() }),
        }
    }

    fn placed(&self, shape: Shape, start: usize, labels: Labels) -> Term {
        Term::new(
            shape,
            self.tokens.keeps_places.then(|| Rc::new(Labels { place: self.tokens.since(start), ..labels })),
        )
    }
}
