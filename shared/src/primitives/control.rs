//! Primitives that call, evaluate, look up or fail.

use super::entry::{control, native, variadic};
use super::realise::Purpose;
use crate::data::{Symbol, Value};
use crate::error::{Error, ErrorKind, Result, Trouble};
use crate::forms::Role;
use crate::library::{Arity, Inline, Reach, Shortcut};
use crate::machine::{Entry, Machine, Stop};
use crate::translate::Request;

pub(super) static ALL: &[Entry] = &[
    variadic("funcall", 1, "Calls a procedure, or the one that a symbol names.", |machine, operands| {
        Err(Stop::Call { procedure: machine.designated(operands[0])?, operands: operands[1..].to_vec() })
    })
    .inlined(Inline::Funcall),
    control(
        "apply %apply",
        Arity::at_least(2),
        "The same, with the last operand as a list of further ones.",
        apply::<true>,
    )
    .hastened(Shortcut::Apply)
    .untimely(false),
    control(
        "%apply-value",
        Arity::at_least(2),
        "The same, but a symbol does not stand for a procedure.",
        apply::<false>,
    )
    .untimely(false),
    control("eval %eval", Arity::exactly(1), "The value of a form at the top level.", |machine, operands| {
        machine
            .realised(operands, Purpose::Data, |machine, operands| machine.fulfil(Request::Evaluate(operands[0]), &[]))
    })
    .reaching(Reach::Data),
    control("symbol-value", Arity::exactly(1), "The top-level or dynamic value of a symbol.", |machine, operands| {
        match machine.symbol(operands[0])? {
            symbol if machine.is_constant(symbol) => Ok(operands[0]),
            symbol => machine.fulfil(Request::Read(symbol, Role::Variable), &[]),
        }
    }),
    control("boundp", Arity::exactly(1), "Whether a symbol has such a value.", |machine, operands| {
        match machine.symbol(operands[0])? {
            symbol if machine.is_constant(symbol) => Ok(Value::TRUE),
            symbol => machine.fulfil(Request::IsBound(symbol, Role::Variable), &[]),
        }
    }),
    control("set", Arity::exactly(2), "Assigns such a value.", |machine, operands| {
        machine.write_named(operands, Role::Variable)
    })
    .reaching(Reach::Data)
    .with_effects(),
    control("fset", Arity::exactly(2), "Makes a symbol the name of a procedure.", |machine, operands| {
        machine.write_named(operands, Role::Procedure)
    })
    .reaching(Reach::Data)
    .with_effects(),
    native(
        "gensym cl:gensym cl:gentemp el:cl-gensym scheme:generate-uninterned-symbol",
        Arity::between(0, 1),
        "A new symbol, unlike any other.",
        |machine, _| {
            machine.lasting.has_made_code = true;
            Ok(Value::symbol(machine.store.data.symbols.generate("g")))
        },
    )
    .untimely(true),
    variadic("error", 0, "Fails with a message, which may be a format.", |machine, operands| {
        machine.realised(operands, Purpose::Text, |machine, operands| {
            Err(Error::new(ErrorKind::User, machine.error_message(operands)?)
                .about(Trouble::Signalled, operands)
                .into())
        })
    }),
];

fn apply<const TAKES_SYMBOL: bool>(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let (list, leading) = (operands[operands.len() - 1], &operands[..operands.len() - 1]);
    machine.walk_with(list, leading, |walk, machine| {
        while let Some(pair) = walk.pair(machine)? {
            walk.items.push(machine.heap().car(pair));
            walk.advance(machine)?;
        }
        let procedure = if TAKES_SYMBOL { machine.designated(walk.items[0])? } else { walk.items[0] };
        Err(Stop::Call { procedure, operands: walk.items.split_off(1) })
    })
}

impl Machine<'_> {
    pub(super) fn symbol(&self, value: Value) -> Result<Symbol> {
        value.as_symbol().ok_or_else(|| self.wrong_type("a symbol", value))
    }

    fn is_constant(&self, symbol: Symbol) -> bool {
        symbol == Symbol::NIL
            || (self.store.data.dialect.truth_is_constant && self.store.data.symbols.spelling(symbol).starts_with(':'))
    }

    pub(super) fn fulfil(&mut self, request: Request, operands: &[Value]) -> Result<Value, Stop> {
        Err(Stop::Call { procedure: self.request(request)?, operands: operands.to_vec() })
    }

    pub(super) fn write_named(&mut self, operands: &[Value], role: Role) -> Result<Value, Stop> {
        match self.symbol(operands[0])? {
            Symbol::NIL => Err(self.wrong_type("a symbol that is no constant", Value::NIL).into()),
            symbol => self.fulfil(Request::Write(symbol, role), &operands[1..]),
        }
    }
}
