//! A stored value, as nodes and as text. A node is a line: its number, its kind, and its items.
//!
//! ```text
//! "lexical" "memo" #0
//! 0 pair |a| #1
//! 1 pair 2 #0
//! ```

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Field {
    Link(usize),
    /// A number, a marker or a flag.
    Word(Box<str>),
    Symbol(Box<str>),
    Text(Box<str>),
}

impl Field {
    pub fn word(word: impl ToString) -> Field {
        Field::Word(word.to_string().into())
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub kind: Box<str>,
    pub fields: Vec<Field>,
}

/// What a suspension becomes once it has a value. It is never written.
pub(super) const FORCED: &str = "forced";

#[derive(Debug)]
pub(super) struct Graph {
    pub interpreter: Box<str>,
    pub dialect: Box<str>,
    pub root: Field,
    pub lines: Vec<Line>,
}

impl Graph {
    /// `field`, or the value of the suspension that it links to.
    pub fn settled<'g>(&'g self, field: &'g Field) -> &'g Field {
        match field {
            Field::Link(node) if *self.lines[*node].kind == *FORCED => &self.lines[*node].fields[0],
            _ => field,
        }
    }

    /// The nodes that the root reaches, nearest first.
    pub fn reached(&self) -> Vec<usize> {
        let (mut order, mut is_reached) = (Vec::new(), vec![false; self.lines.len()]);
        let (mut fields, mut next) = (std::slice::from_ref(&self.root), 0);
        loop {
            for field in fields {
                if let Field::Link(node) = *self.settled(field) {
                    order.extend((!std::mem::replace(&mut is_reached[node], true)).then_some(node));
                }
            }
            let Some(&node) = order.get(next) else { return order };
            (fields, next) = (&self.lines[node].fields, next + 1);
        }
    }

    /// `None` if this is not such a text.
    pub fn read(text: &str) -> Option<Graph> {
        let mut rows = text.lines().map(fields_of);
        let [Field::Text(interpreter), Field::Text(dialect), root] = <[Field; 3]>::try_from(rows.next()??).ok()? else {
            return None;
        };
        let lines = rows.enumerate().map(|(number, row)| {
            let mut fields = row?.into_iter();
            match (fields.next()?, fields.next()?) {
                (own, Field::Word(kind)) if own == Field::word(number) && *kind != *FORCED => {
                    Some(Line { kind, fields: fields.collect() })
                }
                _ => None,
            }
        });
        let lines: Vec<Line> = lines.collect::<Option<_>>()?;
        let leads_somewhere = |field: &Field| !matches!(field, Field::Link(node) if *node >= lines.len());
        let is_whole = lines.iter().flat_map(|line| &line.fields).chain([&root]).all(leads_somewhere);
        is_whole.then_some(Graph { interpreter, dialect, root, lines })
    }
}

/// It leaves out the nodes that are no longer reached.
impl fmt::Display for Graph {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = self.reached();
        let numbers: FxHashMap<usize, usize> = order.iter().copied().zip(0..).collect();
        let write = |out: &mut fmt::Formatter<'_>, field: &Field| match self.settled(field) {
            Field::Link(node) => write!(out, " #{}", numbers[node]),
            Field::Word(word) => write!(out, " {word}"),
            Field::Symbol(spelling) => write!(out, " {}", enclosed(spelling, '|')),
            Field::Text(text) => write!(out, " {}", enclosed(text, '"')),
        };
        write!(out, "{} {}", enclosed(&self.interpreter, '"'), enclosed(&self.dialect, '"'))?;
        write(out, &self.root)?;
        for (number, &node) in order.iter().enumerate() {
            write!(out, "\n{number} {}", self.lines[node].kind)?;
            self.lines[node].fields.iter().try_for_each(|field| write(out, field))?;
        }
        out.write_char('\n')
    }
}

/// With no blank inside, so that a line splits at its blanks.
fn enclosed(text: &str, mark: char) -> String {
    let mut written = String::from(mark);
    for character in text.chars() {
        match character.is_whitespace() || character.is_control() || ['\\', '\u{feff}'].contains(&character) {
            true => _ = write!(written, "\\{:x};", u32::from(character)),
            false => written.push(character),
        }
    }
    written.push(mark);
    written
}

fn unescaped(written: &str) -> Option<Box<str>> {
    let mut stretches = written.split('\\');
    let mut text = stretches.next()?.to_owned();
    for stretch in stretches {
        let (code, rest) = stretch.split_once(';')?;
        text.push(char::from_u32(u32::from_str_radix(code, 16).ok()?)?);
        text += rest;
    }
    Some(text.into())
}

fn fields_of(line: &str) -> Option<Vec<Field>> {
    let field = |word: &str| {
        Some(match word.chars().next()? {
            '#' => Field::Link(word[1..].parse().ok()?),
            '|' => Field::Symbol(unescaped(word[1..].strip_suffix('|')?)?),
            '"' => Field::Text(unescaped(word[1..].strip_suffix('"')?)?),
            _ => Field::word(word),
        })
    };
    line.split(' ').map(field).collect()
}
