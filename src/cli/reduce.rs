use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use funarg_shared::{Dialect, Notation, Options, Sources};
use funarg_workbench::calculus::{self, Checked, Conventions, Order, Reducer, ReductionsJson, Request};
use funarg_workbench::view::diagnostic;

use super::Status;
use super::arguments::DEFAULT_STEPS;
use crate::repl::calculus::{Layout, converse, tell};
use crate::system::failure::{Failure, Result};
use crate::system::{program, terminal};

/// Reduce terms of the lambda calculus, or check a reduction
///
/// With no file, on a terminal, it takes one term after another.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  funarg reduce --steps -e '(\\x y. x) y'\n  funarg reduce --all omega-discarded\n  \
                        funarg reduce --prelude -e 'times 2 3'\n  funarg reduce homework.lc"
)]
pub struct Reduce {
    /// Files of terms and abbreviations. `-` is standard input, and an example's name will do for a file
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Terms, which come after any files
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    text: Vec<String>,

    /// Any of normal, applicative, name, value, head, hybrid-normal, hybrid-applicative and need [default: normal]
    #[arg(long, value_name = "A,B")]
    order: Vec<String>,

    /// Use every order
    #[arg(long, conflicts_with = "order")]
    all: bool,

    /// Show each step, with its redex and its rule
    #[arg(long)]
    steps: bool,

    /// Reduce by η too
    #[arg(long)]
    eta: bool,

    /// Also substitute without renaming, and name what is captured
    #[arg(long)]
    naive: bool,

    /// Infer the simple type of each term
    #[arg(long)]
    types: bool,

    /// Check reductions that are written as for Elsa. A file named *.lc always is
    #[arg(long)]
    check: bool,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Make numerals integers, and add true, false, if, =, +, - and *
    #[arg(long, help_heading = "Notation")]
    constants: bool,

    /// Add the usual abbreviations: I, K, S, Y, booleans, pairs and arithmetic
    #[arg(long, help_heading = "Notation")]
    prelude: bool,

    /// Make each letter a name, as in λxy.xy
    #[arg(long, help_heading = "Notation")]
    letters: bool,

    /// The most β steps for one term [default: 10000000]
    #[arg(long, value_name = "N", value_parser = super::arguments::steps, help_heading = "Limits")]
    max_steps: Option<u64>,

    /// The most memory for one term, such as 64M or 2G
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = super::arguments::size, help_heading = "Limits")]
    max_memory: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// The steps, as a table for a handout
    Markdown,
    /// The steps, as a display for a handout
    Latex,
}

impl Reduce {
    pub fn execute(self) -> Result<Status> {
        let mut options = Options::default();
        (options.max_steps, options.max_memory) = (self.max_steps.or(Some(DEFAULT_STEPS)), self.max_memory);
        let (request, is_bare) = (self.request()?, self.files.is_empty() && self.text.is_empty());
        if is_bare && !self.check && self.format == Format::Text && io::stdin().is_terminal() {
            return converse(request, options).map(|()| Status::Success);
        }
        let (mut sources, notation) = (Sources::default(), Notation::of(Dialect::LAMBDA));
        for file in self.files.iter().map(PathBuf::as_path).chain(is_bare.then_some(Path::new("-"))) {
            program::add_file(&mut sources, file, Some(notation))?;
        }
        self.text.iter().for_each(|text| _ = sources.add("-e", text, notation));
        if !self.check && !calculus::are_claims(&sources) {
            return reduce(request, &sources, &options, self.format);
        }
        let switches =
            [self.all, self.steps, self.eta, self.naive, self.types, self.constants, self.prelude, self.letters];
        if switches.contains(&true) || !self.order.is_empty() || !matches!(self.format, Format::Text | Format::Json) {
            return Err(Failure::usage(
                "a reduction that is written down is checked as it stands, so only the limits and `--format json` apply",
            ));
        }
        check(&sources, &options, self.format)
    }

    fn request(&self) -> Result<Request> {
        let orders = match &self.order[..] {
            _ if self.all => Order::ALL.to_vec(),
            [] => Vec::new(),
            names => calculus::orders_named(&names.join(",")).map_err(Failure::usage)?,
        };
        Ok(Request {
            conventions: Conventions {
                has_constants: self.constants,
                has_prelude: self.prelude,
                has_letters: self.letters,
            },
            orders,
            has_eta: self.eta,
            shows_steps: self.steps,
            steps_of_endless: self.max_steps,
            is_naive: self.naive,
            has_types: self.types,
        })
    }
}

/// What the command does with these `sources` and no flag.
pub fn as_it_stands(sources: &Sources, options: &Options) -> Result<Status> {
    match calculus::are_claims(sources) {
        true => check(sources, options, Format::Text),
        false => reduce(Request::default(), sources, options, Format::Text),
    }
}

fn reduce(request: Request, sources: &Sources, options: &Options, format: Format) -> Result<Status> {
    let mut reducer = Reducer::new(request.with_flags_in(sources)?, options);
    let items = match reducer.read(sources) {
        Ok(items) => items,
        Err(error) if format == Format::Json => {
            return Ok(terminal::print_json(ReductionsJson::rejected(&error, sources)).map(|()| Status::Negative)?);
        }
        Err(error) => {
            terminal::complain(&diagnostic::render(&error, sources, None));
            return Ok(Status::Negative);
        }
    };
    let (mut json, mut is_well) = (ReductionsJson::default(), true);
    let mut stdout = BufWriter::new(anstream::stdout());
    for item in &items {
        let taken = reducer.take(item);
        is_well &= taken.error(options).is_none();
        let layout: Layout = match format {
            Format::Json => {
                json.add(&taken, item.span, &reducer, sources);
                continue;
            }
            Format::Text => {
                |reducer, report, sources, sink| reducer.show(report, Some(sources), terminal::width(), sink)
            }
            Format::Markdown => |reducer, report, _, sink| reducer.markdown(report, sink),
            Format::Latex => |reducer, report, _, sink| reducer.latex(report, sink),
        };
        tell(&taken, &reducer, sources, layout, &mut stdout)?;
    }
    if format == Format::Json {
        terminal::print_json(&json)?;
    }
    stdout.flush()?;
    Ok(Status::success_if(is_well && !json.has_overflowed(&reducer)))
}

fn check(sources: &Sources, options: &Options, format: Format) -> Result<Status> {
    let checked = Checked::of(sources, options);
    match &checked {
        _ if format == Format::Json => terminal::print_json(Checked::json(&checked, sources))?,
        Ok(checked) => terminal::show(&checked.render(sources, terminal::width()))?,
        Err(error) => terminal::complain(&diagnostic::render(error, sources, None)),
    }
    Ok(Status::success_if(checked.is_ok_and(|checked| checked.holds())))
}
