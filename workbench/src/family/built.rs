//! Starting a program that is no Lisp, and whose core forms are built.

use funarg_notations::fp;
use funarg_notations::pseudocode::{Program, Reading};
use funarg_shared::tools::{Build, rejection};
use funarg_shared::{Dialect, Error, ErrorKind, Interpreter, Options, Sources};

use super::{Combination, Member};

/// Makes a session of some kind for a program that is built.
type Start<S> = fn(&'static dyn Interpreter, &Sources, &Options, Build<'_>) -> Result<S, Error>;

/// The error is why the program is rejected, which may be that `member` cannot run its notation.
pub(crate) fn start<S>(member: &Member, sources: &Sources, options: &Options, start: Start<S>) -> Result<S, Error> {
    let refusal = |message: &str, help: Option<&str>| {
        let place = sources.files().first().map(|file| file.span(0..0)).unwrap_or_default();
        rejection(ErrorKind::Unsupported, message, place, help)
    };
    let only_lisp = |help: Option<&str>| refusal(&format!("`{}` runs only Lisp", member.name()), help);
    if sources.dialect() == Dialect::LAMBDA {
        return Err(refusal(
            "a term of the lambda calculus has orders, and no interpreter",
            Some("use `funarg reduce`"),
        ));
    } else if sources.dialect() == Dialect::FP {
        let interpreter = member.definition().is_none().then_some(member.interpreter).ok_or_else(|| only_lisp(None))?;
        return start(interpreter, sources, options, &|builder| fp::build(builder, sources.files()));
    }
    let program = Program::read(sources)?;
    let help = "pseudocode needs a scope and a way of passing, such as `dynamic+reference`";
    let combination = Combination::named(member.name()).ok_or_else(|| only_lisp(Some(help)))?;
    start(combination.interpreter(), sources, options, &|builder| program.lower(builder, sources, Reading::Usual))
}
