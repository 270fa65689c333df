//! The reader's place in a file, and what it says when something is wrong there.

use std::ops::Range;

use funarg_shared::tools::rejection;
use funarg_shared::{Error, ErrorKind, Source, Span};
use rustc_hash::FxHashMap;

use super::scan::{Kind, Layout, Token, scan};
use crate::calculus::term::{Name, Term};
use crate::scanning::check_size;

/// A file with more than this many would take more memory to read than a run may have by default.
const MOST_TOKENS: usize = 6_000_000;

/// Why a file cannot be read.
pub struct Unread {
    /// What is wrong, and where.
    pub error: Error,
    /// The text merely stopped too soon, so more of it could put things right.
    pub is_unfinished: bool,
}

pub(super) struct Tokens<'s> {
    pub source: &'s Source,
    pub layout: Layout,
    pub all: Vec<Token>,
    pub position: usize,
    /// Whether terms are to say where they are written.
    pub keeps_places: bool,
    /// One node serves for each use of a name.
    variables: FxHashMap<&'s str, Term>,
}

impl<'s> Tokens<'s> {
    pub fn new(source: &'s Source, layout: Layout) -> Result<Tokens<'s>, Unread> {
        let too_large = |error: Error| Unread { error, is_unfinished: false };
        check_size(source).map_err(too_large)?;
        let mut all = scan(source.text(), layout);
        all.retain(|token| token.kind != Kind::Comment);
        if all.len() > MOST_TOKENS {
            let message = format!("a file may hold at most {MOST_TOKENS} names and marks");
            return Err(too_large(rejection(ErrorKind::Limit, &message, source.span(0..0), None)));
        }
        Ok(Tokens {
            source,
            layout,
            all,
            position: 0,
            keeps_places: layout == Layout::Lines,
            variables: FxHashMap::default(),
        })
    }

    /// The token so many places on. `End` goes on for ever.
    pub fn ahead(&self, places: usize) -> &Token {
        &self.all[(self.position + places).min(self.all.len() - 1)]
    }

    pub fn kind(&self) -> Kind {
        self.ahead(0).kind
    }

    pub fn text(&self) -> &'s str {
        &self.source.text()[self.bytes()]
    }

    pub fn bytes(&self) -> Range<usize> {
        self.ahead(0).bytes.clone()
    }

    pub fn span(&self) -> Span {
        self.source.span(self.bytes())
    }

    /// From the byte `start` to the end of the last token that was taken.
    pub fn since(&self, start: usize) -> Span {
        self.source.span(start..self.position.checked_sub(1).map_or(start, |last| self.all[last].bytes.end.max(start)))
    }

    /// Whether `name =` stands here.
    pub fn is_at_definition(&self) -> bool {
        self.kind() == Kind::Word && self.ahead(1).kind == Kind::Equals && self.ahead(1).start_of_line.is_none()
    }

    /// Whether the last token that was taken starts at the byte `start`.
    pub fn is_one_atom_since(&self, start: usize) -> bool {
        self.position.checked_sub(1).is_some_and(|last| self.all[last].bytes.start == start)
    }

    pub fn take_if(&mut self, kind: Kind) -> bool {
        let is_there = self.kind() == kind;
        self.position += usize::from(is_there);
        is_there
    }

    /// `what` completes "must stand here".
    pub fn expect(&mut self, kind: Kind, what: &str) -> Result<(), Unread> {
        if self.take_if(kind) { Ok(()) } else { Err(self.lacking(what)) }
    }

    pub fn name(&mut self, what: &str) -> Result<(Name, Span), Unread> {
        let name = (Name::new(self.text()), self.span());
        self.expect(Kind::Word, what).map(|()| name)
    }

    pub fn variable(&mut self) -> Term {
        let spelling = self.text();
        self.position += 1;
        self.variables.entry(spelling).or_insert_with(|| Term::variable(Name::new(spelling))).clone()
    }

    pub fn lacking(&self, what: &str) -> Unread {
        match self.kind() {
            Kind::End => {
                let last = self.position.checked_sub(1).map_or(0..0, |last| self.all[last].bytes.clone());
                self.fault(&format!("{what} must follow"), self.source.span(last), None)
            }
            Kind::Stray => self.misplaced(),
            _ => self.fault(&format!("{what} must stand here, and not `{}`", self.text()), self.span(), None),
        }
    }

    /// For a token that fits nowhere.
    pub fn misplaced(&self) -> Unread {
        let (text, is_lines) = (self.text(), self.layout == Layout::Lines);
        let (message, help) = match self.kind() {
            Kind::Stray if text == "{-" => ("this comment is never closed".to_owned(), None),
            Kind::Stray => (format!("`{}` is no part of a term", text.escape_debug()), None),
            Kind::Close => (format!("this `{text}` closes nothing"), None),
            Kind::Equals if is_lines => (
                "`=` cannot stand inside a term".to_owned(),
                Some("an abbreviation is `name = term`, on a line of its own; the constant `=` needs --constants"),
            ),
            Kind::Colon if is_lines => {
                ("`:` cannot stand here".to_owned(), Some("a file with `eval NAME :` is read with --check"))
            }
            Kind::Dot | Kind::Arrow | Kind::FatArrow => {
                (format!("this `{text}` belongs to no λ"), Some("an abstraction is written `λx. M` or `\\x. M`"))
            }
            _ => (format!("`{text}` cannot stand here"), None),
        };
        self.fault(&message, self.span(), help)
    }

    pub fn fault(&self, message: &str, place: Span, help: Option<&str>) -> Unread {
        Unread { error: rejection(ErrorKind::Syntax, message, place, help), is_unfinished: self.kind() == Kind::End }
    }
}
