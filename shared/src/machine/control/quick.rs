//! The common cases of taking a continuation, calling one, and returning to a frame in the heap.
//!
//! Like the fast loop, this adds no meaning of its own. It applies where no binding has to change and nothing is being
//! forced, counts the same steps as the general path, and otherwise leaves everything to that.

use super::bindings::KeptBinding;
use super::frames::{CALLER, Continuation, EMPTY_STACK, Ending, FIRST_REGISTER};
use crate::data::{Header, ObjectKind, Tag, Value};
use crate::instructions::{CellId, FIRST_OPERAND, OWN_PROCEDURE, Op, Register, ReturnLink, stub};
use crate::machine::Machine;
use crate::machine::unchecked::{Cursor, cell_value, copy};

const CONTINUATION_WORDS: usize = 1 + size_of::<Continuation>() / size_of::<Value>();

impl Machine<'_> {
    /// Does the instruction at which the fast loop has stopped, if it is one of those cases.
    #[inline]
    pub(in crate::machine) fn transfer_quickly(&mut self) -> bool {
        let (window, cells) = (Cursor::new(&mut self.stack).after(self.frame), &self.store.cells);
        let get = |register: Register| window.get(register as usize);
        let (operator, operand, base) = match self.store.program.ops[self.next] {
            Op::Call { operator, base, count: 1, .. } => (get(operator), get(base + FIRST_OPERAND), base),
            Op::CallCell { cell, base, count: 1 } => (cell_value(cells, cell), get(base + FIRST_OPERAND), base),
            Op::TailCall { operator, rest, count: 1, kept, .. } => {
                (get(operator), get(if kept == 0 { rest } else { FIRST_OPERAND }), 0)
            }
            Op::TailCallCell { cell, rest, count: 1, kept } => {
                (cell_value(cells, cell), get(if kept == 0 { rest } else { FIRST_OPERAND }), 0)
            }
            Op::Halt => {
                return self.bindings_below(self.frame).is_some() && self.return_quickly(self.below, window.get(0));
            }
            _ => return false,
        };
        if self.meter.fuel < 2 || self.language.habits.suspends || operand.is(Tag::Suspension) || !self.tasks.is_empty()
        {
            return false;
        }
        match operator.as_primitive() {
            Some(number) => {
                self.store.built_ins.numbered(number).primitive.reenters && self.take_quickly(operand, base).is_some()
            }
            None => self.heap().is_object(operator, ObjectKind::Continuation) && self.call_quickly(operator, operand),
        }
    }

    /// The latest binding, if all are kept and were made below `frame`.
    #[inline]
    fn bindings_below(&self, frame: usize) -> Option<Value> {
        let latest = self.store.cells.kept().last().copied();
        let is_below = latest.is_none_or(|binding| KeptBinding::read(self.heap(), binding).frame.address() < frame);
        (is_below && self.store.cells.loose() == 0).then_some(latest.unwrap_or(Value::NIL))
    }

    /// Calls `receiver` in the window at `base`, which is 0 for a tail call.
    #[inline]
    fn take_quickly(&mut self, receiver: Value, base: Register) -> Option<()> {
        let top = self.frame + base as usize;
        let (bindings, has_room) = (self.bindings_below(top)?, top < self.stack_limit());
        let (free_end, mut free) = (self.heap().unwatched_end(), self.heap().run.start);
        let (heap, stack) = (Cursor::new(&mut self.store.data.heap.words), Cursor::new(&mut self.stack));
        let header = (receiver.is(Tag::Closure) && has_room)
            .then(|| Header::from_word(heap.object(receiver, Tag::Closure).get(0)));
        let entry = header.filter(|header| header.arity() == 1)?.entry();
        let mut allocate = |kind: ObjectKind, words: usize| {
            let address = free;
            free += words.next_multiple_of(2);
            (free <= free_end).then(|| {
                heap.set(address, Header::new(kind, words).word());
                (Value::pointer(Tag::Object, address), heap.after(address))
            })
        };
        let own_link = ReturnLink { resume_at: self.next + 1, distance: base as usize };
        let (mut link, mut callee) = (if base == 0 { ReturnLink::from_word(stack.get(top)) } else { own_link }, top);
        let (mut innermost, mut latest) = (self.below, None::<Cursor<Value>>);
        while link.resume_at != stub::HALT {
            let (frame, needed) = (callee - link.distance, self.store.program.sites[link.resume_at - 1].needed);
            let (object, words) =
                allocate(ObjectKind::Frame, FIRST_REGISTER + link.distance - 1).filter(|_| needed != 0)?;
            for (index, word) in [link.word(), self.below, Value::count(frame), Value::NIL].into_iter().enumerate() {
                words.set(1 + index, word);
            }
            for register in OWN_PROCEDURE as usize..link.distance {
                std::hint::black_box(());
                words.set(
                    FIRST_REGISTER + register - 1,
                    if needed >> register & 1 != 0 { stack.get(frame + register) } else { Value::ZERO },
                );
            }
            match latest.replace(words) {
                Some(inner) => inner.set(CALLER, object),
                None => innermost = object,
            }
            (link, callee) = (ReturnLink::from_word(stack.get(frame)), frame);
        }
        let (continuation, words) = allocate(ObjectKind::Continuation, CONTINUATION_WORDS)?;
        let (landings, ending) = (cell_value(&self.store.cells, CellId::LANDINGS), self.ending.word());
        let fields = Continuation { frames: innermost, bindings, landings, ending, note: Value::ZERO };
        fields.words().into_iter().enumerate().for_each(|(index, word)| words.set(1 + index, word));
        [EMPTY_STACK.word(), receiver, continuation]
            .into_iter()
            .enumerate()
            .for_each(|(index, word)| stack.set(top + index, word));
        (self.below, self.floor, self.frame, self.next) = (innermost, top, top, entry);
        (self.store.data.heap.run.start, self.meter.fuel) = (free, self.meter.fuel - 2);
        Some(())
    }

    #[inline]
    fn call_quickly(&mut self, continuation: Value, value: Value) -> bool {
        let Continuation { frames, bindings, landings, ending, .. } = Continuation::read(self.heap(), continuation);
        let is_plain = self.bindings_below(usize::MAX) == Some(bindings)
            && cell_value(&self.store.cells, CellId::LANDINGS) == landings;
        let has_gone = is_plain && self.return_quickly(frames, value);
        if has_gone {
            (self.ending, self.meter.fuel) = (Ending::from_word(ending), self.meter.fuel - 1);
        }
        has_gone
    }

    #[inline]
    fn return_quickly(&mut self, frames: Value, result: Value) -> bool {
        if frames.is_nil() {
            return false;
        }
        let words = Cursor::new(&mut self.store.data.heap.words).object(frames, Tag::Object);
        let (link, position) = (ReturnLink::from_word(words.get(1)), words.get(3).address());
        let is_plain = !self.store.program.is_stub(link.resume_at)
            && !matches!(self.store.program.ops[link.resume_at - 1], Op::Force { .. });
        if !is_plain || position >= self.stack_limit() {
            return false;
        }
        let window = Cursor::new(&mut self.stack).after(position);
        window.set(0, EMPTY_STACK.word());
        copy(words.after(FIRST_REGISTER), window.after(1), link.distance - 1);
        window.set(link.distance, result);
        (self.frame, self.floor, self.below, self.next) = (position, position, words.get(CALLER), link.resume_at);
        true
    }
}
