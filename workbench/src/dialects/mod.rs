//! Which dialect a program is in, and what follows from that.

mod choice;
mod loads;
mod lookalike;

pub use choice::{Choice, Ground, choose, named};
use funarg_interpreters::{Dynamic, Fluid, Special};
use funarg_notations::fp;
use funarg_shared::tools::is_unfinished_in;
use funarg_shared::{Dialect, Interpreter, Sources};
pub use loads::follow_loads;
pub use lookalike::lookalike_note;

use crate::family::{Combination, Family, Member};

/// What one form may take where runs are compared, unless a limit is asked for.
pub const USUAL_STEPS: u64 = 10_000_000;

/// The same for a `dialect`. Pseudocode is run under 21 combinations, and it is common for some of those never to end.
pub fn usual_steps(dialect: Dialect) -> u64 {
    if dialect == Dialect::PSEUDOCODE { USUAL_STEPS / 10 } else { USUAL_STEPS }
}

/// The interpreter that has the scope of the real Lisp for this program.
pub fn own_interpreter(sources: &Sources) -> Member {
    own_of(sources.dialect(), sources.files().iter().any(choice::asks_for_lexical_binding))
}

/// The same for forms that are in no file.
pub fn own_of(dialect: Dialect, binds_lexically: bool) -> Member {
    let interpreter: &'static dyn Interpreter = match dialect {
        _ if dialect == Dialect::COMMON_LISP => &Special,
        _ if dialect == Dialect::ELISP && binds_lexically => &Special,
        _ if dialect == Dialect::ELISP => &Dynamic,
        _ if dialect == Dialect::PSEUDOCODE => Combination::USUAL.interpreter(),
        _ => &Fluid,
    };
    Member::native(interpreter)
}

/// Those that are compared on this program unless others are asked for: a real Lisp's own first, and then the ladder.
/// For pseudocode it is every combination.
pub fn ladder_for(sources: &Sources) -> Vec<Member> {
    if sources.dialect() == Dialect::PSEUDOCODE {
        return Family::combinations();
    }
    let mut members = Family::ladder();
    if sources.dialect() != Dialect::MEMO && sources.dialect().is_lisp() {
        let own = own_interpreter(sources);
        members.retain(|rung| rung.name() != own.name());
        members.insert(0, own);
    }
    members
}

/// The name of a file that will be read in `dialect` without a flag.
pub(crate) fn file_name(stem: &str, dialect: Dialect) -> String {
    let suffixes = [
        (Dialect::SCHEME, "scm"),
        (Dialect::COMMON_LISP, "cl"),
        (Dialect::ELISP, "el"),
        (Dialect::PSEUDOCODE, "pseudo"),
    ];
    format!("{stem}.{}", suffixes.into_iter().find(|&(own, _)| own == dialect).map_or("lisp", |(_, suffix)| suffix))
}

/// `members`, unless they are the whole `family` and the program is one that only the combinations run.
pub fn suited_to(sources: &Sources, members: Vec<Member>, family: &Family) -> Vec<Member> {
    let is_everyone = family.names().all(|name| members.iter().any(|member| member.name() == name));
    if is_everyone && sources.dialect() == Dialect::PSEUDOCODE { Family::combinations() } else { members }
}

/// Whether more lines could complete `text`, as they are typed at a prompt.
pub fn is_unfinished(text: &str, dialect: Dialect) -> bool {
    if dialect == Dialect::FP { fp::is_unfinished(text) } else { is_unfinished_in(text, dialect) }
}

/// The lines by which a new file says that it is in `dialect`, and is meant for `member` if the dialect can say so.
pub fn heading_for(dialect: Dialect, member: &Member) -> String {
    match dialect {
        _ if dialect == Dialect::MEMO => String::new(),
        _ if dialect == Dialect::ELISP && member.name() == own_of(dialect, true).name() => {
            ";;; -*- lexical-binding: t -*-\n".to_owned()
        }
        _ => format!("{} dialect: {}\n", comment_mark(dialect), dialect.name()),
    }
}

/// What starts a comment that runs to the end of its line.
pub(crate) fn comment_mark(dialect: Dialect) -> &'static str {
    let marks = [(Dialect::PSEUDOCODE, "//"), (Dialect::FP, "#"), (Dialect::LAMBDA, "--")];
    marks.into_iter().find(|&(own, _)| own == dialect).map_or(";", |(_, mark)| mark)
}
