//! An interpreter's code to instructions. Nothing here knows any discipline: only slots, cells and suspensions.

mod analysis;
mod assembly;
mod calls;
mod control;
mod inline;
mod landings;
mod loops;
mod routines;
mod variables;
mod watching;

use analysis::Analysis;
use assembly::Assembly;
use rustc_hash::FxHashMap;

use crate::code::{Code, Node, Part, Unit, misplaced_code, too_many_captures};
use crate::data::{Header, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::forms::deeper;
use crate::instructions::{Op, Register, Wanted};
use crate::store::Store;

/// What is to become of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Want {
    /// The routine returns it.
    Tail,
    /// It is dropped.
    Effect,
    /// It goes to this register, the highest in use, which may serve for anything until then.
    Into(Register),
}

struct Generator<'a> {
    store: &'a mut Store,
    unit: &'a Unit,
    analysis: Analysis,
    out: Assembly,
    too_large: bool,
    /// By their addresses, the calls and landings out of tail position that take more than the first value.
    wanted: FxHashMap<*const Code, Wanted>,
}

/// Gives the procedure as a value. Its code lasts for as long as that can be reached.
pub(crate) fn generate(unit: &Unit, store: &mut Store) -> Result<Value> {
    let analysis = Analysis::of(unit);
    let span = unit.procedure.body.span;
    if analysis.is_incomplete() {
        return Err(too_many_captures(span));
    }
    if analysis.has_strays {
        return Err(misplaced_code(span));
    }
    let mut generator =
        Generator { store, unit, analysis, out: Assembly::new(span), too_large: false, wanted: FxHashMap::default() };
    let header = generator.procedure_routine(&unit.procedure, &[]);
    if generator.too_large {
        let message =
            format!("this is too much code: a procedure can keep at most {} variables", Header::MAX_WORDS - 2);
        return Err(Error::new(ErrorKind::Limit, message).at(span));
    }
    let procedure = store.data.heap.closure(header, &[]);
    store.data.heap.tally.closures -= 1;
    Ok(procedure)
}

impl Generator<'_> {
    fn code(&mut self, code: &Code, want: Want) {
        self.within(code, |this| match &*code.node {
            Node::Cond { clauses, otherwise } => this.cond(clauses, otherwise, want),
            Node::And(tests) => this.and(tests, want),
            Node::Block { steps, result } => this.block(steps, result, want),
            Node::Go(label) => this.go(*label),
            Node::Loop { label, variables, takes_step, body } => this.loop_(*label, variables, *takes_step, body, want),
            Node::Again { label, values } => this.again(*label, values),
            Node::Land { landing, tag, body } => this.land(*landing, tag, body, want, this.wanted_of(code, want)),
            Node::AllValues(inner) => this.taking(Wanted::All, inner, want),
            Node::Force(inner) if want == Want::Tail && !matches!(*inner.node, Node::Read { .. }) => {
                this.taking(Wanted::AsCaller, code, want)
            }
            Node::Call { operator, operands, manner } => {
                this.call(operator, operands, *manner, want, this.wanted_of(code, want))
            }
            Node::Write { storage, value } => {
                let written = this.write(storage, value);
                this.deliver(written, want);
            }
            Node::Watch { note, may_be_tail, code } => this.watch(*note, *may_be_tail, code, want),
            Node::Fail(error) => this.fail(error.clone()),
            Node::Constant(_) if want == Want::Effect => {}
            _ => match want {
                Want::Into(to) => this.compute(code, to),
                _ => {
                    let (start, result) = (this.out.ops.len(), this.operand_or(code, Self::compute));
                    if want == Want::Effect && this.out.ops.len() > start {
                        this.out.discard(result);
                    }
                    this.deliver(result, want);
                }
            },
        });
    }

    /// Runs `generate` with the position of `code`, and frees the registers that it reserves.
    fn within(&mut self, code: &Code, generate: impl FnOnce(&mut Self)) {
        let (span, top) = (self.out.span, self.out.top);
        self.out.span = code.span.known().unwrap_or(span);
        deeper(|| generate(self));
        (self.out.span, self.out.top) = (span, top);
    }

    fn deliver(&mut self, from: Register, want: Want) {
        match want {
            Want::Tail => self.out.emit(Op::Return { from }),
            Want::Effect => {}
            Want::Into(to) => self.out.copy(to, from),
        }
    }

    /// Code with no jumps or calls at its top, which always leaves its value in a register.
    fn compute(&mut self, code: &Code, to: Register) {
        match &*code.node {
            Node::Constant(value) => self.constant(*value, to),
            Node::Read { storage, name, is_operator } => self.read(storage, *name, *is_operator, to),
            Node::Locate(storage) => self.locate(storage, to),
            Node::SearchChain { name, cell } => self.out.emit(Op::SearchChain { to, name: *name, cell: *cell }),
            Node::Note { note, operands } => self.note(*note, operands, to),
            Node::Procedure(procedure) => self.closure(procedure, to),
            Node::Suspend { body, remembered } => self.suspend(body, *remembered, to),
            Node::Speculate { suspension, budget } => {
                self.compute(suspension, to);
                if !self.needs_no_suspension(suspension) {
                    self.out.emit(Op::Speculate { suspension: to, base: self.out.top, budget: *budget });
                }
            }
            Node::Force(inner) => {
                let from = self.in_register(code).unwrap_or_else(|| {
                    let from = self.operand_in(inner, to);
                    self.out.emit(Op::Force { to, from, base: self.out.top });
                    to
                });
                self.out.copy(to, from);
            }
            Node::Select { part, pair, name } => {
                let pair = self.operand_in(pair, to);
                self.out
                    .emit_named(if *part == Part::Car { Op::Car { to, pair } } else { Op::Cdr { to, pair } }, *name);
            }
            Node::Primitive { primitive, name, operands } => {
                self.primitive(code, self.store.catalogue.known(primitive), *name, operands, to)
            }
            _ => self.code(code, Want::Into(to)),
        }
    }

    fn constant(&mut self, value: Value, to: Register) {
        self.out.emit(Op::Constant { to, value });
    }

    fn fail(&mut self, error: Error) {
        let number = self.store.program.failures.insert(error) as u32;
        self.out.emit(Op::Fail { number });
    }

    /// Puts the value in a new register.
    fn push(&mut self, code: &Code) -> Register {
        let to = self.out.reserve();
        self.code(code, Want::Into(to));
        to
    }

    /// A register with the value: its variable's own if it has one, or else a new one.
    fn operand(&mut self, code: &Code) -> Register {
        self.in_register(code).unwrap_or_else(|| self.push(code))
    }

    fn operand_or(&mut self, code: &Code, compute: fn(&mut Self, &Code, Register)) -> Register {
        self.in_register(code).unwrap_or_else(|| {
            let to = self.out.reserve();
            compute(self, code, to);
            to
        })
    }

    /// Like [`Self::operand`], but with `spare` in place of a new register.
    fn operand_in(&mut self, code: &Code, spare: Register) -> Register {
        self.in_register(code).unwrap_or_else(|| {
            self.code(code, Want::Into(spare));
            spare
        })
    }

    /// Registers with the values of `codes`, evaluated in order. `spare` is the first to be used, if there is one.
    fn operands(&mut self, codes: &[Code], mut spare: Option<Register>) -> Vec<Register> {
        // A variable's own register will not do if a later operand might assign it.
        let last_with_effects = codes.iter().rposition(|code| !self.assigns_nothing(code)).unwrap_or(0);
        let registers = codes.iter().enumerate().map(|(index, code)| {
            let own =
                (index >= last_with_effects || self.is_unchanging(code)).then(|| self.in_register(code)).flatten();
            own.unwrap_or_else(|| {
                let to = spare.take().unwrap_or_else(|| self.out.reserve());
                self.code(code, Want::Into(to));
                to
            })
        });
        registers.collect()
    }
}

/// Whether `test` holds of `code` or of anything inside it. Large code is not searched, and is assumed to pass.
fn may_contain(code: &Code, test: impl Fn(&Node) -> bool) -> bool {
    let mut pending = vec![code];
    for _ in 0..100 {
        let Some(code) = pending.pop() else { return false };
        if test(&code.node) {
            return true;
        }
        code.for_each_part(|part| pending.push(part));
    }
    true
}
