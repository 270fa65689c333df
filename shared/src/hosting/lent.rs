//! The native primitives that the host lends a definition.

use crate::data::{ObjectKind, Value};
use crate::error::{Error, ErrorKind};
use crate::forms::selector_path;
use crate::machine::{Entry, Machine, Stop};
use crate::primitives::{fixed, in_lisp, internal};
use crate::translate::Scope;

pub(super) static ALL: &[Entry] = &[
    internal(
        "make-record",
        3,
        "A procedure of the program's: its name, its text, and what it keeps.",
        |machine, fields| Ok(machine.heap_mut().object(ObjectKind::Record, fields)),
    ),
    internal("record?", 1, "Whether it is one.", |machine, operands| {
        Ok(Value::truth(machine.heap().is_object(operands[0], ObjectKind::Record)))
    }),
    internal("name-of", 1, "Its name.", |machine, operands| field(machine, operands[0], 1)),
    internal("text-of", 1, "Its text.", |machine, operands| field(machine, operands[0], 2)),
    internal("kept-by", 1, "What it keeps.", |machine, operands| field(machine, operands[0], 3)),
    internal(
        "set-value!",
        2,
        "Alters the cdr of a binding without forcing the value, and gives the value.",
        |machine, operands| {
            if !operands[0].is_pair() {
                return Err(machine.wrong_type("a binding", operands[0]).into());
            }
            machine.heap_mut().write(operands[0], 1, operands[1]);
            Ok(operands[1])
        },
    ),
    in_lisp("native-apply", "The host's own `apply`.", "(lambda (f operands) (%apply f operands))"),
    in_lisp("suspend", "A suspension of a procedure with no parameters.", "(lambda (work) (%suspend (work)))"),
    in_lisp("suspend-afresh", "The same, but it remembers nothing.", "(lambda (work) (%suspend-afresh (work)))"),
    in_lisp(
        "with-exit",
        "Calls a procedure on an exit: a procedure that makes this call give its operand at once.",
        "(lambda (work) (block call (work (lambda (value) (return-from call value)))))",
    ),
    fixed("native-force", 1, "A value that is no suspension.", |_, operands| Ok(operands[0])),
    internal("native-fail", 3, "Fails with a kind of error, some words, and a value.", |machine, operands| {
        let kind = match machine.store.data.spelling(operands[0]) {
            Some("unbound") => ErrorKind::Unbound,
            Some("arity") => ErrorKind::Arity,
            Some("type") => ErrorKind::Type,
            Some("arithmetic") => ErrorKind::Arithmetic,
            _ => ErrorKind::User,
        };
        let words =
            machine.heap().as_text(operands[1]).map_or_else(|| machine.show(operands[1]), |words| words.to_string());
        Err(Error::new(kind, format!("{} {words}", machine.show(operands[2]))).into())
    }),
    internal("native-expand", 1, "The core form of some code.", |machine, operands| match &mut machine.lasting.guest {
        Some(guest) => Ok(guest.expand(operands[0], machine.store)?),
        None => Ok(Value::NIL),
    }),
    in_lisp("realised", "A value with nothing left suspended in it.", "(lambda (value) (%realise value))"),
    internal("plain-name", 1, "The name, or what it stands for if it is private to the host.", |machine, operands| {
        Ok(plain_name(machine, operands[0]))
    }),
    internal("temporary?", 1, "Whether it is a name that the host has bound for itself.", |machine, operands| {
        let symbols = &machine.store.data.symbols;
        let is_own = |name| !symbols.is_interned(name) && symbols.spelling(name).ends_with(' ');
        Ok(Value::truth(operands[0].as_symbol().is_some_and(is_own)))
    }),
    in_lisp("copy-all", "The same value, in new pairs and containers.", "(lambda (value) (%copy value))"),
    in_lisp("share-all", "The same value, in shared pairs.", "(lambda (value) (%share value))"),
    in_lisp("shared-cons", "The one pair with this car and cdr.", "(lambda (car cdr) (%shared-cons car cdr))"),
    internal("native-ask-for", 1, "Has the core forms say more.", |machine, operands| {
        match (machine.store.data.spelling(operands[0]), &mut machine.lasting.guest) {
            (Some("declarations"), Some(guest)) => guest.details.has_declarations = true,
            (Some("operands"), Some(guest)) => guest.details.has_written_operands = true,
            _ => return Err(machine.wrong_type("`declarations` or `operands`", operands[0]).into()),
        }
        Ok(operands[0])
    }),
    internal("native-named", 1, "The host's primitive, if the program is to have one of that name.", native_named),
    internal("has-effect?", 1, "Whether the primitive of this name may have one.", |machine, operands| {
        let found = machine.store.data.spelling(operands[0]).and_then(|name| machine.store.catalogue.standard(name));
        Ok(Value::truth(found.is_some_and(|primitive| primitive.has_effect || primitive.prints(true))))
    }),
    internal("selector-path", 1, "For `cadr`, the list `(cdr car)`.", |machine, operands| {
        let path = machine.store.data.spelling(operands[0]).and_then(selector_path).unwrap_or_default();
        let parts: Vec<Value> = path
            .bytes()
            .rev()
            .map(|letter| machine.store.data.symbol(if letter == b'a' { "car" } else { "cdr" }))
            .collect();
        Ok(machine.heap_mut().list(&parts))
    }),
];

fn field(machine: &Machine<'_>, record: Value, index: usize) -> Result<Value, Stop> {
    match machine.heap().is_object(record, ObjectKind::Record) {
        true => Ok(machine.heap().word(record, index)),
        false => Err(machine.wrong_type("a procedure of the program's", record).into()),
    }
}

fn plain_name(machine: &mut Machine<'_>, name: Value) -> Value {
    let guest = machine.lasting.guest.as_ref();
    guest.and_then(|guest| guest.stood_for(name, &mut machine.store.data)).map_or(name, Value::symbol)
}

fn native_named(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    // A name that a template has bound is only spelled like a primitive's.
    let plain = plain_name(machine, operands[0]).as_symbol();
    let plain = plain.filter(|&plain| machine.store.data.symbols.is_interned(plain));
    let (Some(plain), Some(guest)) = (plain, &machine.lasting.guest) else { return Ok(Value::NIL) };
    let spelling = machine.store.data.symbols.spelling(plain).to_owned();
    // An expansion's private name for a primitive works even where the program lacks it.
    let is_private = Value::symbol(plain) != operands[0];
    if !guest.language.catalogue.feature(guest.language.dialect, &spelling).is_some_and(|feature| {
        is_private || (guest.language.interpreter.has(feature) && !guest.language.is_beyond_host(feature))
    }) {
        return Ok(Value::NIL);
    }
    let native = Scope::new(machine.store, machine.language).offered_built_in(plain);
    machine.make_room_for_new_code();
    Ok(native.unwrap_or(Value::NIL))
}
