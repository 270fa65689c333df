//! An interpreter's code: core forms with every question of discipline settled, in terms of the machine's mechanisms.

mod stamp;

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
pub(crate) use stamp::Stamp;

use crate::data::{Symbol, Value};
use crate::error::{Error, ErrorKind};
use crate::forms::{Form, Landing, deeper};
use crate::instructions::{Captured, CellId, Circumstances, Mould, NoteId};
use crate::library::{Arity, Mechanism, internal};
use crate::source::Span;

/// A piece of translated program, which gives a value when it runs.
///
/// What an interpreter is handed is good only for the form being translated. To return it for another is an error.
#[derive(Debug)]
pub struct Code {
    pub(crate) node: Box<Node>,
    pub(crate) span: Span,
    /// The translation that vouches for all of it, once it has been in an interpreter's hands.
    stamp: Option<Stamp>,
    /// Where recipes are kept, what a routine with this as its body is made from.
    pub(crate) source: Option<(Arc<Form>, Mould)>,
}

/// One half of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The first.
    Car,
    /// The second.
    Cdr,
}

/// A lexical variable or a temporary, numbered within one top-level form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slot(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label(pub usize);

#[derive(Debug)]
pub(crate) enum Node {
    Constant(Value),
    /// With a `name`, it is an error to find no value.
    Read {
        storage: Storage,
        name: Option<Symbol>,
        is_operator: bool,
    },
    /// Gives the value written.
    Write {
        storage: Storage,
        value: Code,
    },
    /// The variable itself, which code elsewhere can then read and write.
    Locate(Storage),
    /// The variable that is the name's first binding on the chain, or else the cell.
    SearchChain {
        name: Symbol,
        cell: CellId,
    },
    /// A clause with no body gives the value of its test.
    Cond {
        clauses: Vec<(Code, Option<Code>)>,
        otherwise: Code,
    },
    And(Vec<Code>),
    Block {
        steps: Vec<Step>,
        result: Code,
    },
    Go(Label),
    /// Binds its variables, and runs the body.
    Loop {
        label: Label,
        variables: Vec<(Slot, Code)>,
        /// It stands for a call, and so to enter it is a step.
        takes_step: bool,
        body: Code,
    },
    /// In tail position in a loop: binds its variables afresh, all at once, and runs the body again.
    Again {
        label: Label,
        values: Vec<Code>,
    },
    /// Gives what `body` does, or what a jump that lands here brings.
    Land {
        landing: Landing,
        tag: Code,
        body: Code,
    },
    /// Gives all the values of this code, as one object unless there is exactly one.
    AllValues(Code),
    Procedure(Box<Procedure>),
    Suspend {
        body: Code,
        remembered: bool,
    },
    /// Gives the new suspension that this code does, once an attempt has been made at it.
    Speculate {
        suspension: Code,
        budget: u32,
    },
    Force(Code),
    Call {
        operator: Code,
        operands: Vec<Code>,
        manner: Manner,
    },
    /// A native primitive with the right number of operands. `name` is what the program called it.
    Primitive {
        primitive: &'static str,
        name: Option<Symbol>,
        operands: Vec<Code>,
    },
    Select {
        part: Part,
        pair: Code,
        name: Option<Symbol>,
    },
    Fail(Error),
    /// Reports an event of a watched run. It has one operand or two.
    Note {
        note: NoteId,
        operands: Vec<Code>,
    },
    /// Only as a test: whether any of the ration in this cell is left.
    Ration(CellId),
    /// Reports the beginning of `code`, and its end unless it is a tail call.
    Watch {
        note: NoteId,
        may_be_tail: bool,
        code: Code,
    },
}

#[derive(Debug)]
pub(crate) enum Storage {
    Slot(Slot),
    /// `steady` if only top-level definitions ever write the cell, so that it is the same all through a call.
    Cell {
        cell: CellId,
        steady: bool,
    },
    /// The variable that this code gives.
    At(Code),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Manner {
    Plain,
    /// The operator may be a symbol, as for `funcall`.
    Designated,
    /// The call keeps its caller's frame even in tail position, so that an error in a built-in has a place to point to.
    Visible,
}

/// What a step binds lasts to the end of its block.
#[derive(Debug)]
pub(crate) enum Step {
    Run(Code),
    Let(Slot, Code),
    /// Saves what a value cell holds, and puts this there.
    Rebind(CellId, Code),
    /// Adds a binding to the front of the chain.
    Extend(Symbol, Code),
    Label(Label),
}

#[derive(Debug)]
pub(crate) struct Procedure {
    pub title: Option<Symbol>,
    pub arity: Arity,
    /// One for each parameter. A missing optional operand arrives as no value.
    pub parameters: Vec<Slot>,
    /// Holds the procedure itself during a call.
    pub own: Option<Slot>,
    /// Whether it can be handed variables as well as values.
    pub takes_variables: bool,
    /// Whether the bindings around it are in sight inside it.
    pub keeps_scope: bool,
    pub is_operand: bool,
    pub signature: Option<u32>,
    pub body: Code,
}

impl Code {
    pub(crate) fn new(node: Node, span: Span) -> Code {
        Code { node: Box::new(node), span, stamp: None, source: None }
    }

    pub(crate) fn stamped(mut self, stamp: &Stamp) -> Code {
        self.stamp = Some(stamp.clone());
        self
    }

    /// Whether it is made only of code with this stamp, and of what an interpreter can build without being handed any.
    pub(crate) fn belongs_to(&self, stamp: &Stamp) -> bool {
        let (mut next, mut pending) = (Some(self), Vec::new());
        while let Some(code) = next {
            match &code.stamp {
                Some(own) if own != stamp => return false,
                Some(_) => {}
                None => code.for_each_part(|part| pending.push(part)),
            }
            next = pending.pop();
        }
        true
    }

    pub(crate) fn constant(value: Value) -> Code {
        Code::new(Node::Constant(value), Span::NOWHERE)
    }

    /// Gives `nil`.
    pub fn nil() -> Code {
        Code::constant(Value::NIL)
    }

    /// Fails when it is reached.
    pub fn error(kind: ErrorKind, message: &str) -> Code {
        Code::new(Node::Fail(Error::new(kind, message)), Span::NOWHERE)
    }

    pub(crate) fn slot(slot: Slot) -> Code {
        Code::new(Node::Read { storage: Storage::Slot(slot), name: None, is_operator: false }, Span::NOWHERE)
    }

    pub(crate) fn set_slot(slot: Slot, value: Code) -> Code {
        Code::new(Node::Write { storage: Storage::Slot(slot), value }, Span::NOWHERE)
    }

    pub(crate) fn set_cell(cell: CellId, value: Code) -> Code {
        Code::new(Node::Write { storage: Storage::Cell { cell, steady: false }, value }, Span::NOWHERE)
    }

    pub(crate) fn block(steps: Vec<Step>, result: Code) -> Code {
        if steps.is_empty() { result } else { Code::new(Node::Block { steps, result }, Span::NOWHERE) }
    }

    pub(crate) fn choice(test: Code, then: Code, otherwise: Code) -> Code {
        Code::new(Node::Cond { clauses: vec![(test, Some(then))], otherwise }, Span::NOWHERE)
    }

    pub(crate) fn native(primitive: &'static str, operands: Vec<Code>) -> Code {
        Code::new(Node::Primitive { primitive, name: None, operands }, Span::NOWHERE)
    }

    /// Whether this, which may give no value at all, does so.
    pub(crate) fn lacks_value(self) -> Code {
        Code::native(internal::EQ, vec![self, Code::constant(Value::UNASSIGNED)])
    }

    /// Code with no position of its own takes that of the code around it.
    pub(crate) fn at(mut self, span: Span) -> Code {
        self.span = span.known().unwrap_or(self.span);
        self
    }

    pub(crate) fn as_constant(&self) -> Option<Value> {
        match *self.node {
            Node::Constant(value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn into_node(mut self) -> Node {
        std::mem::replace(&mut *self.node, Node::Constant(Value::NIL))
    }

    /// Runs this for its effect, and then gives what `next` does.
    pub fn then(self, next: Code) -> Code {
        Code::block(vec![Step::Run(self)], next)
    }

    /// Puts the evaluation off until it is forced, and then remembers the result.
    pub fn suspended(self) -> Code {
        self.suspend(true)
    }

    /// Puts the evaluation off, and does it again each time that it is forced.
    pub fn suspended_afresh(self) -> Code {
        self.suspend(false)
    }

    pub(crate) fn suspend(self, remembered: bool) -> Code {
        let span = self.span;
        match *self.node {
            Node::Constant(_) => self,
            Node::Procedure(_) if remembered => self,
            _ => Code::new(Node::Suspend { body: self, remembered }, span),
        }
    }

    /// If this makes a [suspension](Code::suspended), has that started at once. It is put aside again, as if it had never
    /// been started, at a fault, before an effect, and once it has made more calls and loop turns than the `budget`.
    pub fn started_at_once(self, budget: u32) -> Code {
        let span = self.span;
        match *self.node {
            Node::Suspend { remembered: true, .. } => Code::new(Node::Speculate { suspension: self, budget }, span),
            _ => self,
        }
    }

    /// Undoes that, and gives the budget if there was one.
    pub(crate) fn not_started(mut self) -> (Code, Option<u32>) {
        match &mut *self.node {
            Node::Speculate { suspension, budget } => (std::mem::replace(suspension, Code::nil()), Some(*budget)),
            _ => (self, None),
        }
    }

    /// Such code may give what the variable holds, and so make no suspension of its own.
    pub(crate) fn suspends_only_a_variable(&self) -> bool {
        match &*self.node {
            Node::Speculate { suspension, .. } => suspension.suspends_only_a_variable(),
            Node::Suspend { body, .. } => matches!(*body.node, Node::Read { storage: Storage::Slot(_), .. }),
            _ => false,
        }
    }

    /// Gives a value that is no suspension, by forcing one if need be.
    pub fn forced(mut self) -> Code {
        self.force_in_place();
        self
    }

    /// Moves the forcing down to where a suspension could come from, so that tests still turn into jumps.
    fn force_in_place(&mut self) {
        deeper(|| match &mut *self.node {
            Node::Constant(_) | Node::Procedure(_) | Node::Force(_) | Node::Primitive { .. } => {}
            Node::Go(_) | Node::Again { .. } | Node::Fail(_) => {}
            Node::Cond { clauses, otherwise } => {
                clauses.iter_mut().flat_map(|(_, body)| body).chain([otherwise]).for_each(Code::force_in_place);
            }
            Node::And(tests) => tests.iter_mut().for_each(Code::force_in_place),
            _ => {
                let unforced = std::mem::replace(self, Code::nil());
                self.span = unforced.span;
                *self.node = Node::Force(unforced);
            }
        });
    }

    /// The car or the cdr of what this gives, just as it is stored. Either is `nil` for `nil`.
    pub fn part(self, part: Part) -> Code {
        Code::new(Node::Select { part, pair: self, name: None }, Span::NOWHERE)
    }

    /// Hands what this gives to one of the [`mechanisms`](crate::mechanisms).
    pub fn through(self, mechanism: &'static Mechanism) -> Code {
        Code::native(mechanism.0, vec![self])
    }

    /// The code directly inside this.
    pub(crate) fn for_each_part<'c>(&'c self, mut visit: impl FnMut(&'c Code)) {
        match &*self.node {
            Node::Constant(_) | Node::SearchChain { .. } | Node::Go(_) | Node::Fail(_) | Node::Ration(_) => {}
            Node::Read { storage, .. } | Node::Locate(storage) => storage.location().into_iter().for_each(visit),
            Node::Write { storage, value } => [value].into_iter().chain(storage.location()).for_each(visit),
            Node::Cond { clauses, otherwise } => {
                clauses
                    .iter()
                    .flat_map(|(test, body)| [test].into_iter().chain(body))
                    .chain([otherwise])
                    .for_each(visit);
            }
            Node::Loop { variables, body, .. } => {
                variables.iter().map(|(_, first)| first).chain([body]).for_each(visit)
            }
            Node::And(parts)
            | Node::Again { values: parts, .. }
            | Node::Primitive { operands: parts, .. }
            | Node::Note { operands: parts, .. } => parts.iter().for_each(visit),
            Node::Block { steps, result } => steps.iter().filter_map(Step::code).chain([result]).for_each(visit),
            Node::Procedure(procedure) => visit(&procedure.body),
            Node::Land { tag, body, .. } => [tag, body].into_iter().for_each(visit),
            Node::Suspend { body: only, .. }
            | Node::Speculate { suspension: only, .. }
            | Node::Force(only)
            | Node::AllValues(only)
            | Node::Watch { code: only, .. }
            | Node::Select { pair: only, .. } => visit(only),
            Node::Call { operator, operands, .. } => [operator].into_iter().chain(operands).for_each(visit),
        }
    }
}

impl Storage {
    fn location(&self) -> Option<&Code> {
        match self {
            Storage::At(location) => Some(location),
            Storage::Slot(_) | Storage::Cell { .. } => None,
        }
    }
}

impl Step {
    pub fn code(&self) -> Option<&Code> {
        match self {
            Step::Run(code) | Step::Let(_, code) | Step::Rebind(_, code) | Step::Extend(_, code) => Some(code),
            Step::Label(_) => None,
        }
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        deeper(|| *self.node = Node::Constant(Value::NIL));
    }
}

/// A procedure with no free slots, ready to become instructions.
pub(crate) struct Unit {
    pub procedure: Procedure,
    /// For each slot, whether the result of forcing its content may replace that content.
    pub keeps_forced: Vec<bool>,
    pub passes_variables: bool,
    /// A call may return twice. Then a slot that is assigned must keep its latest value.
    pub may_reenter: bool,
    /// Where recipes are kept, what each slot is to one, and what they all share.
    pub recipes: Option<(FxHashMap<Slot, Captured>, Rc<Circumstances>)>,
}

pub(crate) fn too_many_captures(span: Span) -> Error {
    Error::new(ErrorKind::Limit, "this is too much code: its procedures keep millions of variables in all").at(span)
}

pub(crate) fn misplaced_code(span: Span) -> Error {
    let message = "the interpreter kept some code or a place, and gave it back where it does not belong";
    Error::new(ErrorKind::Definition, message).at(span)
}
