//! Primitives that define macros, expand them, and take their operands apart.

use super::entry::{control, fixed, in_lisp};
use super::staging::stage;
use crate::data::Value;
use crate::error::{Error, ErrorKind, Level};
use crate::expand::{Author, Macro};
use crate::library::internal::STAGE;
use crate::library::{Arity, Reach};
use crate::machine::{Entry, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    in_lisp(
        "macroexpand-1",
        "What a use of a macro gives, and whether it was one.",
        "(lambda (form)
           (let* ((form (%realise form)) (transformer (%transformer form)))
             (cond ((null transformer) (values form #f))
                   ((eq transformer t) (values (%apply-rules form) t))
                   (t (values (transformer form) t)))))",
    )
    .yielding()
    .at_level(Level::Procedures),
    in_lisp(
        "macroexpand",
        "The same, again and again until it is no use of a macro.",
        "(lambda (form)
           (do ((form (%realise form) (%realise (macroexpand-1 form))) (has-expanded #f t))
               ((null (%transformer form)) (values form has-expanded))))",
    )
    .yielding()
    .at_level(Level::Procedures),
    fixed("%transformer", 1, "The procedure of the macro that a form uses, or `t` for rules.", |machine, operands| {
        let head = machine.heap().halves(operands[0]).and_then(|(head, _)| head.as_symbol());
        Ok(match head.and_then(|head| machine.language.own_names.macro_named(head)) {
            Some(Macro::Procedure(procedure)) => *procedure,
            found => Value::truth(found.is_some()),
        })
    })
    .untimely(true),
    fixed("%apply-rules", 1, "The expansion of a form by its rules.", |machine, operands| {
        machine.lasting.has_made_code = true;
        let mut expander = machine.language.expander(&mut machine.store.data, Author::RunTime);
        let (expansion, (_, _, elements)) = (expander.expand_once(operands[0]), expander.finish_stage());
        machine.reserve(0)?;
        machine.work(elements / 4)?;
        Ok(expansion?)
    })
    .reaching(Reach::Everything),
    fixed(
        "%define-macro",
        2,
        "Makes a procedure on forms the macro of a name, and gives the name.",
        |machine, operands| {
            let name = machine.symbol(operands[0])?;
            machine.language.own_names.define_macro(name, Macro::Procedure(operands[1]));
            Ok(operands[0])
        },
    )
    .untimely(true)
    .reaching(Reach::Everything),
    in_lisp(
        "%on-operands",
        "A procedure on forms, from one on their operands.",
        "(lambda (procedure) (let ((procedure (%procedure procedure))) (lambda (form) (%apply procedure (cdr form)))))",
    ),
    control(STAGE, Arity::exactly(2), "Expands a form by running its macros, and then runs it.", stage)
        .reaching(Reach::Everything),
    fixed("%fit", 4, "A list, if it has from so many to so many elements, which these parameters take.", fit),
    in_lisp(
        "%check-keys",
        "Fails unless a list has only these keys, or the last of them is `t`.",
        "(lambda (items . keys)
           (do ((items items (cddr items)))
               ((null items) nil)
             (cond ((null (cdr items)) (%misfit \"is not a key with a value after it\" (car items)))
                   ((memq (car items) keys))
                   ((not (or (memq t keys) (consp (%after-key items :allow-other-keys))))
                    (%misfit \"is the key of no parameter\" (car items))))))",
    ),
    fixed("%misfit", 2, "Fails with these words about an operand.", |machine, operands| {
        Err(malformed(format!("{} {}", machine.show(operands[1]), machine.text_of(operands[0], true)?)))
    }),
    in_lisp(
        "%after-key",
        "What follows a key in a list of keys and values, or `nil`.",
        "(lambda (items key)
           (cond ((or (atom items) (atom (cdr items))) nil)
                 ((eq (car items) key) (cdr items))
                 (t (%after-key (cddr items) key))))",
    ),
];

fn malformed(message: String) -> Stop {
    Error::new(ErrorKind::Syntax, message).into()
}

fn fit(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let (list, least, most) = (operands[0], operands[1].address(), operands[2].as_small());
    let mut tails =
        std::iter::successors(Some(list), |&rest| Some(machine.heap().settled(machine.heap().halves(rest)?.1)));
    let has_enough = tails.clone().nth(least).is_some();
    let ends_in_time = most.is_none_or(|most| tails.by_ref().take(most as usize + 1).any(Value::is_nil));
    if has_enough && ends_in_time {
        return Ok(list);
    }
    let show = |value: Value| if value.is_nil() { "()".to_owned() } else { machine.show(value) };
    Err(malformed(format!("{} does not fit the parameters {}", show(list), show(operands[3]))))
}
