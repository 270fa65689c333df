//! The dynamic bindings that continuations keep.
//!
//! They form a tree in the heap, of which one path is in force. Going to another path undoes the bindings down to the fork
//! and makes those of the other branch, as in Baker's rerooting (1978). A binding is a variable, so one that is out of force
//! holds the latest value that it had.

use crate::data::{ObjectKind, Value, record};
use crate::instructions::{CellId, Undone};
use crate::machine::Machine;

record! {
    pub(super) struct KeptBinding as Kept {
        earlier,
        /// How many are earlier.
        index,
        cell,
        /// The position of the frame that made it.
        frame,
        /// A box, which has its value while it is out of force.
        holder,
    }
}

impl Machine<'_> {
    /// Keeps all the bindings in force, and gives the latest that was made by a frame below `top`.
    #[inline]
    pub(super) fn keep_bindings(&mut self, top: usize) -> Value {
        if self.store.cells.loose() > 0 {
            self.keep_loose_bindings();
        }
        let is_below = |binding: &&Value| KeptBinding::read(self.heap(), **binding).frame.address() < top;
        self.store.cells.kept().iter().rev().find(is_below).copied().unwrap_or(Value::NIL)
    }

    fn keep_loose_bindings(&mut self) {
        let loose: Vec<Undone> = std::iter::from_fn(|| self.store.cells.undo_loose()).collect();
        if let Some(oldest) = loose.last() {
            let lasting = loose.iter().rev().take_while(|binding| binding.frame == oldest.frame && !binding.nested);
            self.drop_displaced(oldest.frame, &lasting.map(|binding| binding.cell.as_value()).collect::<Vec<Value>>());
        }
        let lowest = loose.last().map(|oldest| oldest.frame);
        for Undone { cell, value, frame, nested } in loose.into_iter().rev() {
            let value = if cell == CellId::CHAIN && Some(frame) == lowest && !nested {
                self.without_hidden(value)
            } else {
                value
            };
            let holder = self.heap_mut().object(ObjectKind::Box, &[value]);
            self.keep_binding(cell.as_value(), Value::count(frame), holder);
        }
    }

    /// A tail call has bound these `cells` again for `frame`. If its older bindings stayed, a loop would take space.
    fn drop_displaced(&mut self, frame: usize, cells: &[Value]) {
        let mut own = Vec::new();
        while !cells.is_empty()
            && let Some(binding) = self.latest_kept().filter(|binding| binding.frame.address() == frame)
        {
            self.undo_kept();
            own.push(binding);
        }
        for binding in own.into_iter().rev().filter(|binding| !cells.contains(&binding.cell)) {
            self.keep_binding(binding.cell, binding.frame, binding.holder);
        }
    }

    fn keep_binding(&mut self, cell: Value, frame: Value, holder: Value) {
        let kept = self.store.cells.kept();
        let (earlier, index) = (kept.last().copied().unwrap_or(Value::NIL), Value::count(kept.len()));
        let binding = KeptBinding { earlier, index, cell, frame, holder }.store(self.heap_mut());
        self.redo(binding);
    }

    fn latest_kept(&self) -> Option<KeptBinding> {
        self.store.cells.kept().last().map(|&binding| KeptBinding::read(self.heap(), binding))
    }

    fn redo(&mut self, object: Value) -> Option<(CellId, Value)> {
        let binding = KeptBinding::read(self.heap(), object);
        let (cell, value) = (CellId::from_value(binding.cell)?, self.heap().word(binding.holder, 1));
        self.heap_mut().write(binding.holder, 1, Value::ZERO);
        self.store.cells.rebind_kept(cell, value, object);
        Some((cell, value))
    }

    fn undo_kept(&mut self) -> Option<(CellId, Value)> {
        let (object, value) = self.store.cells.undo_kept()?;
        let binding = KeptBinding::read(self.heap(), object);
        self.heap_mut().write(binding.holder, 1, value);
        Some((CellId::from_value(binding.cell)?, value))
    }

    /// Undoes the latest binding, and gives its cell and its value.
    pub(in crate::machine) fn undo_binding(&mut self) -> Option<(CellId, Value)> {
        self.store.cells.undo_loose().map(|undone| (undone.cell, undone.value)).or_else(|| self.undo_kept())
    }

    /// Undoes the kept bindings of `frame`, which has returned.
    #[inline]
    pub(super) fn undo_bindings_from(&mut self, frame: usize) {
        while self.latest_kept().is_some_and(|binding| binding.frame.address() >= frame) {
            self.undo_binding();
        }
    }

    /// Undoes the latest binding, for a jump.
    pub(super) fn leave_binding(&mut self) {
        if let Some((cell, value)) = self.undo_binding().filter(|_| self.language.watched) {
            self.watch_undone(cell, value);
        }
    }

    /// Puts in force just `latest` and the bindings before it.
    #[inline]
    pub(super) fn reroot(&mut self, latest: Value) {
        if self.store.cells.loose() > 0 || self.store.cells.kept().last().copied().unwrap_or(Value::NIL) != latest {
            self.change_branch(latest);
        }
    }

    fn change_branch(&mut self, mut next: Value) {
        let (mut branch, mut shared) = (std::mem::take(&mut self.scratch), 0);
        branch.clear();
        while !next.is_nil() {
            let binding = KeptBinding::read(self.heap(), next);
            if self.store.cells.kept().get(binding.index.address()) == Some(&next) {
                shared = binding.index.address() + 1;
                break;
            }
            branch.push(next);
            next = binding.earlier;
        }
        for _ in shared..self.store.cells.kept().len() + self.store.cells.loose() {
            self.leave_binding();
        }
        for &binding in branch.iter().rev() {
            if let Some((cell, value)) = self.redo(binding).filter(|_| self.language.watched) {
                self.watch_redone(cell, value);
            }
        }
        self.meter.fuel -= (branch.len() / 16) as i64;
        self.scratch = branch;
    }
}
