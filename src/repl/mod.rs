//! The read-eval-print loop.

pub mod calculus;
mod editor;
mod history;
mod replay;
mod top_levels;

use std::borrow::Cow;
use std::fmt::Write;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use funarg_shared::{Dialect, Notation, Options, Sources};
use funarg_workbench::dialects::{self, Choice, Ground};
use funarg_workbench::family::{Family, Member};
use funarg_workbench::trace::Filter;
use funarg_workbench::view::Refusal;
use funarg_workbench::view::text::{NAME, harmless, styled, suggestion};
use rustyline::error::ReadlineError;
use top_levels::TopLevels;

use crate::system::failure::{Failure, Result};
use crate::system::program::{self, read_definition};
use crate::system::store::StoreFile;
use crate::system::{interrupt, terminal};

/// Its name, what follows that, and what it does.
type Command = (&'static str, &'static str, &'static str);

const COMMANDS: [Command; 14] = [
    (":use", "A,B,...", "change the interpreters; a new one catches up with what you have entered"),
    (":dialect", "NAME", "change the dialect, and start afresh"),
    (":load", "FILE", "run a file or an example"),
    (":explain", "[FORM]", "say why they disagree on this form, or on the latest where they did"),
    (":trace", "FORM", "enter a form, and show each step"),
    (":calls", "FORM", "enter a form, and show its calls as a tree"),
    (":env", "", "show what is defined, with its value"),
    (":history", "", "list the forms that stand, with their numbers"),
    (":undo", "[N]", "take back the last form, or that one, and keep the others"),
    (":redo", "N", "enter that form again"),
    (":save", "FILE", "write the forms that stand as a program"),
    (":reset", "", "forget every definition"),
    (":help", "[NAME]", "show this, or say what a primitive does"),
    (":quit", "", "leave, as Ctrl-D does"),
];

pub fn converse(
    family: &Family,
    members: Option<Vec<Member>>,
    dialect: Option<Dialect>,
    mut options: Options,
    store: Option<Arc<StoreFile>>,
    files: &[PathBuf],
) -> Result<()> {
    let mut editor = editor::open(family.names().map(str::to_owned).collect(), &COMMANDS).map_err(unusable_terminal)?;
    options.interrupt = Some(interrupt::watch());
    let mut top_levels = TopLevels::new(family, members, dialect, options);
    top_levels.store = store;
    if io::stdin().is_terminal() {
        terminal::show(&format!("funarg {}. Type :help for commands, Ctrl-D to leave.\n", env!("CARGO_PKG_VERSION")))?;
    }
    for file in files {
        load(&mut top_levels, file)?;
    }
    loop {
        editor
            .helper_mut()
            .into_iter()
            .for_each(|assistant| (assistant.names, assistant.dialect) = (top_levels.names(), top_levels.dialect));
        let is_unfinished = |entry: &str| dialects::is_unfinished(forms_of(entry), top_levels.dialect);
        let entry = editor::next_entry(&mut editor, &prompt(&top_levels.interpreters()), is_unfinished);
        let Some(entry) = entry.map_err(unusable_terminal)? else { return Ok(()) };
        match respond(&entry, &mut top_levels, family) {
            Ok(ControlFlow::Continue(())) => {}
            Ok(ControlFlow::Break(())) => return Ok(()),
            Err(failure @ Failure::Output(_)) => return Err(failure),
            Err(Failure::Refused(Refusal::Definition(error))) => {
                terminal::complain(&funarg_workbench::view::diagnostic::render(&error, &top_levels.sources, None))
            }
            Err(failure) => terminal::complain(&format!("{}\n", harmless(&failure.to_string()))),
        }
    }
}

fn unusable_terminal(error: ReadlineError) -> Failure {
    Failure::unreadable(Path::new("standard input"), error)
}

fn prompt(interpreters: &[&str]) -> String {
    match interpreters {
        [first, _, _, _, ..] => format!("{first} and {} more> ", interpreters.len() - 1),
        few => format!("{}> ", few.join(",")),
    }
}

fn respond(entry: &str, top_levels: &mut TopLevels<'_>, family: &Family) -> Result<ControlFlow<()>> {
    let (first_line, following) = entry.trim_start().split_once('\n').unwrap_or((entry.trim_start(), ""));
    let (command, argument) = first_line.split_once(char::is_whitespace).unwrap_or((first_line, ""));
    let form = entry.trim_start().strip_prefix(command).unwrap_or_default().trim();
    match (command, argument.trim()) {
        (":explain", "") => top_levels.explain()?,
        (":trace" | ":calls", _) if form.is_empty() => {
            return Err(Failure::usage(format!("`{command}` needs a form, as in `{command} (+ 1 2)`")));
        }
        (":trace" | ":calls", _) => {
            top_levels.trace(form, &Filter { calls: command == ":calls", ..Filter::default() })?;
            return Ok(ControlFlow::Continue(()));
        }
        (":explain", _) => {
            top_levels.enter(&top_levels.next_name(), form, Notation::Forms)?;
            return top_levels.explain().map(ControlFlow::Continue);
        }
        (":env", _) => terminal::show(&top_levels.environment())?,
        (":use", "") => terminal::show(&format!("using {}\n", top_levels.interpreters().join(", ")))?,
        (":use", names) => {
            let members = family.members(&names.split([',', ' ']).collect::<Vec<&str>>(), &read_definition)?;
            top_levels.follows_dialect = false;
            let behind = top_levels.choose(members);
            if !behind.is_empty() {
                terminal::show(&format!("; some earlier entries are not accepted by {}\n", behind.join(", ")))?;
            }
        }
        (":dialect", "") => terminal::show(&format!("reading {}\n", top_levels.dialect.name()))?,
        (":dialect", name) => {
            let dialect = conversable(dialects::named(name).map_err(Failure::usage)?)?;
            top_levels.dialect_is_chosen = true;
            if dialect != top_levels.dialect {
                let forgets = !top_levels.sources.files().is_empty();
                top_levels.start_afresh(dialect, dialects::own_of(dialect, false));
                terminal::show(if forgets { "; the earlier definitions are forgotten\n" } else { "" })?;
            }
        }
        (":load", "" | "-") => return Err(Failure::usage("`:load` needs a file or the name of an example")),
        (":load", file) => load(top_levels, Path::new(&*unescaped(file)))?,
        (":history", _) => terminal::show(&top_levels.listing())?,
        (":undo", number) => top_levels.undo(number)?,
        (":redo", "") => return Err(Failure::usage("`:redo` needs the number of a form; `:history` shows them")),
        (":redo", number) => top_levels.redo(number)?,
        (":save", "" | "-") => return Err(Failure::usage("`:save` needs the name of a file")),
        (":save", file) => top_levels.save(Path::new(&*unescaped(file)))?,
        (":reset", _) => top_levels.reset(),
        (":help" | ":h" | ":?", "") => terminal::show(&help())?,
        (":help" | ":h" | ":?", name) => match top_levels.summary_of(&name.to_lowercase()) {
            Some(summary) => terminal::show(&format!("{summary}\n"))?,
            None => return Err(Failure::usage(format!("there is no primitive `{name}` here"))),
        },
        (":quit" | ":q", _) => return Ok(ControlFlow::Break(())),
        _ if command.starts_with(':') => return Err(unknown_command(command, &COMMANDS)),
        _ => {
            top_levels.enter(&top_levels.next_name(), entry, Notation::Forms)?;
            return Ok(ControlFlow::Continue(()));
        }
    }
    // A paste may hold more after a command.
    if following.trim().is_empty() { Ok(ControlFlow::Continue(())) } else { respond(following, top_levels, family) }
}

/// `dialect`, unless this loop cannot run it a form at a time.
pub fn conversable(dialect: Dialect) -> Result<Dialect> {
    Err(Failure::usage(match dialect {
        _ if dialect == Dialect::PSEUDOCODE => {
            "pseudocode runs as a whole program, and not a line at a time; use `funarg compare FILE`"
        }
        _ if dialect == Dialect::LAMBDA => "the lambda calculus has a loop of its own; use `funarg reduce`",
        _ => return Ok(dialect),
    }))
}

/// The name of a file, without what completion puts before a space in it.
fn unescaped(file: &str) -> Cow<'_, str> {
    rustyline::completion::unescape(file.trim_matches('"'), if cfg!(windows) { None } else { Some('\\') })
}

fn unknown_command(command: &str, commands: &[Command]) -> Failure {
    let likely = suggestion(command, commands.iter().map(|(name, ..)| *name));
    Failure::usage(format!(
        "there is no command `{command}`{}",
        if likely.is_empty() { "; try :help" } else { &likely }
    ))
}

/// The part of an entry that is a program.
fn forms_of(entry: &str) -> &str {
    let after_command = [":explain", ":trace", ":calls"].into_iter().find_map(|command| entry.strip_prefix(command));
    after_command.unwrap_or(if entry.starts_with(':') { "" } else { entry })
}

/// The first thing to be loaded chooses the dialect, unless a person has.
fn load(top_levels: &mut TopLevels<'_>, file: &Path) -> Result<()> {
    let mut alone = Sources::default();
    program::add_file(&mut alone, file, None)?;
    let Choice { dialect, ground } = dialects::choose(&alone, None, None)?;
    let alone = alone.in_dialect(conversable(dialect)?);
    if ground != Ground::Default && top_levels.can_change_dialect() {
        top_levels.start_afresh(dialect, dialects::own_interpreter(&alone));
    } else if ground != Ground::Default && dialect != top_levels.dialect {
        let (ours, its) = (top_levels.dialect.name(), dialect.name());
        terminal::complain(&format!(
            "note: this is read as `{ours}`, but it seems to be `{its}`; `:dialect {its}` changes that\n"
        ));
    } else if ground == Ground::Default
        && top_levels.dialect == Dialect::MEMO
        && !top_levels.dialect_is_chosen
        && !program::is_example(file)
    {
        terminal::complain(&dialects::lookalike_note(&alone).unwrap_or_default());
    }
    let source = &alone.files()[0];
    Ok(top_levels.enter(source.name(), source.text(), source.notation())?)
}

fn help() -> String {
    help_on("Type a form to run it. It may take several lines.", &COMMANDS)
        + "\nTab completes a name. Ctrl-C stops a running form, and keeps your definitions.\n"
}

fn help_on(opening: &str, commands: &[Command]) -> String {
    let mut help = format!("{opening}\n\n");
    for (name, argument, job) in commands {
        let _ = writeln!(help, "  {} {job}", styled(NAME, format!("{:16}", format!("{name} {argument}"))));
    }
    help
}
