//! A term as instructions for the lazy machine: its nodes in prefix order, with de Bruijn's indices for names.

use rustc_hash::FxHashMap;

use crate::calculus::term::{Constant, Name, Shape, Term};

#[derive(Clone, Copy)]
pub(super) enum Instruction<'t> {
    /// How many binders lie between it and its own.
    Bound(u32),
    /// Its place among the free names of the whole term.
    Free(u32),
    Constant(&'t Constant),
    /// The body comes next.
    Abstraction(&'t Name),
    /// The operator comes next, and this is the address of the operand.
    Application(u32),
}

enum Task<'t> {
    Term(&'t Term),
    /// The operand of the application at this address.
    Operand(&'t Term, usize),
    /// The end of a body, with what its parameter's name means outside.
    Leave(&'t Name, Option<Meaning>),
}

#[derive(Clone, Copy)]
enum Meaning {
    Free(u32),
    /// With so many binders around its own.
    Bound(u32),
}

pub(super) fn compile(term: &Term) -> Vec<Instruction<'_>> {
    let mut meanings: FxHashMap<&Name, Meaning> = term.free_names().zip((0..).map(Meaning::Free)).collect();
    let (mut code, mut tasks, mut depth) = (Vec::new(), vec![Task::Term(term)], 0);
    while let Some(task) = tasks.pop() {
        match task {
            Task::Term(term) => code.push(match term.shape() {
                Shape::Variable(name) => match meanings[name] {
                    Meaning::Free(number) => Instruction::Free(number),
                    Meaning::Bound(level) => Instruction::Bound(depth - 1 - level),
                },
                Shape::Constant(constant) => Instruction::Constant(constant),
                Shape::Abstraction(parameter, body) => {
                    let outer = meanings.insert(parameter, Meaning::Bound(depth));
                    depth += 1;
                    tasks.extend([Task::Leave(parameter, outer), Task::Term(body)]);
                    Instruction::Abstraction(parameter)
                }
                Shape::Application(operator, operand) => {
                    tasks.extend([Task::Operand(operand, code.len()), Task::Term(operator)]);
                    Instruction::Application(0)
                }
            }),
            Task::Operand(operand, application) => {
                code[application] = Instruction::Application(code.len() as u32);
                tasks.push(Task::Term(operand));
            }
            Task::Leave(parameter, outer) => {
                depth -= 1;
                meanings.extend(outer.map(|meaning| (parameter, meaning)));
            }
        }
    }
    code
}
