//! The simple type of a term (Finkel, figures 4.64 to 4.66), inferred where it is not written.

mod unify;

use funarg_shared::tools::rejection;
use funarg_shared::{Error, ErrorKind, Options, Span};
use rustc_hash::FxHashMap;
use unify::{Mismatch, Type, Types};

use super::limits::{Halt, Meter};
use super::print::Spelling;
use super::term::{Constant, Name, Operator, Shape, Term, TypeToken};

/// The most characters of a type or a term that a message has.
const LONGEST_SHOWN: usize = 60;

enum Task<'t> {
    /// With the nearest place around it that is written in a file.
    Infer(&'t Term, Span),
    /// With the type of the parameter, and what its name had outside.
    Abstract(&'t Name, Type, Option<Type>),
    Apply(&'t Term, &'t Term, Span),
}

enum Failure {
    Halted(Halt),
    Untypable(String, Span),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Failure {
        Failure::Halted(halt)
    }
}

/// The most general type of the term at `place`. A free name has one type throughout, whichever suits.
pub fn type_of(term: &Term, place: Span, options: &Options) -> Result<String, Error> {
    let (mut types, mut meter) = (Types::default(), Meter::new(options));
    match infer(term, place, &mut types, &mut meter) {
        Ok(found) => {
            let [written] = types.written([found], options.max_memory / 16);
            written.map_err(|_| Halt::Memory.error(options, place))
        }
        Err(Failure::Halted(halt)) => Err(halt.error(options, place)),
        Err(Failure::Untypable(message, place)) => Err(rejection(ErrorKind::Type, &message, place, None)),
    }
}

fn infer(term: &Term, place: Span, types: &mut Types, meter: &mut Meter<'_>) -> Result<Type, Failure> {
    let mut variables: FxHashMap<&Name, Type> = term.free_names().map(|name| (name, types.unknown())).collect();
    let (mut tasks, mut found) = (vec![Task::Infer(term, place)], Vec::new());
    while let Some(task) = tasks.pop() {
        meter.room_beside(types.bytes()).and_then(|_| meter.spend(2))?;
        match task {
            Task::Infer(term, around) => {
                let place = term.labels().map_or(around, |labels| labels.place);
                match term.shape() {
                    Shape::Variable(name) => found.push(variables[name]),
                    Shape::Constant(constant) => found.push(of_constant(constant, types)),
                    Shape::Abstraction(parameter, body) => {
                        let own = annotated(term.labels().map_or(&[], |labels| &labels.annotation), types);
                        tasks.extend([
                            Task::Abstract(parameter, own, variables.insert(parameter, own)),
                            Task::Infer(body, place),
                        ]);
                    }
                    Shape::Application(operator, operand) => {
                        tasks.extend([
                            Task::Apply(operator, operand, place),
                            Task::Infer(operand, place),
                            Task::Infer(operator, place),
                        ]);
                    }
                }
            }
            Task::Abstract(parameter, own, outer) => {
                variables.extend(outer.map(|outer| (parameter, outer)));
                found.last_mut().into_iter().for_each(|body| *body = types.arrow(own, *body));
            }
            Task::Apply(operator, operand, place) => {
                let both = found.split_off(found.len() - 2);
                found.push(applied([(operator, both[0]), (operand, both[1])], place, types, meter)?);
            }
        }
    }
    Ok(found[0])
}

fn applied(parts: [(&Term, Type); 2], place: Span, types: &mut Types, meter: &mut Meter<'_>) -> Result<Type, Failure> {
    let [(operator, operator_type), (operand, operand_type)] = parts;
    let shown = |term: &Term, otherwise: &str| match term.length() <= LONGEST_SHOWN as u64 {
        true => format!("`{}`", term.text(Spelling::Greek)),
        false => otherwise.to_owned(),
    };
    let whole_or_start = |text: Result<String, String>| text.unwrap_or_else(|start| start);
    let Some((wanted, result)) = types.as_function(operator_type) else {
        let [own] = types.written([operator_type], LONGEST_SHOWN).map(whole_or_start);
        let message =
            format!("{} is applied, but has type `{own}`, and so is no function", shown(operator, "the operator"));
        return Err(Failure::Untypable(message, place));
    };
    let Some(mismatch) = types.unify(wanted, operand_type, meter)? else { return Ok(result) };
    let [wanted, given] = types.written([wanted, operand_type], LONGEST_SHOWN).map(whole_or_start);
    let why = if let Mismatch::Circular = mismatch { ", and no type is a part of itself" } else { "" };
    let (operator, operand) = (shown(operator, "the operator"), shown(operand, "the operand"));
    Err(Failure::Untypable(format!("{operator} takes `{wanted}`, but {operand} has type `{given}`{why}"), place))
}

fn of_constant(constant: &Constant, types: &mut Types) -> Type {
    let [int, bool] = ["int", "bool"].map(|name| types.named(&Name::new(name)));
    let (parameters, result) = match constant {
        Constant::Integer(_) => (Vec::new(), int),
        Constant::Truth(_) => (Vec::new(), bool),
        Constant::Operator(Operator::Equal) => (vec![int, int], bool),
        Constant::Operator(_) => (vec![int, int], int),
        Constant::If => {
            let branch = types.unknown();
            (vec![bool, branch, branch], branch)
        }
    };
    parameters.into_iter().rev().fold(result, |result, parameter| types.arrow(parameter, result))
}

/// With no `annotation` it is unknown.
fn annotated(annotation: &[TypeToken], types: &mut Types) -> Type {
    let mut parts: Vec<Type> = Vec::new();
    for token in annotation {
        let part = match token {
            TypeToken::Named(name) => Some(types.named(name)),
            TypeToken::Arrow => parts.pop().zip(parts.pop()).map(|(to, from)| types.arrow(from, to)),
        };
        parts.extend(part);
    }
    parts.pop().unwrap_or_else(|| types.unknown())
}
