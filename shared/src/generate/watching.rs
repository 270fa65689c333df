//! The instructions that report the events of a watched run.

use super::{Generator, Want};
use crate::code::Code;
use crate::data::Value;
use crate::instructions::{NoteId, Op, Phase, Register};

impl Generator<'_> {
    pub(super) fn note(&mut self, note: NoteId, operands: &[Code], to: Register) {
        self.code(&operands[0], Want::Into(to));
        let from = operands.get(1).map_or(to, |second| self.operand(second));
        self.emit_note(note, Phase::Only, to, from);
    }

    pub(super) fn watch(&mut self, note: NoteId, may_be_tail: bool, code: &Code, want: Want) {
        let (to, is_tail) =
            (if let Want::Into(to) = want { to } else { self.out.reserve() }, may_be_tail && want == Want::Tail);
        self.constant(Value::NIL, to);
        self.emit_note(note, if is_tail { Phase::BeginInTail } else { Phase::Begin }, to, to);
        if is_tail {
            self.out.top = to;
            return self.code(code, want);
        }
        let from = self.push(code);
        self.emit_note(note, Phase::End, to, from);
        self.deliver(to, want);
    }

    fn emit_note(&mut self, note: NoteId, phase: Phase, to: Register, from: Register) {
        self.out.emit(Op::Note { number: note.0 as u32, phase, to, from });
    }
}
