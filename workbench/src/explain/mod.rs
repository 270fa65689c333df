//! Why two runs of one program disagree.
//!
//! Both runs are watched and kept (`record`), and matched node for node (`runs`). What differs in the result is followed
//! back through all that it depends on (`slice`) to some `roots`. Running again with one decision changed tells which of
//! those matter (`choice`). The first that does is looked at closely (`sighting`), and put into words (`telling`).

mod cause;
mod choice;
mod hosted;
mod pair;
mod record;
mod renaming;
mod roots;
mod runs;
mod sighting;
mod slice;
mod telling;
mod view;

pub use cause::Cause;
use funarg_shared::tools::Plan;
use pair::Pair;
pub use pair::{Together, in_turn};
pub use view::{json, render};

use crate::family::Member;
use crate::run::{Job, Run};

/// Why two runs disagree.
pub struct Explanation {
    /// The form on which the two disagree. `None` if one of them rejects the program.
    pub form: Option<usize>,
    /// The difference that the result comes from.
    pub cause: Cause,
    /// How each side must be run and watched, for its events to have the numbers that the cause gives.
    pub(crate) watched: [(Member, Plan); 2],
}

/// `None` if the two `runs` of the job agree.
pub fn explain(job: &Job, members: [&Member; 2], runs: [&Run; 2], together: Together) -> Option<Explanation> {
    match runs.map(|run| run.rejected.as_ref()) {
        [None, None] => {}
        [Some(_), Some(_)] => return None,
        rejections => {
            return Some(Explanation {
                form: None,
                cause: telling::rejection(rejections, job),
                watched: members.map(|member| (member.clone(), Plan::default())),
            });
        }
    }
    let form = runs[0].results.iter().zip(&runs[1].results).position(|(first, second)| !first.agrees_with(second))?;
    Some(explain_form(job, members, runs, form, together))
}

/// Why the two `runs` disagree on this `form`, counting from 0, whatever they did on earlier ones.
pub fn explain_form(job: &Job, members: [&Member; 2], runs: [&Run; 2], form: usize, together: Together) -> Explanation {
    // Events are put in order by side 0, and a strict interpreter's order is the easier one to follow.
    let order = if members[0].suspends() && !members[1].suspends() { [1, 0] } else { [0, 1] };
    let pair = Pair {
        job,
        members: order.map(|side| members[side]),
        form,
        results: order.map(|side| &runs[side].results[form]),
        together,
    };
    let (mut cause, mut watched) = match pair.watchable_members() {
        Ok(members) => {
            let (cause, [first, second]) = Pair { members: members.each_ref(), ..pair }.cause();
            let [first_member, second_member] = members;
            (cause, [(first_member, first), (second_member, second)])
        }
        Err(summary) => {
            (Cause { summary, ..pair.unknown() }, pair.members.map(|member| (member.clone(), Plan::default())))
        }
    };
    cause.advice = pair.advice(&cause);
    cause.sides.swap(0, order[0]);
    watched.swap(0, order[0]);
    Explanation { form: Some(form), cause, watched }
}
