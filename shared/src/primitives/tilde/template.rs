//! Reading a format into its texts and its directives.

use std::iter::Peekable;
use std::str::Chars;

use crate::error::{Error, ErrorKind, Result};

/// Directives are read, obeyed and dropped by recursion.
pub(super) const DEEPEST: usize = 64;

pub(super) enum Segment {
    Text(String),
    Directive(Directive),
}

#[derive(Clone, Copy)]
pub(super) enum Parameter {
    Omitted,
    Number(i64),
    Character(char),
    /// `v`: the next operand.
    Operand,
    /// `#`: how many operands are left.
    Remaining,
}

#[derive(Default)]
pub(super) struct Directive {
    /// In lower case.
    pub letter: char,
    pub parameters: Vec<Parameter>,
    pub colon: bool,
    pub at: bool,
    /// For one that has an end, what is between its `~;`s.
    pub clauses: Vec<Vec<Segment>>,
    /// The last of those, and its end, had a colon.
    pub separator_has_colon: bool,
    pub end_has_colon: bool,
}

pub(super) fn malformed(problem: &str) -> Error {
    Error::new(ErrorKind::Type, format!("this format {problem}"))
}

pub(super) fn read(format: &str) -> Result<Vec<Segment>> {
    match clause(&mut format.chars().peekable(), 0)? {
        (parts, None) => Ok(parts),
        (_, Some(stray)) => Err(malformed(&format!("has a stray `~{}`", stray.letter))),
    }
}

/// Also gives the directive that has ended it.
fn clause(rest: &mut Peekable<Chars<'_>>, depth: usize) -> Result<(Vec<Segment>, Option<Directive>)> {
    let mut parts = Vec::new();
    loop {
        parts.push(Segment::Text(std::iter::from_fn(|| rest.next_if(|&next| next != '~')).collect()));
        if rest.next().is_none() {
            return Ok((parts, None));
        }
        let mut directive = directive(rest)?;
        match directive.letter {
            ';' | ')' | ']' | '}' | '>' => return Ok((parts, Some(directive))),
            '(' | '[' | '{' | '<' if depth == DEEPEST => return Err(malformed("is nested too deeply")),
            '(' | '[' | '{' | '<' => clauses(&mut directive, rest, depth + 1)?,
            '\n' => while rest.next_if(|&next| !directive.colon && matches!(next, ' ' | '\t')).is_some() {},
            _ => {}
        }
        parts.push(Segment::Directive(directive));
    }
}

fn clauses(opening: &mut Directive, rest: &mut Peekable<Chars<'_>>, depth: usize) -> Result<()> {
    loop {
        let (parts, end) = clause(rest, depth)?;
        opening.clauses.push(parts);
        match end.map(|end| (opening.letter, end.letter, end.colon)) {
            Some(('[' | '<', ';', colon)) => opening.separator_has_colon = colon,
            Some(('(', ')', colon) | ('[', ']', colon) | ('{', '}', colon) | ('<', '>', colon)) => {
                opening.end_has_colon = colon;
                return Ok(());
            }
            _ => return Err(malformed(&format!("never closes its `~{}`", opening.letter))),
        }
    }
}

/// What follows a tilde.
fn directive(rest: &mut Peekable<Chars<'_>>) -> Result<Directive> {
    let mut directive = Directive::default();
    while directive.parameters.is_empty() || rest.next_if_eq(&',').is_some() {
        let digits: String =
            std::iter::from_fn(|| rest.next_if(|&next| next.is_ascii_digit() || next == '-' || next == '+')).collect();
        directive.parameters.push(match rest.next_if(|next| digits.is_empty() && "'vV#".contains(*next)) {
            Some('\'') => rest.next().map_or(Parameter::Omitted, Parameter::Character),
            Some('#') => Parameter::Remaining,
            Some(_) => Parameter::Operand,
            None if digits.is_empty() => Parameter::Omitted,
            None => Parameter::Number(digits.parse().map_err(|_| malformed(&format!("has the parameter {digits}")))?),
        });
    }
    while let Some(mark) = rest.next_if(|&next| next == ':' || next == '@') {
        *(if mark == ':' { &mut directive.colon } else { &mut directive.at }) = true;
    }
    directive.letter = rest.next().ok_or_else(|| malformed("ends in the middle of a directive"))?.to_ascii_lowercase();
    Ok(directive)
}
