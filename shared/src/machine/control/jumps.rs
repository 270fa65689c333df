//! Jumps: to a landing, into a continuation, or out of the whole form.
//!
//! A jump that passes cleanups stops at each. The code there runs in its own frame and with its own bindings, and then
//! takes the journey up again. So nothing is ever run from inside a jump.

use super::bindings::KeptBinding;
use super::frames::{Continuation, Ending, KeptFrame};
use crate::data::{ObjectKind, Value, record};
use crate::error::{Error, ErrorKind, Trouble};
use crate::events::EventKind;
use crate::forms::Landing;
use crate::instructions::{CellId, Op, Register};
use crate::machine::{Machine, Stop};

record! {
    /// A place where a jump can land, while it can.
    struct Mark as Kept {
        outer,
        /// How many there are, from this one out.
        count,
        tag,
        frame,
        /// That of the instruction which made it.
        address,
        depth,
    }
}

record! {
    /// The tag of one entry into a `block`, a `tagbody` or a form with handlers.
    pub(crate) struct Exit as Kept {
        /// The keyword of that form, and its name.
        keyword,
        name,
    }
}

record! {
    pub(crate) struct Journey as Journey {
        /// A mark, a continuation, or `nil` for the end of the form.
        destination,
        /// The value that it brings, or the error that ends the form.
        load,
        /// A list of the marks at which it has still to stop. One that it enters is in a [`WayIn`].
        stops,
        /// Whether it has stopped here on its way in.
        is_entering,
    }
}

record! {
    /// A mark in a continuation, with its frame and the bindings around it.
    struct WayIn as Continuation {
        mark,
        frames,
        bindings,
    }
}

impl Machine<'_> {
    pub(in crate::machine) fn set_mark(&mut self, register: Register) {
        let outer = self.store.cells.value(CellId::LANDINGS);
        let mark = Mark {
            outer,
            count: Value::count(self.count_of(outer) + 1),
            tag: self.get(register),
            frame: Value::count(self.frame),
            address: Value::count(self.next),
            depth: Value::tally(self.depth),
        };
        let mark = mark.store(self.heap_mut());
        self.store.cells.rebind(CellId::LANDINGS, mark, self.frame, true);
    }

    fn count_of(&self, mark: Value) -> usize {
        if mark.is_nil() { 0 } else { Mark::read(self.heap(), mark).count.address() }
    }

    /// What sort of landing it is, its register, and its address.
    fn landing_of(&self, mark: Mark) -> (Landing, Register, usize) {
        let address = mark.address.address();
        match self.store.program.ops[address] {
            Op::Land { landing, register, offset } => {
                (landing, register, (address + 1).wrapping_add_signed(offset as isize))
            }
            _ => unreachable!("only that instruction makes a mark"),
        }
    }

    /// The innermost landing that catches `tag`.
    pub fn catcher_of(&mut self, tag: Value, value: Value) -> Result<Value, Error> {
        let mut next = self.store.cells.value(CellId::LANDINGS);
        while !next.is_nil() {
            let mark = Mark::read(self.heap(), next);
            if self.heap().same(mark.tag, tag) && self.landing_of(mark).0 == Landing::Catch {
                return Ok(next);
            }
            next = mark.outer;
        }
        self.work(self.count_of(self.store.cells.value(CellId::LANDINGS)) / 16)?;
        let unbound = |message: String| Error::new(ErrorKind::Unbound, message);
        if !self.heap().is_object(tag, ObjectKind::Kept) {
            let error = unbound(format!("no catch for {} is in force", self.show(tag)));
            return Err(error.about(Trouble::NoCatch, &[tag, self.first_value(value)]));
        }
        let Exit { keyword, name } = Exit::read(self.heap(), tag);
        let name = if name.is_nil() { String::new() } else { format!(" {}", self.show(name)) };
        let error = unbound(format!("the {}{name} has ended, so nothing can jump to it", self.show(keyword)));
        Err(error.about(Trouble::NoExit, &[]))
    }

    /// Takes `load` to a mark that is in force or to a continuation. To `nil` it takes an error, which ends the form.
    #[inline]
    pub(in crate::machine) fn jump(&mut self, destination: Value, load: Value) -> Result<(), Stop> {
        let is_continuation = self.heap().is_object(destination, ObjectKind::Continuation);
        let there = if is_continuation { Continuation::read(self.heap(), destination).landings } else { destination };
        if self.language.watched && !destination.is_nil() {
            self.watch_jump(destination, is_continuation, load)?;
        }
        // A jump backward makes a loop.
        self.meter.fuel -= 1;
        let here = self.store.cells.value(CellId::LANDINGS);
        let stops = if here == there { Value::NIL } else { self.plan_stops(here, there, destination) };
        self.travel(Journey { destination, load, stops, is_entering: Value::NIL })
    }

    fn watch_jump(&mut self, destination: Value, is_continuation: bool, load: Value) -> Result<(), Error> {
        if is_continuation {
            let is_waiting = self.is_waiting(Continuation::read(self.heap(), destination));
            self.watch_leaving(
                if is_waiting { EventKind::Escape } else { EventKind::Reenter },
                Value::UNASSIGNED,
                load,
            )?;
            self.store.tracker.reentries += u64::from(!is_waiting);
            return Ok(());
        }
        self.watch_leaving(EventKind::Escape, Mark::read(self.heap(), destination).tag, load)
    }

    fn plan_stops(&mut self, mut here: Value, mut there: Value, destination: Value) -> Value {
        let (mut stops, mut entered, mut passed) = (Vec::new(), Vec::new(), 0);
        while here != there {
            if self.count_of(here) >= self.count_of(there) {
                let mark = Mark::read(self.heap(), here);
                stops.extend((self.landing_of(mark).0 != Landing::Catch).then_some(here));
                here = mark.outer;
            } else {
                entered.push(there);
                there = Mark::read(self.heap(), there).outer;
            }
            passed += 1;
        }
        self.meter.fuel -= passed / 16;
        while entered.pop_if(|mark| self.landing_of(Mark::read(self.heap(), *mark)).0 != Landing::Wind).is_some() {}
        if !entered.is_empty() {
            stops.extend(self.ways_in(&entered, Continuation::read(self.heap(), destination)).into_iter().rev());
        }
        self.heap_mut().list(&stops)
    }

    /// For those of the innermost `marks` of `continuation` at which a jump in stops.
    fn ways_in(&mut self, marks: &[Value], continuation: Continuation) -> Vec<Value> {
        let (mut ways, Continuation { mut frames, mut bindings, .. }) = (Vec::new(), continuation);
        for &object in marks {
            let mark = Mark::read(self.heap(), object);
            frames = self.kept_frame_at(mark.frame.address(), frames);
            loop {
                let binding = KeptBinding::read(self.heap(), bindings);
                bindings = binding.earlier;
                if binding.cell == CellId::LANDINGS.as_value() {
                    break;
                }
            }
            if self.landing_of(mark).0 == Landing::Wind {
                ways.push(WayIn { mark: object, frames, bindings }.store(self.heap_mut()));
            }
        }
        ways
    }

    fn kept_frame_at(&self, position: usize, mut frames: Value) -> Value {
        while let Some(frame) = KeptFrame::read(self.heap(), frames).filter(|frame| frame.position > position) {
            frames = frame.caller;
        }
        frames
    }

    /// Goes as far as the next stop.
    #[inline]
    pub(in crate::machine) fn travel(&mut self, journey: Journey) -> Result<(), Stop> {
        let Journey { destination, load, stops, .. } = journey;
        if let Some((stop, stops)) = self.heap().halves(stops) {
            self.stop_at(stop, Journey { stops, ..journey });
        } else if self.heap().is_object(destination, ObjectKind::Continuation) {
            let continuation = Continuation::read(self.heap(), destination);
            self.switch_to(continuation.frames, continuation.bindings);
            (self.ending, self.depth) =
                (Ending::from_word(continuation.ending), continuation.note.as_tally().wrapping_sub(1));
            self.return_to_kept(self.fitted(load, self.kept_addresses()))?;
        } else if destination.is_nil() {
            return Err(self.heap().as_opaque::<Error>(load).map_or(Stop::Finish(load), |error| error.clone().into()));
        } else {
            let mark = Mark::read(self.heap(), destination);
            self.escape_to(mark);
            let waiting = [mark.address.address()].into_iter().chain(self.addresses_below(self.frame));
            self.land(mark, self.fitted(load, waiting));
        }
        if self.language.watched { Ok(self.watch_crossings()?) } else { Ok(()) }
    }

    fn stop_at(&mut self, stop: Value, journey: Journey) {
        let is_entering = self.heap().is_object(stop, ObjectKind::Continuation);
        let way = is_entering.then(|| WayIn::read(self.heap(), stop));
        let mark = Mark::read(self.heap(), way.map_or(stop, |way| way.mark));
        match way {
            Some(way) => {
                self.switch_to(way.frames, way.bindings);
                self.ending = Ending::from_word(Continuation::read(self.heap(), journey.destination).ending);
                KeptFrame::read(self.heap(), way.frames).into_iter().for_each(|frame| self.bring_back(frame));
            }
            None => self.escape_to(mark),
        }
        let journey = Journey { is_entering: Value::truth(is_entering), ..journey }.store(self.heap_mut());
        self.land(mark, journey);
    }

    /// Empties the stack, and puts other frames and bindings in place of the present ones.
    #[inline]
    fn switch_to(&mut self, frames: Value, bindings: Value) {
        self.let_go_of_frames_from(0);
        if self.language.watched {
            self.switch_calls(frames);
        }
        self.reroot(bindings);
        self.below = frames;
    }

    /// Makes the frame of `mark` the running one, with the bindings that it had outside the mark.
    fn escape_to(&mut self, mark: Mark) {
        let position = mark.frame.address();
        self.let_go_of_frames_from(position + 1);
        while self.store.cells.value(CellId::LANDINGS) != mark.outer {
            self.leave_binding();
        }
        while self.store.tracker.pending.pop_if(|call| call.window > position).is_some() {}
        self.frame = position;
        if position < self.floor {
            self.below = self.kept_frame_at(position, self.below);
            KeptFrame::read(self.heap(), self.below).into_iter().for_each(|frame| self.bring_back(frame));
        }
    }

    fn land(&mut self, mark: Mark, value: Value) {
        let (_, register, address) = self.landing_of(mark);
        (self.next, self.depth) = (address, mark.depth.as_tally());
        self.set(register, value);
    }
}
