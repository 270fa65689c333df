//! A way of passing parameters, as a decision that goes with any rule of scope.

use super::Scope;
use crate::code::{Code, Manner, Node, Slot, Step, Storage};
use crate::data::Value;
use crate::forms::{Expr, Mode};
use crate::instructions::CellId;
use crate::library::internal;

/// A way of passing parameters. It has no say on local variables, on primitives, or on where a name is found.
pub trait Passing: Sync {
    /// What it is called.
    fn word(&self) -> &'static str;

    /// What the call gives the parameter.
    fn hand_over(&self, operand: Argument<'_>, scope: &mut Scope<'_>) -> Code;

    /// Is offered the code that copies the parameter back to its operand's place, to put among all that is done once
    /// the result has been computed. The parameters have their turns from left to right.
    fn on_return(&self, _copy_back: Code, _done_on_return: &mut Vec<Code>) {}

    /// Whether it uses [`Argument::as_if_written_at_each_use`], for which the locals must be kept track of.
    fn lets_locals_capture(&self) -> bool {
        false
    }
}

/// An operand, for a [`Passing`] to hand over.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub(super) expr: &'a Expr,
    /// A procedure that finds its place or else its value, given the locals that capture its names. With that it is
    /// translated once, however many ways it may be passed.
    pub(super) evaluator: Option<Slot>,
}

impl Argument<'_> {
    /// Its value, now.
    pub fn value(self, scope: &mut Scope<'_>) -> Code {
        let mut value = match self.evaluator {
            Some(_) => {
                let found = self.found(None, scope);
                scope.read_found(self.expr, found)
            }
            None => scope.translate(self.expr),
        };
        value = scope.own_copy(value, self.expr);
        scope.as_operand(self.expr, value)
    }

    /// Its place, found now. The parameter stands for that, or if there is none, gets its value.
    pub fn place(self, scope: &mut Scope<'_>) -> Code {
        let found = self.found(None, scope);
        let found = scope.watch_place(self.expr, found);
        scope.as_operand(self.expr, found)
    }

    /// Each use of the parameter finds its place or its value anew, with the bindings of the call.
    pub fn at_each_use(self, scope: &mut Scope<'_>) -> Code {
        self.put_off(None, Vec::new(), scope)
    }

    /// The same, but the local variables at the use come before those bindings.
    pub fn as_if_written_at_each_use(self, scope: &mut Scope<'_>) -> Code {
        let mut steps = Vec::new();
        let locals = scope.hold(Code::nil(), &mut steps);
        self.put_off(Some(locals), steps, scope)
    }

    /// For a parameter that is `copied` to an element: has that element found again on return.
    #[doc(hidden)]
    pub fn found_again_on_return(self, copied: Code, scope: &mut Scope<'_>) -> Code {
        Code::native(internal::REDIRECT, vec![copied, self.at_each_use(scope)])
    }

    fn put_off(self, locals: Option<Slot>, mut steps: Vec<Step>, scope: &mut Scope<'_>) -> Code {
        let span = self.expr.span;
        let chain = scope.hold(Code::native(internal::CHAIN, Vec::new()), &mut steps);
        let found = scope.rationed_operand(self.expr, |scope| {
            let found = self.found(locals, scope);
            let found = scope.watch_place(self.expr, found);
            scope.as_operand(self.expr, found)
        });
        let body = Code::block(vec![Step::Rebind(CellId::CHAIN, Code::slot(chain))], found);
        let inbox = locals.map_or_else(Code::nil, |locals| Code::new(Node::Locate(Storage::Slot(locals)), span));
        let parcel = Code::native(internal::FOR_EACH_USE, vec![body.at(span).suspended_afresh(), inbox]);
        scope.lend(Code::block(steps, parcel))
    }

    fn found(self, locals: Option<Slot>, scope: &mut Scope<'_>) -> Code {
        let capturing = locals.map(Code::slot);
        match self.evaluator {
            Some(evaluator) => {
                let (operator, operands) = (Code::slot(evaluator), vec![capturing.unwrap_or_else(Code::nil)]);
                Code::new(Node::Call { operator, operands, manner: Manner::Plain }, self.expr.span)
            }
            None => scope.captured_by(capturing, self.expr),
        }
    }
}

/// The ways of passing that one program has.
#[derive(Default)]
pub(crate) struct Passings {
    /// The interpreter's own comes first, if it has one.
    pub all: Vec<&'static dyn Passing>,
    pub usual: Option<usize>,
    /// The modes of each procedure's parameters.
    pub signatures: Vec<Vec<Mode>>,
    /// Every procedure is the program's own, and an array is a value.
    pub is_for_blocks: bool,
    /// Some parameter has a way of passing written on it.
    pub some_are_written: bool,
}

impl Passings {
    pub fn starting_with(usual: Option<&'static dyn Passing>) -> Passings {
        Passings { all: Vec::from_iter(usual), usual: usual.map(|_| 0), ..Passings::default() }
    }

    /// Whether operands are handed over at all.
    pub fn are_in_use(&self) -> bool {
        self.is_for_blocks || !self.all.is_empty()
    }

    pub fn let_locals_capture(&self) -> bool {
        self.all.iter().any(|passing| passing.lets_locals_capture())
    }

    /// Among blocks a local shares the frame of the call, so this is also how a parameter is told from one.
    pub fn word_for(&self, number: Option<usize>) -> Option<&'static str> {
        number.map(|number| self.all[number].word()).or(self.is_for_blocks.then_some("value"))
    }

    /// The number of one that is written on a parameter.
    pub fn number(&mut self, passing: &'static dyn Passing) -> usize {
        self.some_are_written = true;
        self.all.iter().position(|known| known.word() == passing.word()).unwrap_or_else(|| {
            self.all.push(passing);
            self.all.len() - 1
        })
    }

    pub fn signature(&mut self, modes: &[Mode]) -> u32 {
        // Looking further back would only save a little room.
        let recent = self.signatures.len().saturating_sub(64);
        let known = self.signatures[recent..].iter().position(|known| known == modes);
        known.map_or_else(
            || {
                self.signatures.push(modes.to_vec());
                self.signatures.len() - 1
            },
            |offset| recent + offset,
        ) as u32
    }
}

impl Code {
    pub(super) fn count(number: usize) -> Code {
        Code::constant(Value::count(number))
    }
}
