//! The orders that pass an operand unreduced, on Krivine's machine: a β step makes a binding, and copies nothing.
//!
//! Under `normal` an operand is evaluated only once, as under `need`. It keeps the number of steps that this took, and
//! each later use counts them again.

use super::cells::{Cell, Cells, Id, Site};
use super::code::{Instruction, compile};
use super::naming::{Piece, term_of};
use crate::calculus::limits::{Halt, Meter};
use crate::calculus::stepping::Order;
use crate::calculus::term::{Constant, NODE_BYTES, Term};

/// What waits for a value.
#[derive(Clone, Copy)]
enum Frame {
    /// It is to be applied to this.
    Operand(Id),
    /// It is that of this operand, which was started after so many steps.
    Update(Id, u64),
    /// This constant needs it.
    Needed(Id),
}

enum State {
    Run(Site),
    Enter(Id),
    Return(Id),
}

/// What is still to be written of the answer.
#[derive(Clone, Copy)]
enum Task {
    /// As far as this order goes, or with none just as it stands.
    Write(Id, Option<Order>),
    /// The end of the body of the abstraction at this position.
    Close(u32),
}

struct Machine<'t, 'm, 'o> {
    code: Vec<Instruction<'t>>,
    cells: Cells,
    free_variables: Vec<Id>,
    frames: Vec<Frame>,
    tasks: Vec<Task>,
    answer: Vec<Piece<'t>>,
    order: Order,
    meter: &'m mut Meter<'o>,
}

pub(super) fn reduce(term: &Term, order: Order, meter: &mut Meter<'_>) -> Result<Term, Halt> {
    let (mut cells, answer) = (Cells::new(), Vec::from_iter(term.free_names().map(Piece::Free)));
    let free_variables = (0..answer.len() as u32).map(|position| cells.add(Cell::Variable(position))).collect();
    let tasks =
        vec![Task::Write(cells.add(Cell::Suspended(Site { code: 0, bindings: Cells::NO_BINDINGS })), Some(order))];
    let mut machine =
        Machine { code: compile(term), cells, free_variables, frames: Vec::new(), tasks, answer, order, meter };
    while let Some(task) = machine.tasks.pop() {
        machine.perform(task)?;
    }
    let answer = std::mem::take(&mut machine.answer);
    drop(machine);
    term_of(answer).ok_or(Halt::Memory)
}

/// Evaluating, as far as a weak head normal form.
impl Machine<'_, '_, '_> {
    fn evaluate(&mut self, operand: Id) -> Result<Id, Halt> {
        let mut state = State::Enter(operand);
        loop {
            state = match state {
                State::Run(site) => self.run(site)?,
                State::Enter(operand) => self.enter(operand)?,
                State::Return(value) => match self.frames.pop() {
                    None => return Ok(value),
                    Some(Frame::Operand(operand)) => self.apply(value, operand),
                    Some(Frame::Needed(operator)) => State::Return(self.compute(operator, value)?),
                    Some(Frame::Update(operand, start)) => {
                        let cost = if self.order == Order::Need { 0 } else { self.meter.steps - start };
                        self.cells[operand] = Cell::Evaluated { value, cost };
                        State::Return(value)
                    }
                },
            };
        }
    }

    #[inline]
    fn run(&mut self, Site { mut code, mut bindings }: Site) -> Result<State, Halt> {
        loop {
            self.meter.spend(1)?;
            match (self.code[code as usize], self.frames.last()) {
                (Instruction::Application(operand), _) => {
                    let operand = self.cell_for(Site { code: operand, bindings })?;
                    self.frames.push(Frame::Operand(operand));
                }
                (Instruction::Abstraction(_), Some(&Frame::Operand(operand))) => {
                    self.frames.pop();
                    self.meter.count_steps(1)?;
                    bindings = self.cells.add(Cell::Binding { operand, outer: bindings });
                    self.safepoint(bindings)?;
                }
                (_, waiting) => {
                    let is_applied = matches!(waiting, Some(Frame::Operand(_)));
                    let head = self.cell_for(Site { code, bindings })?;
                    match self.cells[head] {
                        // The commonest case need not go round by the other states.
                        Cell::Closure(site) if is_applied => Site { code, bindings } = site,
                        _ => return Ok(State::Enter(head)),
                    }
                    continue;
                }
            }
            code += 1;
        }
    }

    #[inline(always)]
    fn cell_for(&mut self, site: Site) -> Result<Id, Halt> {
        Ok(match self.code[site.code as usize] {
            Instruction::Bound(index) => {
                self.meter.spend(u64::from(index / 4))?;
                self.look_up(index, site.bindings)
            }
            Instruction::Free(number) => self.free_variables[number as usize],
            Instruction::Constant(constant) => self.cells.add(Cell::Constant(constant.clone())),
            Instruction::Abstraction(_) => self.cells.add(Cell::Closure(site)),
            Instruction::Application(_) => self.cells.add(Cell::Suspended(site)),
        })
    }

    #[inline]
    fn look_up(&self, mut index: u32, mut bindings: Id) -> Id {
        loop {
            match self.cells[bindings] {
                Cell::Binding { operand, .. } if index == 0 => return operand,
                Cell::Binding { outer, .. } => (index, bindings) = (index - 1, outer),
                _ => unreachable!("each index is that of a binder around it"),
            }
        }
    }

    #[inline]
    fn enter(&mut self, operand: Id) -> Result<State, Halt> {
        Ok(match self.cells[operand] {
            // What `name` and `head` give may hold the operand as it was.
            Cell::Suspended(site) if matches!(self.order, Order::Name | Order::Head) => State::Run(site),
            Cell::Suspended(site) => {
                self.frames.push(Frame::Update(operand, self.meter.steps));
                self.cells[operand] = Cell::Empty;
                State::Run(site)
            }
            Cell::Evaluated { value, cost } => self.meter.count_steps(cost).map(|()| State::Return(value))?,
            _ => State::Return(operand),
        })
    }

    #[inline]
    fn apply(&mut self, operator: Id, operand: Id) -> State {
        let is_needed = match self.cells[operator] {
            Cell::Closure(site) => {
                self.frames.push(Frame::Operand(operand));
                return State::Run(site);
            }
            Cell::Constant(Constant::If | Constant::Operator(_)) => true,
            Cell::Stuck { operator: start, operand: first } => match self.constant_on_constant(start) {
                Some((Constant::If, &Constant::Truth(holds))) => {
                    return State::Enter(if holds { first } else { operand });
                }
                _ => matches!(self.constant_on_constant(operator), Some((Constant::Operator(_), Constant::Integer(_)))),
            },
            _ => false,
        };
        if is_needed {
            self.frames.push(Frame::Needed(operator));
            return State::Enter(operand);
        }
        State::Return(self.cells.add(Cell::Stuck { operator, operand }))
    }

    fn compute(&mut self, operator: Id, operand: Id) -> Result<Id, Halt> {
        let result = match (self.constant_on_constant(operator), &self.cells[operand]) {
            (
                Some((&Constant::Operator(operation), Constant::Integer(left))),
                Cell::Constant(Constant::Integer(right)),
            ) => {
                let (left, right) = (left.clone(), right.clone());
                Cell::Constant(operation.apply(&left, &right, self.meter)?)
            }
            _ => Cell::Stuck { operator, operand },
        };
        Ok(self.cells.add(result))
    }

    fn constant_on_constant(&self, value: Id) -> Option<(&Constant, &Constant)> {
        let Cell::Stuck { operator, operand } = self.cells[value] else { return None };
        match (&self.cells[operator], &self.cells[operand]) {
            (Cell::Constant(operator), Cell::Constant(operand)) => Some((operator, operand)),
            _ => None,
        }
    }

    /// `held` is the one cell in use that is in no frame and no task.
    #[inline]
    fn safepoint(&mut self, held: Id) -> Result<(), Halt> {
        if self.cells.are_full() { self.collect(held) } else { Ok(()) }
    }

    #[cold]
    fn collect(&mut self, held: Id) -> Result<(), Halt> {
        let waiting = self.frames.iter().map(|&(Frame::Operand(id) | Frame::Update(id, _) | Frame::Needed(id))| id);
        let unwritten =
            self.tasks.iter().filter_map(|task| if let Task::Write(id, _) = task { Some(*id) } else { None });
        let roots = waiting.chain(unwritten).chain(self.free_variables.iter().copied()).chain([held]).collect();
        let bytes = self.cells.collect(roots) + (size_of_val(&self.frames[..]) + size_of_val(&self.tasks[..])) as u64;
        self.meter.room_beside(if self.cells.len() < Cells::MOST { bytes } else { u64::MAX }).map(drop)
    }
}

/// Writing the answer, and evaluating each part of it that the order reaches.
impl Machine<'_, '_, '_> {
    fn perform(&mut self, task: Task) -> Result<(), Halt> {
        let position = self.answer.len() as u32;
        let (mut id, order) = match task {
            Task::Write(id, order) => (id, order),
            Task::Close(start) => {
                if let Piece::Abstraction(_, end) = &mut self.answer[start as usize] {
                    *end = position;
                }
                return Ok(());
            }
        };
        // About half of the pieces become nodes of their own.
        let bytes = if self.answer.len() < Cells::MOST { u64::from(position) * NODE_BYTES * 3 / 4 } else { u64::MAX };
        self.meter.room_beside(bytes).and_then(|_| self.meter.spend(1))?;
        self.safepoint(id)?;
        if order.is_some() {
            id = self.evaluate(id)?;
        }
        let piece = match self.cells[id] {
            Cell::Variable(binder) => Piece::Variable(binder),
            Cell::Constant(ref constant) => Piece::Constant(Box::new(constant.clone())),
            Cell::Stuck { operator, operand } => {
                let inner = order.filter(|order| matches!(order, Order::Normal | Order::Need));
                self.tasks.extend([Task::Write(operand, inner), Task::Write(operator, inner)]);
                Piece::Application
            }
            Cell::Closure(Site { code, bindings }) | Cell::Suspended(Site { code, bindings }) => {
                match self.code[code as usize] {
                    Instruction::Abstraction(parameter) => {
                        let operand = self.cells.add(Cell::Variable(position));
                        let bindings = self.cells.add(Cell::Binding { operand, outer: bindings });
                        let body = self.cell_for(Site { code: code + 1, bindings })?;
                        self.tasks.extend([
                            Task::Close(position),
                            Task::Write(body, order.filter(|&order| order != Order::Name)),
                        ]);
                        Piece::Abstraction(parameter, 0)
                    }
                    Instruction::Application(operand) => {
                        for code in [operand, code + 1] {
                            let part = self.cell_for(Site { code, bindings })?;
                            self.tasks.push(Task::Write(part, None));
                        }
                        Piece::Application
                    }
                    _ => unreachable!("nothing else is closed or suspended"),
                }
            }
            Cell::Empty | Cell::Binding { .. } | Cell::Evaluated { .. } => {
                unreachable!("this is a value, or was never evaluated")
            }
        };
        self.answer.push(piece);
        Ok(())
    }
}
