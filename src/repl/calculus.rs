//! The loop of `funarg reduce`, which takes one term after another.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::Ordering;

use funarg_shared::{Dialect, Notation, Options, Sources};
use funarg_workbench::calculus::{self, Order, Reducer, Report, Request, Sink, Taken};
use funarg_workbench::view::diagnostic;
use funarg_workbench::view::text::harmless;

use super::editor::{self, Editor};
use super::{Command, help_on, unknown_command, unusable_terminal};
use crate::system::failure::{Failure, Result};
use crate::system::{interrupt, program, terminal};

const COMMANDS: [Command; 9] = [
    (":order", "A,B,...", "change the orders"),
    (":all", "", "use every order"),
    (":steps", "", "show each step, or stop doing so"),
    (":eta", "", "reduce by η too, or stop doing so"),
    (":naive", "", "also substitute without renaming, or stop doing so"),
    (":types", "", "infer types, or stop doing so"),
    (":load", "FILE", "take a file or an example"),
    (":help", "", "show this"),
    (":quit", "", "leave, as Ctrl-D does"),
];

/// One way of writing a report.
pub type Layout = fn(&Reducer, &Report, &Sources, Sink<'_>) -> io::Result<()>;

/// Writes the report to `out`, and the doubts and errors to standard error.
pub fn tell(
    taken: &Taken,
    reducer: &Reducer,
    sources: &Sources,
    layout: Layout,
    out: &mut dyn Write,
) -> io::Result<()> {
    terminal::remark(&taken.notes(sources));
    if let Ok(Some(report)) = &taken.report {
        layout(reducer, report, sources, &mut |text| out.write_all(text.as_bytes()))?;
        out.flush()?;
    }
    taken
        .error(&reducer.options)
        .iter()
        .for_each(|error| terminal::complain(&diagnostic::render(error, sources, None)));
    Ok(())
}

struct Conversation {
    reducer: Reducer,
    /// A file for each entry.
    sources: Sources,
}

pub fn converse(request: Request, mut options: Options) -> Result<()> {
    let mut editor =
        editor::open(Order::ALL.map(|order| order.name().to_owned()).to_vec(), &COMMANDS).map_err(unusable_terminal)?;
    editor.helper_mut().into_iter().for_each(|assistant| assistant.dialect = Dialect::LAMBDA);
    options.interrupt = Some(interrupt::watch());
    let mut conversation = Conversation { reducer: Reducer::new(request, &options), sources: Sources::default() };
    terminal::show("The lambda calculus. Type \\ for λ, :help for commands, Ctrl-D to leave.\n")?;
    loop {
        let Some(entry) = conversation.next_entry(&mut editor).map_err(unusable_terminal)? else { return Ok(()) };
        match conversation.respond(&entry) {
            Ok(ControlFlow::Continue(())) => {}
            Ok(ControlFlow::Break(())) => return Ok(()),
            Err(failure @ Failure::Output(_)) => return Err(failure),
            Err(failure) => terminal::complain(&format!("{}\n", harmless(&failure.to_string()))),
        }
    }
}

impl Conversation {
    fn next_entry(&self, editor: &mut Editor) -> rustyline::Result<Option<String>> {
        let orders = Vec::from_iter(self.reducer.request.chosen().iter().map(|order| order.name()));
        editor::next_entry(editor, &super::prompt(&orders), |entry| {
            !entry.starts_with(':')
                && self
                    .reducer
                    .vocabulary
                    .read(Sources::of("", entry).files())
                    .is_err_and(|unread| unread.is_unfinished)
        })
    }

    fn respond(&mut self, entry: &str) -> Result<ControlFlow<()>> {
        let (command, argument) = entry.trim().split_once(char::is_whitespace).unwrap_or((entry.trim(), ""));
        let (request, notation) = (&mut self.reducer.request, Notation::of(Dialect::LAMBDA));
        let toggle = |switch: &mut bool| {
            *switch = !*switch;
            terminal::show(&format!("-- {} is {}\n", &command[1..], if *switch { "on" } else { "off" }))
        };
        match (command, argument.trim()) {
            (":order", names) => request.orders = calculus::orders_named(names).map_err(Failure::usage)?,
            (":all", "") => request.orders = Order::ALL.to_vec(),
            (":steps", "") => toggle(&mut request.shows_steps)?,
            (":eta", "") => toggle(&mut request.has_eta)?,
            (":naive", "") => toggle(&mut request.is_naive)?,
            (":types", "") => toggle(&mut request.has_types)?,
            (":load", "" | "-") => return Err(Failure::usage("`:load` needs a file or the name of an example")),
            (":load", file) => {
                let mut alone = Sources::default();
                program::add_file(&mut alone, Path::new(&*super::unescaped(file)), Some(notation))?;
                if request.clone().with_flags_in(&alone)?.conventions != request.conventions {
                    return Err(Failure::usage(
                        "this file has a comment `flags:`, so start `funarg reduce` with those",
                    ));
                }
                self.enter(alone.files()[0].name(), alone.files()[0].text())?
            }
            (":help" | ":h" | ":?", _) => {
                let help = help_on("Type a term to reduce it, or `name = term`. It may take several lines.", &COMMANDS);
                terminal::show(&(help + "\nCtrl-C stops a reduction, and keeps your abbreviations.\n"))?
            }
            (":quit" | ":q", _) => return Ok(ControlFlow::Break(())),
            _ if COMMANDS.iter().any(|(name, ..)| *name == command) => {
                return Err(Failure::usage(format!(
                    "`{command}` stands on a line of its own, and holds for the terms after it"
                )));
            }
            _ if command.starts_with(':') => return Err(unknown_command(command, &COMMANDS)),
            _ => self.enter(&format!("entry {}", self.sources.files().len() + 1), entry)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn enter(&mut self, name: &str, text: &str) -> io::Result<()> {
        let flag = self.reducer.options.interrupt.clone().unwrap_or_default();
        flag.store(false, Ordering::Relaxed);
        let source = self.sources.add(name, text, Notation::of(Dialect::LAMBDA));
        match self.reducer.vocabulary.read(std::slice::from_ref(source)) {
            Ok(items) => items.iter().take_while(|_| !flag.load(Ordering::Relaxed)).try_for_each(|item| {
                let layout: Layout = |reducer, report, _, sink| reducer.show(report, None, terminal::width(), sink);
                tell(&self.reducer.take(item), &self.reducer, &self.sources, layout, &mut anstream::stdout())
            }),
            Err(unread) => {
                terminal::complain(&diagnostic::render(&unread.error, &self.sources, None));
                Ok(())
            }
        }
    }
}
