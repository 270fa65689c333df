//! Asking the interpreter. All code and all places go to it and come back through here.
//!
//! They name cells, objects and slots by bare numbers, which the fast loop will trust. An interpreter could keep one and
//! return it while another form is being translated, even in another session. So what goes out is stamped, and what comes
//! back with another stamp spoils the translation. No code is made from a spoiled one.

use super::place::Route;
use super::{Call, Interpreter, Operand, Place, Scope, Use};
use crate::code::{Code, Stamp};
use crate::data::{Symbol, Value};
use crate::forms::Name;
use crate::instructions::CellId;

impl Scope<'_> {
    pub(super) fn lend(&self, code: Code) -> Code {
        code.stamped(&self.stamp)
    }

    pub(super) fn take_back(&mut self, code: Code) -> Code {
        let is_ours = code.belongs_to(&self.stamp);
        self.is_spoiled |= !is_ours;
        if is_ours { code } else { Code::nil() }
    }

    /// Whether `stamp` is this translation's.
    pub(super) fn recognises(&mut self, stamp: &Stamp) -> bool {
        self.is_spoiled |= *stamp != self.stamp;
        *stamp == self.stamp
    }

    pub(super) fn ask(&mut self, decide: impl FnOnce(&dyn Interpreter, &mut Self) -> Code) -> Code {
        let code = decide(self.interpreter, self);
        self.take_back(code)
    }

    pub(super) fn ask_about(&mut self, code: Code, decide: impl FnOnce(&dyn Interpreter, Code) -> Code) -> Code {
        self.ask(|interpreter, scope| decide(interpreter, scope.lend(code)))
    }

    pub(super) fn ask_where(&mut self, decide: impl FnOnce(&dyn Interpreter, &mut Self) -> Place) -> Place {
        let place = decide(self.interpreter, self);
        if self.recognises(&place.stamp) {
            return place;
        }
        let nameless = Name { symbol: Symbol::NIL, ..place.name };
        self.place(nameless, Route::Fixed { value: Value::NIL, cell: CellId::CHAIN })
    }

    pub(super) fn ask_to_pass(&mut self, value: Code, variable: Option<Place>, to: Use) -> Code {
        self.ask_about(value, |interpreter, value| interpreter.pass(Operand { value, variable }, to))
    }

    pub(super) fn ask_to_call(&mut self, call: Call) -> Code {
        self.ask(|interpreter, scope| interpreter.call(call, scope))
    }

    pub(super) fn ask_to_run_at_top_level(&mut self, code: Code) -> Code {
        self.ask(|interpreter, scope| interpreter.at_top_level(scope.lend(code), scope))
    }
}
