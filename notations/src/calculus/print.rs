//! From a term to text, with few parentheses. It reads back as the same term.

use std::fmt::{self, Write};
use std::ops::Range;

use funarg_shared::Options;
use rpds::{RedBlackTreeMap, RedBlackTreeSet};

use super::limits::{Halt, Meter};
use super::term::{Constant, Name, Operator, Path, Plan, Shape, Term, Turn};
use super::vocabulary::Vocabulary;

/// How an abstraction is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `λx y. x`
    Greek,
    /// `\x y. x`
    Ascii,
    /// `\x y -> x`
    Elsa,
}

/// A term as text.
pub struct Printed {
    /// The whole.
    pub text: String,
    /// The bytes of each part that was to be marked, from the left.
    pub marked: Vec<Range<usize>>,
}

enum Task<'t> {
    Text(&'static str),
    /// The end of the marked part that starts at this byte.
    Unmark(usize),
    Part(Part<'t>),
}

struct Part<'t> {
    term: &'t Term,
    /// How it has been reached, unless it is the whole.
    turn: Option<Turn>,
    /// What is left of the paths that lead into it.
    marks: Vec<&'t [Turn]>,
    /// It is the operator of a marked redex, and so must be seen.
    is_applied: bool,
    /// The abbreviations whose names mean something else here.
    hidden: RedBlackTreeSet<&'t Name>,
}

impl<'t> Part<'t> {
    fn inner(&self, turn: Turn, term: &'t Term) -> Part<'t> {
        let marks = self.marks.iter().filter_map(|path| path.strip_prefix(&[turn])).collect();
        let is_applied = turn == Turn::Operator && self.is_marked();
        Part { term, turn: Some(turn), marks, is_applied, hidden: self.hidden.clone() }
    }

    fn is_marked(&self) -> bool {
        self.marks.iter().any(|path| path.is_empty())
    }

    fn abbreviation<'v>(&self, vocabulary: Option<&'v Vocabulary>) -> Option<&'v Name> {
        let name = vocabulary.filter(|_| self.marks.is_empty() && !self.is_applied)?.origin_of(self.term)?;
        (!self.hidden.contains(name)).then_some(name)
    }

    fn needs_parentheses(&self) -> bool {
        match (self.term.shape(), self.turn) {
            (Shape::Abstraction(..), turn) => matches!(turn, Some(Turn::Operator | Turn::Operand)),
            // `f = 1` would be an abbreviation.
            (Shape::Application(..) | Shape::Constant(Constant::Operator(Operator::Equal)), turn) => {
                turn == Some(Turn::Operand)
            }
            (Shape::Variable(_) | Shape::Constant(_), _) => false,
        }
    }
}

impl Term {
    /// All of it.
    pub fn text(&self, spelling: Spelling) -> String {
        self.printed(spelling, &[], None).text
    }

    /// With the parts at these paths marked. Any other that is still just what an abbreviation stood for has its name.
    pub fn printed(&self, spelling: Spelling, marks: &[Path], vocabulary: Option<&Vocabulary>) -> Printed {
        let is_abbreviation = |name: &&Name| vocabulary.is_some_and(|vocabulary| vocabulary.defines(name));
        let (marks, hidden) =
            (marks.iter().map(Vec::as_slice).collect(), self.free_names().filter(is_abbreviation).collect());
        let mut tasks = vec![Task::Part(Part { term: self, turn: None, marks, is_applied: false, hidden })];
        let (mut text, mut marked) = (String::new(), Vec::new());
        while let Some(task) = tasks.pop() {
            let mut part = match task {
                Task::Text(piece) => {
                    text += piece;
                    continue;
                }
                Task::Unmark(start) => {
                    marked.push(start..text.len());
                    continue;
                }
                Task::Part(part) => part,
            };
            if let Some(name) = part.abbreviation(vocabulary) {
                text += name.as_str();
                continue;
            } else if part.needs_parentheses() {
                text.push('(');
                tasks.push(Task::Text(")"));
            }
            tasks.extend(part.is_marked().then_some(Task::Unmark(text.len())));
            match part.term.shape() {
                Shape::Variable(name) => text += name.as_str(),
                Shape::Constant(constant) => _ = write!(text, "{constant}"),
                Shape::Application(operator, operand) => {
                    let (operator, operand) =
                        (part.inner(Turn::Operator, operator), part.inner(Turn::Operand, operand));
                    tasks.extend([Task::Part(operand), Task::Text(" "), Task::Part(operator)]);
                }
                Shape::Abstraction(..) => {
                    let mut separator = if spelling == Spelling::Greek { "λ" } else { "\\" };
                    while let Shape::Abstraction(parameter, body) = part.term.shape() {
                        text.extend([std::mem::replace(&mut separator, " "), parameter.as_str()]);
                        part = part.inner(Turn::Body, body);
                        Some(parameter)
                            .filter(is_abbreviation)
                            .into_iter()
                            .for_each(|name| part.hidden.insert_mut(name));
                        if part.is_marked() || part.abbreviation(vocabulary).is_some() {
                            break;
                        }
                    }
                    text += if spelling == Spelling::Elsa { " -> " } else { ". " };
                    tasks.push(Task::Part(part));
                }
            }
        }
        Printed { text, marked }
    }

    /// With its parameters called `a`, `b` and so on from the outside in, so that terms which are alike print alike.
    pub fn with_plain_names(&self, options: &Options) -> Result<Term, Halt> {
        let mut plain: Vec<Term> = Vec::new();
        let mut unused =
            (0..).map(lettered).map(|name| Name::new(&name)).filter(|name| !self.has_free(name)).map(Term::variable);
        let mut unlimited = options.clone();
        unlimited.max_steps = None;
        let outermost: (usize, RedBlackTreeMap<Name, usize>) = Default::default();
        self.rebuilt(outermost, &mut Meter::new(&unlimited), |term, (depth, levels)| match term.shape() {
            Shape::Variable(name) => Plan::Become(levels.get(name).map_or(term, |&level| &plain[level]).clone()),
            Shape::Abstraction(parameter, _) => {
                plain.extend(unused.by_ref().take(usize::from(plain.len() == depth)));
                let name = plain[depth].free_names().next().unwrap_or(parameter).clone();
                Plan::Rename(name, (depth + 1, levels.insert(parameter.clone(), depth)))
            }
            Shape::Constant(_) | Shape::Application(..) => Plan::Enter((depth, levels)),
        })
    }
}

/// `a` to `z`, and then `a1` and so on.
pub(super) fn lettered(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    if number < 26 { letter.to_string() } else { format!("{letter}{}", number / 26) }
}

impl fmt::Debug for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text(Spelling::Ascii))
    }
}
