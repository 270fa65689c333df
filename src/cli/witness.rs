use clap::Args;
use funarg_shared::{Notation, Options, Sources};
use serde_json::json;

use super::Status;
use super::arguments::{DEFAULT_STEPS, Format, Limits, ProgramArguments};
use crate::comparison::Comparison;
use crate::failure::{Failure, Result};
use crate::family::{Family, Member};
use crate::run::Job;
use crate::search::{Disagreement, Runner, run_both, witness};
use crate::terminal;
use crate::tree::{self, Tree};
use crate::view::text::{FAINT, counted, harmless, styled};
use crate::view::{compare, json};

/// Search for a small program on which two interpreters differ
#[derive(Args)]
#[command(after_help = "Examples:\n  funarg witness lexical dynamic\n  funarg witness setq ./mine.lisp")]
pub struct Witness {
    /// One interpreter: a name, or a file with a definition
    first: String,

    /// The other
    second: String,

    /// Where the search starts. The same seed gives the same program
    #[arg(long, default_value_t = 0)]
    seed: u64,

    /// The most programs to try
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    tries: u64,

    /// Try only generated programs, and none of the known probes
    #[arg(long)]
    no_probes: bool,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Witness {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let members = [family.member(&self.first)?, family.member(&self.second)?];
        let progress = terminal::progress(self.tries, "programs tried");
        let search = witness::search(members.each_ref(), self.seed, self.tries, !self.no_probes, &progress);
        progress.finish_and_clear();
        let nothing = format!(
            "No difference turned up in {}. That does not show that there is none.",
            counted(search.tried as usize, "program")
        );
        let mut options = Options::default();
        options.max_steps = Some(DEFAULT_STEPS);
        report(search.witness, &members, options, (self.format, Some(search.tried), &nothing), family)
    }
}

/// Cut a program down to a minimal one on which two interpreters still disagree in the same way
#[derive(Args)]
#[command(after_help = "Example:\n  funarg shrink -i lexical,dynamic scale")]
pub struct Shrink {
    /// The two interpreters, with a comma between
    #[arg(short = 'i', long = "interpreter", value_name = "A,B", value_delimiter = ',', required = true)]
    names: Vec<String>,

    #[command(flatten)]
    program: ProgramArguments,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    limits: Limits,
}

impl Shrink {
    pub fn execute(self, family: &Family) -> Result<Status> {
        let members: [Member; 2] = family.members(&self.names)?.try_into().map_err(|_| {
            Failure::Usage("`shrink` needs two different interpreters, as in `-i lexical,dynamic`".to_owned())
        })?;
        let job = self.program.job(self.limits.options(Some(DEFAULT_STEPS)))?;
        let rejections = members.each_ref().map(|member| member.start(&job.sources, &job.options).err());
        if let [Some(error), Some(_)] = &rejections {
            terminal::complain(&crate::view::diagnostic::render(
                error,
                &job.sources,
                family.alternatives(members[0].name(), error).as_deref(),
            ));
            return report(None, &members, job.options, (self.format, None, "Neither accepts the program."), family);
        }
        if !job.input.is_empty() || job.sources.files().iter().any(|file| file.notation() == Notation::Deck) {
            return Err(Failure::Usage("`shrink` takes neither a card deck nor `--input`".to_owned()));
        }
        let text = job.sources.files().iter().map(|file| file.text()).collect::<Vec<&str>>().join("\n");
        let forms = tree::parse(&text)
            .ok_or_else(|| Failure::Usage(format!("`shrink` takes programs nested at most {} deep", tree::DEEPEST)))?;

        // Many cuts make a program endless, so each gets only a few times the steps that the whole one needs.
        let with_steps = |steps: u64| {
            let mut options = job.options.clone();
            options.max_steps = options.max_steps.min(Some(steps));
            members.each_ref().map(|member| Runner::new(member, &options))
        };
        let shrunk = Disagreement::between(&run_both(&mut with_steps(u64::MAX), &text)).map(|wanted| {
            let is_enough =
                |&steps: &u64| Disagreement::between(&run_both(&mut with_steps(steps), &text)) == Some(wanted);
            let steps =
                std::iter::successors(Some(5000_u64), |steps| steps.checked_mul(4)).find(is_enough).unwrap_or(u64::MAX);
            let progress = terminal::progress(0, "shrinking");
            let shrunk = witness::keep_disagreeing(&mut with_steps(steps), forms, wanted, &progress);
            progress.finish_and_clear();
            shrunk
        });
        let nothing =
            "The two do not disagree on this program, so there is nothing to shrink. Reaching a limit does not count.";
        report(shrunk, &members, job.options.clone(), (self.format, None, nothing), family)
    }
}

/// Shows the program with both answers, which are comments so that the whole can be saved and run.
fn report(
    forms: Option<Vec<Tree>>,
    members: &[Member; 2],
    options: Options,
    (format, tried, nothing): (Format, Option<u64>, &str),
    family: &Family,
) -> Result<Status> {
    let program = forms.as_deref().map(tree::pretty);
    let job =
        Job { sources: Sources::of("program", program.as_deref().unwrap_or_default()), input: String::new(), options };
    let runs = if program.is_some() { job.run_all(members) } else { Vec::new() };
    match (format, &program) {
        (Format::Json, _) => {
            json::print(json!({"program": program, "tried": tried, "runs": json::runs(&runs, &job.sources, family)}))?
        }
        (Format::Text, None) => terminal::show(&format!("{nothing}\n"))?,
        (Format::Text, Some(program)) => {
            let comparison = Comparison::of(&runs);
            let row = comparison.rows.iter().find(|row| row.differs()).or(comparison.rows.last());
            let answers = row.map(|row| compare::answers(row, compare::names_width(row, 78), 78)).unwrap_or_default();
            let remarks =
                answers + &compare::not_run(&comparison.rejected, &job.sources, 76).replace("not run: ", "  not run: ");
            let commented: Vec<String> =
                remarks.lines().map(|line| format!("{}{}\n", styled(FAINT, ";"), &line[1..])).collect();
            let lines: Vec<String> = program.lines().map(|line| harmless(line).into_owned() + "\n").collect();
            terminal::show(&(lines.concat() + &commented.concat()))?;
        }
    }
    Ok(Status::success_if(program.is_some()))
}
