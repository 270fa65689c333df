//! Primitives that call a procedure on each element. They are written in Lisp, and so are just as lazy as `cons` is.

use super::entry::{fixed, in_lisp};
use crate::data::Value;
use crate::library::Shortcut;
use crate::machine::{Entry, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    in_lisp(
        "mapcar map",
        "The results of a procedure on the elements of one list, or of several in step.",
        "(lambda (procedure items . others)
           (let ((procedure (%procedure procedure)))
             (%must-end (cons items others))
             (cond ((null others) (%map-one procedure items))
                   ((null (cdr others)) (%map-two procedure items (car others)))
                   (t (let each ((lists (cons items others)))
                        (if (%all-go-on lists) (cons (%apply procedure (%cars lists)) (each (%cdrs lists))) nil))))))",
    ),
    in_lisp(
        "%map-one",
        "The same for one list.",
        "(lambda (procedure items)
           (cond ((consp items) (cons (procedure (car items)) (%map-one procedure (cdr items))))
                 ((null items) nil)
                 (t (%not-a-list items))))",
    ),
    in_lisp(
        "%map-two",
        "The same for two.",
        "(lambda (procedure items others)
           (cond ((atom items) (if (null items) nil (%not-a-list items)))
                 ((atom others) (if (null others) nil (%not-a-list others)))
                 (t (cons (procedure (car items) (car others)) (%map-two procedure (cdr items) (cdr others))))))",
    ),
    in_lisp(
        "filter",
        "The elements that pass a test.",
        "(lambda (test items)
           (let ((test (%procedure test)))
             (%must-end (list items))
             (let each ((items items))
               (cond ((null items) nil)
                     ((atom items) (%not-a-list items))
                     ((test (car items)) (cons (car items) (each (cdr items))))
                     (t (each (cdr items)))))))",
    ),
    in_lisp(
        "for-each",
        "Calls a procedure on the elements of one list, or of several in step.",
        "(lambda (procedure items . others)
           (let ((procedure (%procedure procedure)))
             (%must-end (cons items others))
             (if (null others)
                 (do ((items items (cdr items)))
                     ((atom items) (if (null items) (%void) (%not-a-list items)))
                   (procedure (car items)))
                 (do ((lists (cons items others) (%cdrs lists)))
                     ((not (%all-go-on lists)) (%void))
                   (%apply procedure (%cars lists))))))",
    ),
    in_lisp(
        "%all-go-on",
        "Whether none of the lists is empty.",
        "(lambda (lists)
           (cond ((null lists) t)
                 ((consp (car lists)) (%all-go-on (cdr lists)))
                 ((null (car lists)) #f)
                 (t (%not-a-list (car lists)))))",
    ),
    in_lisp(
        "%cars",
        "The car of each list.",
        "(lambda (lists) (if (null lists) nil (cons (caar lists) (%cars (cdr lists)))))",
    ),
    in_lisp(
        "%cdrs",
        "The cdr of each list.",
        "(lambda (lists) (if (null lists) nil (cons (cdar lists) (%cdrs (cdr lists)))))",
    ),
    fixed("%procedure", 1, "What `funcall` would call.", |machine, operands| Ok(machine.designated(operands[0])?))
        .hastened(Shortcut::Procedure),
    fixed(
        "%bare",
        1,
        "A procedure, without the bindings that `function` may have closed it over.",
        |machine, operands| Ok(machine.store.wrapped_procedure(operands[0]).unwrap_or(operands[0])),
    ),
    fixed("%not-a-list", 1, "Fails.", |machine, operands| Err(machine.wrong_type("a list", operands[0]).into())),
    fixed("%void", 0, "The void value.", |_, _| Ok(Value::VOID)),
    fixed("%must-end", 1, "Fails if all the lists are circular, unless lists are lazy.", must_end)
        .hastened(Shortcut::MustEnd),
];

fn must_end(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    if machine.language.habits.suspends_fields {
        return Ok(Value::NIL);
    }
    let lists = machine.elements(operands[0])?;
    // Floyd's way: a second walker at twice the speed meets the first only on a cycle.
    let mut walkers: Vec<[Value; 2]> = lists.iter().map(|&list| [list; 2]).collect();
    while !walkers.is_empty() {
        machine.work(walkers.len())?;
        let next = |list: Value| machine.heap().halves(list).map(|(_, rest)| rest);
        for [slow, fast] in &mut walkers {
            let Some(ahead) = next(*fast).and_then(next) else { return Ok(Value::NIL) };
            (*slow, *fast) = (machine.heap().cdr(*slow), ahead);
        }
        walkers.retain(|[slow, fast]| slow != fast);
    }
    Err(machine.circular(lists[0]).into())
}
