//! Conditionals, blocks and jumps.

use super::assembly::Target;
use super::{Generator, Want};
use crate::code::{Code, Label, Node, Step};
use crate::data::Value;
use crate::error::{Error, ErrorKind};
use crate::instructions::{Op, Register, Short};

type Branch = (Code, Option<Code>);

/// The clauses that can be reached, and what follows them. A test that is always true ends the list.
fn reachable<'c>(clauses: &'c [Branch], otherwise: &'c Code, falsity: Value) -> (&'c [Branch], &'c Code) {
    match clauses.iter().position(|(test, _)| test.as_constant().is_some_and(|value| value != falsity)) {
        Some(last) => (&clauses[..last], clauses[last].1.as_ref().unwrap_or(&clauses[last].0)),
        None => (clauses, otherwise),
    }
}

impl Generator<'_> {
    pub(super) fn cond(&mut self, clauses: &[Branch], otherwise: &Code, want: Want) {
        let (clauses, otherwise) = reachable(clauses, otherwise, self.store.data.falsity);
        let end = self.out.new_target();
        for (test, body) in clauses {
            let next = self.out.new_target();
            match body {
                Some(body) => {
                    self.branch(test, false, next);
                    self.code(body, want);
                }
                None => self.within(test, |this| {
                    let value = this.operand(test);
                    this.jump_if_false(value, true, next);
                    this.deliver(value, want);
                }),
            }
            self.leave(want, end);
            self.out.land(next);
        }
        self.code(otherwise, want);
        self.out.land(end);
    }

    pub(super) fn and(&mut self, tests: &[Code], want: Want) {
        let (failed, end) = (self.out.new_target(), self.out.new_target());
        if let Some((last, earlier)) = tests.split_last() {
            earlier.iter().for_each(|test| self.branch(test, false, failed));
            self.code(last, want);
            self.leave(want, end);
        }
        self.out.land(failed);
        self.code(&Code::constant(self.store.data.falsity), want);
        self.out.land(end);
    }

    fn leave(&mut self, want: Want, end: Target) {
        if want != Want::Tail {
            self.out.jump(end);
        }
    }

    /// Jumps to `target` if the truth of `test` is `when`, and otherwise goes on.
    pub(super) fn branch(&mut self, test: &Code, when: bool, target: Target) {
        self.within(test, |this| match &*test.node {
            Node::Constant(value) if (*value == this.store.data.falsity) == when => {}
            Node::Constant(_) => this.out.jump(target),
            Node::And(tests) if !tests.is_empty() => {
                let onward = this.out.new_target();
                let (earlier, last) = tests.split_at(tests.len() - 1);
                earlier.iter().for_each(|test| this.branch(test, false, if when { onward } else { target }));
                this.branch(&last[0], when, target);
                this.out.land(onward);
            }
            Node::Block { steps, result } if steps.iter().all(|step| matches!(step, Step::Let(..))) => {
                for step in steps {
                    if let Step::Let(slot, value) = step {
                        this.let_(*slot, value);
                    }
                }
                this.branch(result, when, target);
            }
            Node::Ration(ration) if !when => this.out.emit(Op::JumpIfSpent { ration: *ration, offset: target.0 }),
            Node::Cond { clauses, otherwise } => this.branch_on_cond(clauses, otherwise, when, target),
            Node::Primitive { primitive, name, operands }
                if this.store.catalogue.known(primitive).is_inline_test(operands.len()) =>
            {
                this.branch_on_primitive(this.store.catalogue.known(primitive), *name, operands, when, target);
            }
            _ => {
                let value = this.operand(test);
                this.jump_if_false(value, !when, target);
            }
        });
    }

    fn branch_on_cond(&mut self, clauses: &[Branch], otherwise: &Code, when: bool, target: Target) {
        let (clauses, otherwise) = reachable(clauses, otherwise, self.store.data.falsity);
        let onward = self.out.new_target();
        for (test, body) in clauses {
            let Some(body) = body else {
                self.branch(test, true, if when { target } else { onward });
                continue;
            };
            let next = self.out.new_target();
            self.branch(test, false, next);
            self.branch(body, when, target);
            self.out.jump(onward);
            self.out.land(next);
        }
        self.branch(otherwise, when, target);
        self.out.land(onward);
    }

    fn jump_if_false(&mut self, value: Register, when: bool, target: Target) {
        let constant = if self.store.data.falsity.is_nil() { Short::NIL } else { Short::FALSE };
        self.out.emit(Op::JumpIfIs { value, constant, when, offset: target.0 });
    }

    /// The value of a test, for where it is wanted as one.
    pub(super) fn truth_value(&mut self, test: &Code, to: Register) {
        let (failed, end) = (self.out.new_target(), self.out.new_target());
        self.branch(test, false, failed);
        self.constant(Value::TRUE, to);
        self.out.jump(end);
        self.out.land(failed);
        self.constant(self.store.data.falsity, to);
        self.out.land(end);
    }

    pub(super) fn block(&mut self, steps: &[Step], result: &Code, want: Want) {
        let (outer_bindings, nested) = (self.out.nested_bindings, want != Want::Tail);
        for step in steps {
            if let Step::Label(label) = step {
                let target = self.out.new_target();
                self.out.labels.insert(*label, (target, outer_bindings));
            }
        }
        for step in steps {
            match step {
                Step::Run(code) => self.code(code, Want::Effect),
                Step::Let(slot, value) => self.let_(*slot, value),
                Step::Rebind(cell, value) => self.bind(value, nested, |from| Op::Rebind { cell: *cell, from, nested }),
                Step::Extend(name, value) => self.bind(value, nested, |from| Op::Extend { name: *name, from, nested }),
                Step::Label(label) => self.out.land(self.out.labels[label].0),
            }
        }
        self.above_variables(result, want);
        self.unbind_to(outer_bindings);
        self.out.nested_bindings = outer_bindings;
    }

    /// Variables may lie above the register that is wanted, which is then not free to serve as the base of a call.
    pub(super) fn above_variables(&mut self, code: &Code, want: Want) {
        match want {
            Want::Into(to) if to + 1 != self.out.top => self.overwrite(to, code),
            _ => self.code(code, want),
        }
    }

    fn bind(&mut self, value: &Code, nested: bool, op: impl FnOnce(Register) -> Op) {
        self.within(value, |this| {
            let from = this.operand(value);
            this.out.emit(op(from));
        });
        self.out.nested_bindings += u32::from(nested);
    }

    pub(super) fn unbind_to(&mut self, bindings: u32) {
        if self.out.nested_bindings > bindings {
            self.out.emit(Op::Unbind { count: self.out.nested_bindings - bindings });
        }
    }

    pub(super) fn go(&mut self, label: Label) {
        let Some(&(target, bindings)) = self.out.labels.get(&label) else {
            return self.fail(Error::new(ErrorKind::Unsupported, "a jump cannot leave a suspended operand"));
        };
        self.unbind_to(bindings);
        self.out.emit(Op::Repeat { offset: target.0 });
    }
}
