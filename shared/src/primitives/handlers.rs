//! Raising and catching.
//!
//! Each handler in force is a list of the types that it takes, its procedure, and the handlers in force while that runs.
//! One with types is Common Lisp's, and declines by returning. One without is Scheme's, and takes everything.

use super::entry::{control, fixed, in_lisp, internal, variadic};
use crate::data::{Condition, ObjectKind, Value};
use crate::error::{Error, ErrorKind, Result, Trouble};
use crate::instructions::CellId;
use crate::library::Arity;
use crate::library::internal::SIGNAL;
use crate::machine::{Entry, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    control(
        "raise",
        Arity::exactly(1),
        "Hands a value to the latest handler, which must not return.",
        |machine, operands| Err(machine.raise(operands[0], false)?),
    )
    .yielding(),
    control(
        "raise-continuable",
        Arity::exactly(1),
        "The same, but gives what the handler does.",
        |machine, operands| Err(machine.raise(operands[0], true)?),
    )
    .yielding(),
    in_lisp(
        "with-exception-handler",
        "Calls the second procedure, with the first as the latest handler.",
        "(lambda (handler work) (%handling (%add-handlers nil (%procedure handler)) (funcall work)))",
    )
    .yielding(),
    fixed("error-object? error?", 1, "Whether it is an error that has been caught.", |machine, operands| {
        Ok(machine.truth(machine.heap().is_object(operands[0], ObjectKind::Condition)))
    })
    .yielding(),
    fixed(
        "error-object-message",
        1,
        "The first operand of `error`, or the message of any other.",
        |machine, operands| Ok(machine.message_and_irritants(operands[0])?.0),
    )
    .yielding(),
    fixed("error-object-irritants", 1, "The further operands of `error`.", |machine, operands| {
        Ok(machine.message_and_irritants(operands[0])?.1)
    })
    .yielding(),
    in_lisp(
        SIGNAL,
        "Offers a value to each handler in turn.",
        "(lambda (raised is-continuable)
           (do ((handlers (%handlers) (cdr handlers)))
               ((or (null handlers) (null (caar handlers)))
                (cond ((null handlers) (%uncaught raised))
                      (is-continuable (%handling (cddar handlers) ((cadar handlers) raised)))
                      (t (%handling (cddar handlers) (%returned ((cadar handlers) raised) raised)))))
             (if (%has-type? raised (caar handlers))
                 (%handling (cddar handlers) ((cadar handlers) raised)))))",
    ),
    fixed("%handlers", 0, "Those in force.", |machine, _| Ok(machine.store.cells.value(CellId::HANDLERS)))
        .untimely(true),
    variadic(
        "%add-handlers",
        0,
        "The same, with more in front: types and a procedure for each.",
        |machine, operands| {
            let (outer, heap) = (machine.store.cells.value(CellId::HANDLERS), machine.heap_mut());
            let handlers: Vec<Value> = operands.chunks(2).map(|handler| heap.prepend(handler, outer)).collect();
            Ok(heap.prepend(&handlers, outer))
        },
    ),
    variadic("%types", 1, "A list of types, which is never lazy.", |machine, types| Ok(machine.heap_mut().list(types))),
    fixed("%has-type?", 2, "Whether what is raised has one of the types.", |machine, operands| {
        let trouble = machine.error_in(operands[0]).trouble().unwrap_or(Trouble::Other);
        let types = machine.elements(operands[1])?;
        let named = match trouble {
            Trouble::Named => machine
                .elements(Condition::read(machine.heap(), operands[0]).culprits)
                .and_then(|parts| machine.elements(parts[2]))?,
            _ => Vec::new(),
        };
        let is_of = |name: &Value| {
            named.contains(name) || machine.store.data.spelling(*name).is_some_and(|name| trouble.has_type(name))
        };
        Ok(machine.truth(types.iter().any(is_of)))
    }),
    control("%uncaught", Arity::exactly(1), "Ends the form, after its cleanups.", |machine, operands| {
        Err(Stop::Jump { destination: Value::NIL, load: machine.last_words(machine.error_in(operands[0])) })
    }),
    fixed("%returned", 2, "Fails, because a handler has returned this for that.", |machine, operands| {
        let message = format!("the handler of {} returned, but what raised it cannot go on", machine.show(operands[1]));
        Err(Error::new(ErrorKind::User, message).into())
    }),
    in_lisp(
        "%catcher",
        "A handler that leaves for the given clause of its form.",
        "(lambda (exit clause) (lambda (raised) (throw exit (%caught clause raised))))",
    ),
    in_lisp(
        "%guard",
        "A handler that leaves with a way back, by which to raise the value again.",
        "(lambda (exit)
           (lambda (raised)
             (call/cc (lambda (back) (throw exit (%caught back raised))))
             (raise-continuable raised)))",
    ),
    fixed("%caught", 2, "What a handler leaves with: its clause, and the value raised.", |machine, operands| {
        Ok(machine.heap_mut().object(ObjectKind::Caught, operands))
    }),
    internal("%clause-of", 1, "That clause, or false for any other outcome.", |machine, operands| {
        let heap = machine.heap();
        Ok(if heap.is_object(operands[0], ObjectKind::Caught) { heap.word(operands[0], 1) } else { machine.falsity() })
    }),
    internal("%raised", 1, "That value.", |machine, operands| {
        match machine.heap().is_object(operands[0], ObjectKind::Caught) {
            true => Ok(machine.heap().word(operands[0], 2)),
            false => Ok(Value::NIL),
        }
    }),
];

impl Machine<'_> {
    fn message_and_irritants(&self, caught: Value) -> Result<(Value, Value)> {
        if !self.heap().is_object(caught, ObjectKind::Condition) {
            return Err(self.wrong_type("an error object", caught));
        }
        let Condition { report, culprits, .. } = Condition::read(self.heap(), caught);
        let is_signalled = self.error_in(caught).trouble() == Some(Trouble::Signalled);
        Ok(self.heap().halves(culprits).filter(|_| is_signalled).unwrap_or((report, Value::NIL)))
    }
}
