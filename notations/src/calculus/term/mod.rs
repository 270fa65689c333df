//! Terms. They never change, so they share their parts, and each node keeps what would be slow to work out.

mod name;
mod constant;
mod redex;
mod path;
mod rebuild;
mod likeness;

use std::rc::Rc;

pub(crate) use constant::{Constant, Operator, is_numeral};
use funarg_shared::Span;
pub use name::Name;
pub use path::{Path, Turn};
pub(crate) use rebuild::Plan;
pub(crate) use redex::Redex;
use rpds::RedBlackTreeSet;

use super::limits::{Halt, Meter};

/// What a node takes, with its share of the allocator's records.
pub(crate) const NODE_BYTES: u64 = 96;
/// What each character of a term takes, when the term is compiled or printed.
const BYTES_PER_CHARACTER: u64 = 8;

/// A term of the lambda calculus.
#[derive(Clone)]
pub struct Term(Rc<Node>);

pub(crate) enum Shape {
    Variable(Name),
    Constant(Constant),
    Abstraction(Name, Term),
    Application(Term, Term),
}

struct Node {
    shape: Shape,
    free: RedBlackTreeSet<Name>,
    length: u64,
    skeleton: u32,
    has_redex: bool,
    labels: Option<Rc<Labels>>,
}

/// What is noted on a node, and makes no difference to which term it is.
#[derive(Clone, Default)]
pub(crate) struct Labels {
    /// Where it is written.
    pub place: Span,
    /// The type that is written on its parameter, in postfix order.
    pub annotation: Vec<TypeToken>,
    /// Under call by need, all the copies of one operand have one number.
    pub share: Option<u64>,
}

#[derive(Clone)]
pub(crate) enum TypeToken {
    Named(Name),
    Arrow,
}

impl Term {
    pub(crate) fn variable(name: Name) -> Term {
        Term::new(Shape::Variable(name), None)
    }

    pub(crate) fn constant(constant: Constant) -> Term {
        Term::new(Shape::Constant(constant), None)
    }

    pub(crate) fn abstraction(parameter: Name, body: Term) -> Term {
        Term::new(Shape::Abstraction(parameter, body), None)
    }

    pub(crate) fn application(operator: Term, operand: Term) -> Term {
        Term::new(Shape::Application(operator, operand), None)
    }

    pub(crate) fn new(shape: Shape, labels: Option<Rc<Labels>>) -> Term {
        let mixed = |left: u32, right: u32| (left.rotate_left(13) ^ right).wrapping_mul(0x9e37_79b1).rotate_left(7);
        let (free, length, skeleton, has_inner_redex) = match &shape {
            Shape::Variable(name) => {
                (RedBlackTreeSet::new().insert(name.clone()), name.as_str().len() as u64, 1, false)
            }
            Shape::Constant(constant) => (RedBlackTreeSet::new(), constant.length(), 2, false),
            Shape::Abstraction(parameter, Term(body)) => {
                let length = body.length.saturating_add(parameter.as_str().len() as u64 + 2);
                (body.free.remove(parameter), length, mixed(3, body.skeleton), body.has_redex)
            }
            Shape::Application(Term(operator), Term(operand)) => (
                union(&operator.free, &operand.free),
                operator.length.saturating_add(operand.length).saturating_add(2),
                mixed(operator.skeleton, operand.skeleton),
                operator.has_redex || operand.has_redex,
            ),
        };
        let has_redex = has_inner_redex || Redex::of(&shape).is_some();
        Term(Rc::new(Node { shape, free, length, skeleton, has_redex, labels }))
    }

    /// Looks like the variable `name`, but has the free names of `operand`. To substitute it only renames.
    pub(crate) fn stand_in(name: &Name, operand: &Term) -> Term {
        let mut stand_in = Term::variable(name.clone());
        Rc::get_mut(&mut stand_in.0).into_iter().for_each(|node| node.free = operand.0.free.clone());
        stand_in
    }

    /// A node of another `shape`, with the labels of this one.
    pub(crate) fn reshaped(&self, shape: Shape) -> Term {
        Term::new(shape, self.0.labels.clone())
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(crate) fn labels(&self) -> Option<&Labels> {
        self.0.labels.as_deref()
    }

    pub(crate) fn has_free(&self, name: &Name) -> bool {
        self.0.free.contains(name)
    }

    /// Its free names, in the order of their spellings.
    pub fn free_names(&self) -> impl Iterator<Item = &Name> {
        self.0.free.iter()
    }

    /// Whether some part of it is a β or δ redex.
    pub fn has_redex(&self) -> bool {
        self.0.has_redex
    }

    /// About how many characters it takes to write. With sharing, that can be far more than its nodes.
    pub fn length(&self) -> u64 {
        self.0.length
    }

    /// A hash that pays no heed to names.
    pub(crate) fn skeleton(&self) -> u32 {
        self.0.skeleton
    }

    /// Tells this node from all others, for as long as it lives.
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Itself, if there is memory to write it out.
    pub(super) fn fitting(self, meter: &Meter<'_>) -> Result<Term, Halt> {
        meter.room_beside(self.length().saturating_mul(BYTES_PER_CHARACTER)).map(|_| self)
    }

    /// The memory that the `roots` take, with what they share counted once.
    pub(crate) fn weight<'t>(roots: impl Iterator<Item = &'t Term>) -> u64 {
        let (mut pending, mut shared, mut bytes) = (Vec::from_iter(roots), rustc_hash::FxHashSet::default(), 0);
        while let Some(term) = pending.pop() {
            if Rc::strong_count(&term.0) == 1 || shared.insert(term.address()) {
                bytes += NODE_BYTES + if let Shape::Constant(constant) = term.shape() { constant.length() } else { 0 };
                pending.extend(term.parts());
            }
        }
        bytes
    }
}

fn union(one: &RedBlackTreeSet<Name>, other: &RedBlackTreeSet<Name>) -> RedBlackTreeSet<Name> {
    let (mut larger, smaller) = if one.size() < other.size() { (other.clone(), one) } else { (one.clone(), other) };
    match smaller.size() {
        0 => {}
        // The commonest case, for which an iterator would cost more than all the rest.
        1 if smaller.first().is_some_and(|only| larger.contains(only)) => {}
        _ => smaller.iter().for_each(|name| {
            if !larger.contains(name) {
                larger.insert_mut(name.clone());
            }
        }),
    }
    larger
}

/// The compiler's own way would recurse as deep as the term.
impl Drop for Term {
    fn drop(&mut self) {
        let hollowed = |term: &mut Term| {
            Rc::get_mut(&mut term.0).map(|node| std::mem::replace(&mut node.shape, Shape::Constant(Constant::If)))
        };
        let (mut shape, mut waiting) = (hollowed(self), Vec::new());
        while let Some(next) = shape.take().or_else(|| waiting.pop()) {
            match next {
                Shape::Abstraction(_, mut body) => shape = hollowed(&mut body),
                Shape::Application(mut operator, mut operand) => {
                    shape = hollowed(&mut operator);
                    // If the two are one node, the second may now be its only owner.
                    drop(operator);
                    waiting.extend(hollowed(&mut operand));
                }
                Shape::Variable(_) | Shape::Constant(_) => {}
            }
        }
    }
}
