//! Continuations: moving frames from the stack to the heap, and back.
//!
//! Taking a continuation moves every frame that is on the stack, and leaves the stack empty. They come back one at a time,
//! as they are returned to, and those that have not come back are shared with the next continuation. So neither taking one
//! nor calling it costs more for being deep. This is the incremental strategy of Clinger, Hartheimer and Ost (1999).
//!
//! A frame comes back to the very position that it left, so bindings and landings can go on knowing it by that.

use crate::data::{Header, Heap, ObjectKind, Symbol, Value, record};
use crate::error::Result;
use crate::instructions::{CellId, FIRST_OPERAND, OWN_PROCEDURE, Op, ReturnLink, stub};
use crate::machine::{Machine, Stop, Task};

/// The first words of a frame in the heap. Its registers follow, from that of its own procedure on.
#[derive(Clone, Copy)]
pub(super) struct KeptFrame {
    /// The way back into it.
    pub link: ReturnLink,
    pub caller: Value,
    pub position: usize,
    /// [`Belongings`], or `nil`.
    pub belongings: Value,
}

pub(super) const CALLER: usize = 2;
pub(super) const FIRST_REGISTER: usize = 5;

impl KeptFrame {
    #[inline]
    pub fn read(heap: &Heap, frame: Value) -> Option<KeptFrame> {
        let words = &heap.words[Some(frame).filter(|frame| !frame.is_nil())?.address()..][..FIRST_REGISTER];
        let link = ReturnLink::from_word(words[1]);
        Some(KeptFrame { link, caller: words[CALLER], position: words[3].address(), belongings: words[4] })
    }
}

record! {
    /// What the machine keeps for a frame outside the stack.
    pub(super) struct Belongings as Kept {
        /// The work of a primitive that is waiting, or `nil`, and the values that it holds.
        task,
        held,
        /// In a watched run, its calls.
        calls,
    }
}

record! {
    pub(super) struct Continuation as Continuation {
        /// The innermost frame, and the latest binding.
        frames,
        bindings,
        landings,
        ending,
        /// In a watched run its birthmark, and in any other how many calls are pending.
        note,
    }
}

/// What is to be made of the result of the outermost frame. A continuation may come from an earlier top-level form.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ending {
    pub defines: Option<Symbol>,
    /// The form has just printed its value.
    pub is_quiet: bool,
    /// The result is already the text of the form's value.
    pub is_text: bool,
}

impl Ending {
    pub(super) fn word(self) -> Value {
        self.defines.map_or(Value::count(usize::from(self.is_quiet) + 2 * usize::from(self.is_text)), Value::symbol)
    }

    pub(super) fn from_word(word: Value) -> Ending {
        let flags = word.as_small().unwrap_or(0);
        Ending { defines: word.as_symbol(), is_quiet: flags & 1 != 0, is_text: flags & 2 != 0 }
    }
}

pub(super) const EMPTY_STACK: ReturnLink = ReturnLink { resume_at: stub::HALT, distance: 0 };

impl Machine<'_> {
    /// The continuation of the call in `top`, which is left as the only frame on the stack.
    pub(in crate::machine) fn take_continuation(&mut self, top: usize) -> Result<Value> {
        if self.store.program.widest + FIRST_REGISTER > Header::MAX_WORDS {
            return Err(self.out_of_memory());
        }
        let note = if self.language.watched { self.birthmark() } else { Value::tally(self.depth) };
        let (mut innermost, mut latest, mut callee, mut work) = (self.below, None, top, 0);
        while let Some((frame, address)) = self.caller_of(callee) {
            let kept = self.keep_frame(frame, callee, address, &mut work);
            match latest.replace(kept) {
                Some(inner) => self.heap_mut().write(inner, CALLER, kept),
                None => innermost = kept,
            }
            callee = frame;
        }
        (self.below, self.floor, self.stack[top]) = (innermost, top, EMPTY_STACK.word());
        // If the call that comes next fails, it does so in a frame that waits for nothing.
        (self.frame, self.next) = (top, stub::RESUME);
        let continuation = Continuation {
            frames: innermost,
            bindings: self.keep_bindings(top),
            landings: self.store.cells.value(CellId::LANDINGS),
            ending: self.ending.word(),
            note,
        };
        self.meter.fuel -= work as i64;
        Ok(continuation.store(self.heap_mut()))
    }

    #[inline]
    fn keep_frame(&mut self, frame: usize, callee: usize, address: usize, work: &mut usize) -> Value {
        let is_stub = self.store.program.is_stub(address);
        let belongings =
            if is_stub || self.language.watched { self.keep_belongings(frame, address, work) } else { Value::NIL };
        let mut words = std::mem::take(&mut self.scratch);
        words.clear();
        words.extend([
            self.stack[callee],
            self.below,
            Value::count(frame),
            belongings,
            self.stack[frame + OWN_PROCEDURE as usize],
        ]);
        let registers = FIRST_OPERAND as usize..callee - frame;
        if is_stub {
            words.extend(registers.map(|register| self.stack[frame + register]));
        } else if !registers.is_empty() {
            // A dead register may well hold the continuation before this one, and that the one before it.
            let needed = self.store.program.needed_at(address);
            words.extend(registers.map(|at| if needed.contains(at) { self.stack[frame + at] } else { Value::ZERO }));
        }
        if !is_stub {
            self.store.program.note_needed_at(address);
        }
        let kept = self.heap_mut().object(ObjectKind::Frame, &words);
        self.scratch = words;
        kept
    }

    #[cold]
    fn keep_belongings(&mut self, frame: usize, address: usize, work: &mut usize) -> Value {
        let (mut task, mut held) = (Value::NIL, Value::NIL);
        // A suspension may now be left half forced, and forced again from elsewhere. The first result will stand.
        if let Some(waiting) = self.let_go_of(frame, address) {
            let mut values = Vec::new();
            waiting.held(&mut values);
            for some in values.chunks(1000) {
                held = self.heap_mut().object(ObjectKind::Kept, &[&[held], some].concat());
            }
            let bytes = 256 + waiting.bytes() + size_of_val(&values[..]);
            *work += bytes / 1024;
            task = self.heap_mut().opaque(waiting, bytes);
        }
        let calls = self.keep_calls(frame);
        Belongings { task, held, calls }.store(self.heap_mut())
    }

    /// The last frame on the stack has returned, with its result in register 0.
    pub(in crate::machine) fn halt(&mut self) -> Result<(), Stop> {
        self.undo_bindings_from(self.frame);
        self.return_to_kept(self.stack[self.frame])
    }

    /// Hands `result` to the innermost frame in the heap.
    #[inline]
    pub(super) fn return_to_kept(&mut self, mut result: Value) -> Result<(), Stop> {
        let Some(frame) = KeptFrame::read(self.heap(), self.below) else { return Err(Stop::Finish(result)) };
        self.bring_back(frame);
        self.next = frame.link.resume_at;
        if self.store.program.is_stub(self.next) {
            result = self.take_up_again(frame, result);
        }
        match self.store.program.ops[self.next - 1] {
            Op::Force { to, .. } => self.set(to, result),
            _ => self.stack[frame.position + frame.link.distance] = result,
        }
        Ok(())
    }

    /// Makes the innermost frame in the heap, which is `frame`, the only one on the stack.
    #[inline]
    pub(super) fn bring_back(&mut self, frame: KeptFrame) {
        self.make_room(frame.position);
        let registers = &self.store.data.heap.words[self.below.address() + FIRST_REGISTER..][..frame.link.distance - 1];
        let window = &mut self.stack[frame.position..][..frame.link.distance];
        window[0] = EMPTY_STACK.word();
        window[1..].copy_from_slice(registers);
        (self.frame, self.floor, self.below) = (frame.position, frame.position, frame.caller);
    }

    /// For a frame of the machine's own, which has come back. Gives the result that it is to go on with.
    #[cold]
    fn take_up_again(&mut self, frame: KeptFrame, result: Value) -> Value {
        let task = Belongings::read(self.heap(), frame.belongings).task;
        if let Some(task) = self.heap().as_opaque::<Box<dyn Task>>(task) {
            self.tasks.push(task.copy());
            return result;
        }
        let suspension = self.get(OWN_PROCEDURE);
        match self.heap().word(suspension, 1) {
            Value::UNASSIGNED if self.heap().header(suspension).kind() == ObjectKind::Suspension => {
                self.heap_mut().write(suspension, 1, Value::RUNNING);
                result
            }
            Value::UNASSIGNED | Value::RUNNING => result,
            first => first,
        }
    }

    /// The address that each frame in the heap is at, innermost first.
    pub(in crate::machine) fn kept_addresses(&self) -> impl Iterator<Item = usize> {
        let frames = std::iter::successors(KeptFrame::read(self.heap(), self.below), |frame| {
            KeptFrame::read(self.heap(), frame.caller)
        });
        frames.map(|frame| frame.link.resume_at - 1)
    }
}
