//! A new member of the family, from outside it: operands are evaluated from right to left.
//!
//! Scheme leaves the order open, and some implementations choose this one. Only a program with side effects can tell.
//!
//! `cargo run --example right_to_left` compares it with the others. Arguments after `--` are those of `funarg`.

use std::ffi::OsString;
use std::process::ExitCode;

use funarg_interpreters::Setq;
use funarg_shared::{About, Call, Code, Interpreter, Scope};

/// `setq`, but for the order of operands.
pub struct RightToLeft;

impl Interpreter for RightToLeft {
    fn about(&self) -> About {
        About { name: "right-to-left", rule: "Operands are evaluated from right to left.", source: "MIT Scheme" }
    }

    fn parent(&self) -> Option<&'static dyn Interpreter> {
        Some(&Setq)
    }

    fn call(&self, mut call: Call, scope: &mut Scope<'_>) -> Code {
        for index in (0..call.operand_count()).rev() {
            call.evaluate_next(index, scope);
        }
        Setq.call(call, scope)
    }
}

fn main() -> ExitCode {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments.len() == 1 {
        let program = "(let ((n 1)) (- (setq n (* n 10)) (setq n (+ n 1))))";
        arguments.extend(["compare", "--all", "-e", program].map(OsString::from));
    }
    funarg::command_line(arguments, &[&RightToLeft])
}
