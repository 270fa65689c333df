//! Primitives that no program can name: those that translated code uses, and those lent to an interpreter's own.

use super::entry::{control, fixed, internal, variadic};
use super::realise::Purpose;
use crate::data::{ObjectKind, Tag, Value};
use crate::error::{Error, ErrorKind, Trouble, counted};
use crate::forms::{Namespace, Role};
use crate::instructions::CellId;
use crate::library::internal::{
    ALIST, AS_VARIABLE, CHAIN, COPY_VARIABLE, DEFINE, EFFECT, FORGETFUL, IS_FEXPR, IS_LATEST_LOOKUP, IS_UNDEFINED,
    PROCLAIM, USES_AS,
};
use crate::library::mechanisms::{COPY_PAIRS, KEEP_CHAIN, KEEP_CHAIN_IF_BARE, REQUIRE_PAIR, SHARE_PAIRS};
use crate::library::{Arity, Inline, Reach, Shortcut};
use crate::machine::{Entry, Machine, Stop};
use crate::translate::Request;

pub(super) static FOR_TRANSLATION: &[Entry] = &[
    internal(DEFINE, 2, "Sets a cell's top-level value.", |machine, operands| {
        if let Some(cell) = CellId::from_value(operands[0]) {
            machine.store.cells.define(cell, operands[1]);
            // Where each definition has a cell of its own, the name goes to the one that is run last, not translated last.
            machine.language.revision += u64::from(machine.store.cells.take_name_back(cell));
        }
        Ok(Value::NIL)
    })
    .untimely(true),
    internal(PROCLAIM, 1, "Has a name be special in all code that is translated from now on.", |machine, operands| {
        let is_new = operands[0].as_symbol().is_some_and(|name| machine.language.proclaimed_special.insert(name));
        machine.language.revision += u64::from(is_new);
        Ok(Value::NIL)
    }),
    internal(EFFECT, 0, "Does nothing, but not early.", |_, _| Ok(Value::NIL)).untimely(true),
    internal(IS_UNDEFINED, 1, "Whether a cell lacks a top-level value.", |machine, operands| {
        let value = CellId::from_value(operands[0]).map(|cell| machine.store.cells.top_level_value(cell));
        // A primitive of control gives way to any meaning that a program has for its name.
        let gives_way = |value: Value| {
            machine.store.built_ins.describe(value).is_some_and(|found| {
                found.primitive.yields
                    && CellId::from_value(operands[0])
                        .is_some_and(|cell| machine.store.cells.name(cell).symbol == found.name)
            })
        };
        Ok(machine.truth(value.is_some_and(|value| value == Value::UNASSIGNED || gives_way(value))))
    })
    .untimely(true),
    internal(CHAIN, 0, "The chain, to be put back later.", |machine, _| Ok(machine.chain())),
    internal(AS_VARIABLE, 1, "A variable as it is, or a new one for a value.", |machine, operands| {
        Ok(if machine.is_variable(operands[0]) { operands[0] } else { machine.new_box(operands[0]) })
    }),
    internal(COPY_VARIABLE, 1, "A new variable with the same value, if it has one.", |machine, operands| {
        Ok(match if machine.is_variable(operands[0]) { machine.content(operands[0]) } else { operands[0] } {
            Value::UNASSIGNED => operands[0],
            content => machine.new_box(content),
        })
    }),
    internal(IS_LATEST_LOOKUP, 1, "Whether that had this moment. It says so only once.", |machine, operands| {
        let latest = machine.store.tracker.last_lookup.take_if(|latest| Value::tally(*latest) == operands[0]);
        Ok(machine.truth(latest.is_some()))
    }),
    internal(USES_AS, 2, "Whether it is a primitive that puts its operands to the given use.", |machine, operands| {
        let to =
            machine.store.built_ins.describe(operands[0]).map(|found| machine.language.habits.use_by(found.primitive));
        Ok(machine.truth(to.is_some_and(|to| to.as_value() == operands[1])))
    })
    .hastened(Shortcut::UsesAs),
    internal(FORGETFUL, 1, "Has a suspension that nothing else holds keep no result.", |machine, operands| {
        machine.heap_mut().make_forgetful(operands[0]);
        Ok(Value::NIL)
    })
    .hastened(Shortcut::Forgetful),
    internal(IS_FEXPR, 1, "Whether it takes its operands unevaluated.", |machine, operands| {
        let mut wrappers =
            std::iter::successors(Some(operands[0]), |&wrapper| machine.store.wrapped_procedure(wrapper));
        Ok(machine.truth(wrappers.any(|wrapper| machine.heap().is_object(wrapper, ObjectKind::Fexpr))))
    }),
    internal(COPY_PAIRS.0, 1, "A copy of all its pairs.", |machine, operands| Ok(machine.copy(operands[0])?)),
    internal(SHARE_PAIRS.0, 1, "The same, made of shared pairs.", |machine, operands| Ok(machine.share(operands[0])?)),
    internal(KEEP_CHAIN.0, 1, "A procedure that runs on the present chain.", |machine, operands| {
        funarg(machine, operands[0], machine.chain(), false)
    }),
    internal(KEEP_CHAIN_IF_BARE.0, 1, "The same, if it is a procedure with no chain.", |machine, operands| {
        let is_bare = operands[0].is(Tag::Closure) && machine.store.built_ins.describe(operands[0]).is_none();
        if is_bare { funarg(machine, operands[0], machine.chain(), false) } else { Ok(operands[0]) }
    }),
    internal(REQUIRE_PAIR.0, 1, "Its operand, which must be a pair.", |machine, operands| match operands[0] {
        pair if pair.is_pair() => Ok(pair),
        atom => Err(machine.wrong_type("a pair", atom).into()),
    }),
];

const PROPERTIES: Namespace = Namespace::of("property list");

/// What a primitive that is [written in Lisp](crate::Primitive::in_lisp) can use besides the standard ones.
pub(super) static FOR_LIBRARIES: &[Entry] = &[
    fixed("%shared-cons", 2, "The one pair with these halves.", |machine, halves| {
        Ok(machine.shared_cons(halves[0], halves[1]))
    }),
    variadic("%shared-list", 0, "The one list with these elements.", |machine, items| {
        Ok(items.iter().rev().fold(Value::NIL, |rest, &item| machine.shared_cons(item, rest)))
    }),
    fixed(ALIST, 0, "The chain, as an association list.", |machine, _| {
        machine.lasting.chain_is_data = true;
        Ok(machine.chain())
    })
    .reaching(Reach::Everything),
    fixed("%funarg", 2, "A procedure that runs on the given association list.", |machine, operands| {
        machine.lasting.chain_is_data = true;
        funarg(machine, operands[0], operands[1], false)
    })
    .reaching(Reach::Data),
    fixed(
        "%overlay",
        2,
        "A procedure that runs with the given bindings in front of its caller's.",
        |machine, operands| funarg(machine, operands[0], operands[1], true),
    )
    .reaching(Reach::Data),
    fixed("%fexpr", 1, "A procedure that takes its operands unevaluated.", |machine, operands| {
        Ok(machine.heap_mut().object(ObjectKind::Fexpr, operands))
    })
    .reaching(Reach::Everything),
    control(
        "%has-value",
        Arity::exactly(2),
        "`boundp`, for a name in a role: `procedure` or `constant`.",
        |machine, operands| {
            machine.fulfil(Request::IsBound(machine.symbol(operands[0])?, role(machine, operands[1])), &[])
        },
    ),
    control("%value", Arity::exactly(2), "`symbol-value`, likewise.", |machine, operands| {
        machine.fulfil(Request::Read(machine.symbol(operands[0])?, role(machine, operands[1])), &[])
    }),
    control("%set-value", Arity::exactly(3), "`set`, likewise.", |machine, operands| {
        machine.write_named(&[operands[0], operands[2]], role(machine, operands[1]))
    })
    .reaching(Reach::Data),
    control(
        "%unbind",
        Arity::exactly(2),
        "Takes the value from a name in a role, which may be `variable`.",
        |machine, operands| {
            let role = if machine.store.data.spelling(operands[1]) == Some("variable") {
                Role::Variable
            } else {
                Role::Procedure
            };
            machine.write_named(&[operands[0], Value::UNASSIGNED], role)
        },
    )
    .reaching(Reach::Data),
    fixed("%new-pair", 1, "A list of one element, which is never shared.", |machine, item| {
        Ok(machine.heap_mut().list(item))
    }),
    fixed("%lacking", 1, "Fails, since funarg has no such thing.", |machine, words| {
        Err(Error::lacking(&machine.text_of(words[0], true)?).into())
    }),
    fixed("%expected", 2, "Fails, since the second operand is not what the words say.", |machine, operands| {
        let message = format!("expected {}, got {}", machine.text_of(operands[0], true)?, machine.show(operands[1]));
        Err(Error::new(ErrorKind::Type, message).about(Trouble::WrongType(""), &operands[1..]).into())
    }),
    fixed("%undefined-on", 2, "Fails, since a function of FP gives ⊥ for an object.", |machine, operands| {
        let (function, object) = (machine.text_of(operands[0], true)?, machine.show(operands[1]));
        Err(Error::new(ErrorKind::Type, format!("⊥: `{function}` is undefined on {object}")).into())
    }),
    fixed("%bottom", 0, "Fails, since ⊥ itself is written.", |_, _| {
        Err(Error::new(ErrorKind::Type, "⊥: the object that is written here is undefined").into())
    }),
    fixed("%wrong-count", 1, "Fails, since nothing takes so many operands.", |machine, count| {
        Err(Error::new(
            ErrorKind::Arity,
            format!("no clause of this procedure takes {}", counted(machine.size(count[0])?, "operand")),
        )
        .into())
    }),
    internal("%suspend", 1, "Its operand, suspended.", |_, operands| Ok(operands[0]))
        .inlined(Inline::Suspend { remembered: true }),
    internal("%suspend-afresh", 1, "Likewise, remembering nothing.", |_, operands| Ok(operands[0]))
        .inlined(Inline::Suspend { remembered: false }),
    fixed("%realise", 1, "Its operand, all forced.", |machine, operands| {
        machine.realised(operands, Purpose::Data, |_, operands| Ok(operands[0]))
    }),
    fixed("%properties", 1, "A symbol's property list.", |machine, operands| {
        let cell = machine.store.cells.find(PROPERTIES, machine.symbol(operands[0])?);
        Ok(cell
            .filter(|&cell| machine.store.cells.has_value(cell))
            .map_or(Value::NIL, |cell| machine.store.cells.value(cell)))
    }),
    fixed("%set-properties", 2, "Replaces a symbol's property list.", |machine, operands| {
        let (symbol, cells) = (machine.symbol(operands[0])?, &mut machine.store.cells);
        let cell = cells.find(PROPERTIES, symbol).unwrap_or_else(|| cells.add(PROPERTIES, symbol, Value::NIL));
        cells.set(cell, operands[1]);
        Ok(operands[1])
    })
    .untimely(true),
];

impl Machine<'_> {
    /// What the property list of `symbol` has for the `key` of that spelling.
    pub(super) fn property(&self, symbol: Value, key: &str) -> Option<Value> {
        let heap = self.heap();
        let first = heap.halves(self.store.cells.value(self.store.cells.find(PROPERTIES, symbol.as_symbol()?)?));
        let items = std::iter::successors(first, |&(_, rest)| heap.halves(heap.halves(rest)?.1));
        let (_, rest) =
            items.take(heap.cells_in_use()).find(|&(found, _)| self.store.data.spelling(found) == Some(key))?;
        Some(heap.halves(rest)?.0)
    }
}

fn role(machine: &Machine<'_>, word: Value) -> Role {
    if machine.store.data.spelling(word) == Some("constant") { Role::Constant } else { Role::Procedure }
}

fn funarg(machine: &mut Machine<'_>, procedure: Value, chain: Value, overlays: bool) -> Result<Value, Stop> {
    if !chain.is_pair() && !chain.is_nil() {
        return Err(machine.wrong_type("an association list", chain).into());
    }
    let frame =
        if chain == machine.chain() && !overlays { machine.store.cells.value(CellId::FRAME) } else { Value::VOID };
    Ok(machine.heap_mut().object(ObjectKind::Funarg, &[procedure, chain, Value::truth(overlays), frame]))
}
