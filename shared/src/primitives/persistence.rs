//! What `persist` and `persistent` come to.

use super::entry::{control, in_lisp};
use crate::data::Value;
use crate::error::Result;
use crate::library::{Arity, Reach};
use crate::machine::{Entry, Machine, Stop};

// Stored code may use any name, so no shortcut can rest on what this program does with one.
pub(super) static ALL: &[Entry] = &[
    in_lisp(
        "%persist",
        "Stores a value, which may be suspended, and gives its name.",
        "(lambda (name value) (%introduce name (list value)))",
    ),
    control("%introduce", Arity::exactly(2), "The same, for the one element of a list.", introduce)
        .reaching(Reach::Everything),
    control("%persistent", Arity::exactly(1), "A new copy of the value with this name.", fetch)
        .reaching(Reach::Everything),
];

fn name_in(machine: &Machine<'_>, value: Value) -> Result<String> {
    let data = &machine.store.data;
    let symbol = value.as_symbol().filter(|&symbol| data.symbols.is_interned(symbol));
    let name =
        symbol.map(|symbol| data.symbols.spelling(symbol)).or(data.heap.as_text(value).map(|text| text.as_str()));
    name.map(str::to_owned).ok_or_else(|| {
        let error = machine.wrong_type("a symbol or a string, to name a persistent value", value);
        error.with_help("a local variable stands for its value here; quote its name to mean that")
    })
}

fn introduce(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let (name, value) = (name_in(machine, operands[0])?, machine.heap().car(operands[1]));
    let before = machine.lasting.persistence.bytes();
    let archive = machine.options.archive.as_deref();
    machine.lasting.persistence.introduce((&name, value), machine.store, machine.language, archive)?;
    machine.work((machine.lasting.persistence.bytes() - before) / 128)?;
    Ok(operands[0])
}

fn fetch(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let (name, before) = (name_in(machine, operands[0])?, machine.heap().cells_in_use());
    let archive = machine.options.archive.as_deref();
    let fetched = machine.lasting.persistence.fetch(&name, machine.store, machine.language, archive);
    machine.lasting.has_made_code = true;
    machine.make_room_for_new_code();
    let fetched = fetched?;
    machine.lasting.has_printers |= fetched.has_printers;
    for (table, entries) in fetched.tables {
        machine.lay_out_table(table, &entries)?;
    }
    machine.work(machine.heap().cells_in_use() - before)?;
    machine.reserve(0)?;
    Ok(fetched.value)
}
