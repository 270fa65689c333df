//! A block, with its declarations among its statements.

use super::place::Route;
use super::scope::Scope;
use crate::code::{Code, Node, Slot, Step, Storage};
use crate::data::Value;
use crate::forms::{Block, Form, Home, Name};
use crate::instructions::{FrameKind, FrameLink};
use crate::source::Span;

impl Scope<'_> {
    pub(super) fn block(&mut self, block: &Block, span: Span) -> Code {
        let Block { variables, procedures, statements, has_own_frame } = block;
        self.enclosed(|scope| {
            let mut steps = Vec::new();
            if *has_own_frame && variables.len() + procedures.len() > 0 {
                scope.watch_frame(FrameKind::Block, FrameLink::Enclosing, None, span, &mut steps);
            }
            let frame_note = scope.frame_note;
            let mut rooms = Vec::from_iter(variables.iter().map(|&name| scope.make_room(name, &mut steps))).into_iter();
            procedures.iter().for_each(|(name, _)| scope.bind_empty(*name, false, &mut steps));
            steps.push(Step::Run(scope.make_procedures(block)));
            if !variables.is_empty() {
                scope.open_locals(Code::nil(), &mut steps);
            }
            for statement in statements {
                let Form::Declare { name, value } = &*statement.form else {
                    let code = scope.translate(statement);
                    steps.push(Step::Run(scope.watch_statement(code)));
                    continue;
                };
                let value = scope.part(value);
                let value = scope.hold(value, &mut steps);
                scope.frame_note = frame_note;
                scope.declare(*name, value, rooms.next().flatten(), &mut steps);
            }
            Code::block(steps, Code::constant(Value::VOID))
        })
    }

    /// A procedure that keeps its surroundings has among its locals the variables that are written before it.
    fn make_procedures(&mut self, block: &Block) -> Code {
        self.enclosed(|scope| {
            let (mut steps, mut unlisted) = (Vec::new(), block.variables.as_slice());
            for (name, lambda) in &block.procedures {
                let (before, after) = unlisted.split_at(unlisted.partition_point(|v| v.span.start < name.span.start));
                let kept =
                    Vec::from_iter(before.iter().copied().filter(|&v| scope.home(v) == Home::Slot).map(this_very));
                scope.note_locals(&kept, &mut steps);
                steps.push(Step::Run(scope.initialise(*name, lambda)));
                unlisted = after;
            }
            Code::block(steps, Code::nil())
        })
    }

    /// The procedures of the block are made first, so a variable that they may keep must be there before it is declared.
    fn make_room(&mut self, name: Name, steps: &mut Vec<Step>) -> Option<Slot> {
        (self.home(name) == Home::Slot).then(|| {
            let empty = self.hold(Code::constant(Value::UNASSIGNED), steps);
            let variable = self.hold(Code::new(Node::Locate(Storage::Slot(empty)), name.span), steps);
            self.enter(name, Route::Through(variable), None);
            variable
        })
    }

    fn declare(&mut self, name: Name, value: Slot, room: Option<Slot>, steps: &mut Vec<Step>) {
        match room {
            Some(variable) => {
                let write = Node::Write { storage: Storage::At(Code::slot(variable)), value: Code::slot(value) };
                steps.push(Step::Run(Code::new(write, name.span)));
                self.watch_binding(name, Home::Slot, &Route::Through(variable), steps);
            }
            None => self.bind(name, value, steps),
        }
        self.note_local(this_very(name), steps);
    }
}

/// A use of a declared name that means that declaration, and no later one of the same spelling.
fn this_very(declared: Name) -> Name {
    Name { sight: declared.level + 1, ..declared }
}
