//! Make an interpreter behave as a member of the family: a definition in Lisp, or an outside command.

mod trial;

use std::time::Duration;

use serde::Deserialize;
use trial::{Trial, Trials};

use super::{Attempt, Marked, Materials, Task, disqualification, seed_of};
use crate::compare::describe;
use crate::family::{Member, definition};
use crate::identify::{Reply, reply_of};
use crate::run::{Run, Runner};
use crate::search::generate::Ingredient;
use crate::search::{Disagreement, run_both, shrink};
use crate::view::text::one_line;
use crate::written::tree;

/// How many generated programs of each sort an answer is tried on. Starting a command takes far longer than a run.
const FOR_A_DEFINITION: usize = 25;
const FOR_A_COMMAND: usize = 12;
const DEFAULT_SECONDS: u16 = 5;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Described {
    target: String,
    from: Option<String>,
    uses: Option<Vec<Ingredient>>,
    #[serde(default)]
    programs: Vec<String>,
    command: Option<Vec<String>>,
    file: Option<String>,
    seconds: Option<u16>,
}

pub(crate) struct Implement {
    trials: Trials,
    subject: Subject,
}

enum Subject {
    Definition { from: String, starter: String },
    Command { file: String, command: Vec<String>, time_limit: Duration },
}

pub(crate) fn prepare(described: Described, materials: &Materials<'_>) -> Result<Implement, String> {
    let Described { target, from, uses, programs, command, file, seconds } = described;
    let target = materials.member(&target)?;
    let (subject, baseline) = match (command, file, from) {
        (None, None, Some(from)) => {
            let whole = definition::whole(&from).ok_or_else(|| format!("`{from}` has no definition in Lisp"))?;
            let accepted = target.interpreter.about().name;
            let starter = whole.replacen(&format!("(accepts '{from})"), &format!("(accepts '{accepted})"), 1);
            let baseline = Member::defined(&from, &starter).map_err(|failure| failure.to_string())?;
            (Subject::Definition { from, starter }, Some(baseline))
        }
        (Some(command), Some(file), from)
            if !command.is_empty() && !file.contains(['/', '\\']) && !file.starts_with('.') =>
        {
            let time_limit = Duration::from_secs(seconds.unwrap_or(DEFAULT_SECONDS).into());
            (Subject::Command { file, command, time_limit }, from.map(|from| materials.member(&from)).transpose()?)
        }
        _ => return Err("it needs `from`, or else both `command` and a `file` in the student's folder".to_owned()),
    };
    let given = programs.iter().map(|program| materials.given(program)).collect::<Result<_, _>>()?;
    Ok(Implement { trials: Trials::new(target, baseline, uses, given, &materials.options)?, subject })
}

impl Implement {
    fn mark_definition(&self, attempt: &Attempt<'_>, from: &str) -> Result<Marked, String> {
        let (text, target) = (attempt.program(funarg_shared::Dialect::MEMO, &[])?, &self.trials.target);
        if let Some(parent) = definition::parent(&text).filter(|parent| parent != from) {
            return Err(format!("{} inherits from `{parent}`, and may start only from `{from}`", attempt.file));
        }
        let own = Member::defined(attempt.file, &text).map_err(|failure| failure.to_string())?;
        let mut runners = [Runner::small(&own), self.trials.runner_for_given(&own)];
        let (share, failed) = self.trials.conduct(seed_of(&text), FOR_A_DEFINITION, |trial| {
            let run = runners[usize::from(trial.is_given())].run(&trial.program);
            match disqualification(&run, &Default::default()) {
                Some(reason) => Err(format!("{reason}\n{}", trial.program)),
                None => Ok(run.results.iter().zip(&trial.wanted.results).all(|(got, wanted)| got.agrees_with(wanted))),
            }
        })?;
        Ok(Marked { share, remarks: summary(&failed, |trial| shrunk([target, &own], trial)) })
    }

    fn mark_command(&self, attempt: &Attempt<'_>, command: &[String], time_limit: Duration) -> Result<Marked, String> {
        let (text, outside) = (attempt.text()?, attempt.submission.interpreter(command, time_limit)?);
        let mut replies = Vec::new();
        let (share, failed) = self.trials.conduct(seed_of(&text), FOR_A_COMMAND, |trial| {
            match outside.ask(&trial.program).map_err(|reason| format!("the command cannot be started: {reason}"))? {
                reply @ (Reply::TimedOut | Reply::Flooded) => Err(format!("it gives {reply} for:\n{}", trial.program)),
                reply => {
                    replies.push((trial.program.clone(), reply.clone()));
                    Ok(reply_of(&trial.wanted) == Some(reply))
                }
            }
        })?;
        let shown = |trial: &Trial| {
            let got = replies.iter().find(|(program, _)| *program == trial.program).map(|(_, reply)| match reply {
                Reply::Error(said) => format!("error: {said}"),
                reply => one_line(&reply.to_string(), 100),
            });
            let wanted = reply_of(&trial.wanted).unwrap_or(Reply::Silent);
            format!("{}  should give {wanted}\n  yours gives {}", trial.program, got.unwrap_or_default())
        };
        Ok(Marked { share, remarks: summary(&failed, shown) })
    }
}

fn summary(failed: &[Trial], show: impl Fn(&Trial) -> String) -> Vec<String> {
    let shortest = failed.iter().min_by_key(|trial| trial.program.len());
    shortest
        .map(|trial| format!("it is wrong on {} of the programs tried, such as:\n{}", failed.len(), show(trial)))
        .into_iter()
        .collect()
}

/// The least of a program that still shows the difference, with both answers.
fn shrunk(members: [&Member; 2], trial: &Trial) -> String {
    let mut runners = members.map(Runner::small);
    let found = Disagreement::between(&run_both(&mut runners, &trial.program)).zip(tree::parse(&trial.program));
    let Some((found, forms)) = found else { return trial.program.clone() };
    let program = tree::pretty(&shrink::keep_disagreeing(&mut runners, forms, found, &|| ()));
    let [wanted, got]: [Run; 2] = run_both(&mut runners, &program);
    let difference = wanted.results.iter().zip(&got.results).find(|(wanted, got)| !wanted.agrees_with(got));
    difference.map_or(program.clone(), |(wanted, got)| {
        format!("{program}  should give {}\n  yours gives {}", describe(wanted, &[]), describe(got, &[]))
    })
}

impl Task for Implement {
    fn file(&self, exercise: &str) -> String {
        match &self.subject {
            Subject::Definition { .. } => format!("{exercise}.lisp"),
            Subject::Command { file, .. } => file.clone(),
        }
    }

    fn starter(&self) -> String {
        match &self.subject {
            Subject::Definition { from, starter } => format!(
                "; This is `{from}`. Change it until it behaves as `{}`.\n\n{starter}",
                self.trials.target.name()
            ),
            Subject::Command { .. } => String::new(),
        }
    }

    fn mark(&self, attempt: &Attempt<'_>) -> Result<Marked, String> {
        match &self.subject {
            Subject::Definition { from, .. } => self.mark_definition(attempt, from),
            Subject::Command { command, time_limit, .. } => self.mark_command(attempt, command, *time_limit),
        }
    }

    fn faults(&self) -> Vec<String> {
        self.trials.shortage(FOR_A_DEFINITION).into_iter().collect()
    }
}
