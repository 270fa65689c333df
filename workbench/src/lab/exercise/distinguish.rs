//! Write one program that tells each of some interpreters from all the others.

use funarg_shared::{Dialect, Options, Sources};
use serde::Deserialize;

use super::{Attempt, Marked, Materials, Task, disqualification, flag_for, names, pairs};
use crate::family::Member;
use crate::run::{FormResult, Job, Run};

/// For two that are told apart only by an error, which is the easier way.
const FOR_AN_ERROR: f64 = 0.5;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Described {
    interpreters: Vec<String>,
    #[serde(default)]
    errors_count: bool,
    #[serde(default)]
    forbid: Vec<String>,
}

pub(crate) struct Distinguish {
    members: Vec<Member>,
    dialect: Dialect,
    errors_count: bool,
    forbid: Vec<String>,
    options: Options,
}

pub(crate) fn prepare(
    Described { interpreters, errors_count, forbid }: Described,
    materials: &Materials<'_>,
) -> Result<Distinguish, String> {
    Ok(Distinguish {
        members: materials.members(&interpreters, 2)?,
        dialect: materials.dialect,
        errors_count,
        forbid,
        options: materials.options.clone(),
    })
}

impl Task for Distinguish {
    fn file(&self, exercise: &str) -> String {
        crate::dialects::file_name(exercise, self.dialect)
    }

    fn starter(&self) -> String {
        let (names, mark) = (names(&self.members), crate::dialects::comment_mark(self.dialect));
        format!(
            "{mark} Write a program that tells apart each two of: {names}.\n{mark} Try it with: funarg compare -i {} {}FILE\n",
            names.replace(' ', ""),
            flag_for(self.dialect)
        )
    }

    fn mark(&self, attempt: &Attempt<'_>) -> Result<Marked, String> {
        let sources = Sources::of(attempt.file, &attempt.program(self.dialect, &self.forbid)?.text);
        let job = Job::without_input(sources.in_dialect(self.dialect), &self.options);
        let runs: Vec<Run> = self.members.iter().map(|member| job.run(member)).collect();
        if let Some(reason) = runs.iter().find_map(|run| disqualification(run, &job.sources)) {
            return Err(reason);
        }
        let [succeed, agree] = match self.dialect == Dialect::PSEUDOCODE {
            true => ["run to the end", "print the same"],
            false => ["give a value", "agree on every form"],
        };
        let (mut earned, mut remarks) = (0.0, Vec::new());
        for [first, second] in pairs(&runs) {
            let mut differences =
                first.results.iter().zip(&second.results).filter(|(one, other)| !one.agrees_with(other));
            let both = format!("`{}` and `{}`", first.interpreter, second.interpreter);
            let is_telling =
                |(one, other): (&FormResult, &FormResult)| self.errors_count || one.error().or(other.error()).is_none();
            if differences.clone().any(is_telling) {
                earned += 1.0;
            } else if differences.next().is_some() {
                earned += FOR_AN_ERROR;
                remarks.push(format!("{both} differ only where one has an error; for full marks, both must {succeed}"));
            } else {
                remarks.push(format!("{both} {agree}"));
            }
        }
        Ok(Marked { share: earned / pairs(&runs).count() as f64, mistakes: remarks.clone(), remarks })
    }
}
