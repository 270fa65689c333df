//! Line editing: entries of several lines, matching brackets, completion and history.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anstyle::Style;
use funarg_shared::tools::{PieceKind, pieces};
use funarg_shared::{Dialect, Notation};
use funarg_workbench::view::text::styled;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Context, Helper, Hinter, Validator};

use super::Command;

pub type Editor = rustyline::Editor<Assistant, FileHistory>;

/// `interpreters` are what `:use` or `:order` may name.
pub fn open(interpreters: Vec<String>, commands: &'static [Command]) -> rustyline::Result<Editor> {
    let wants_colour = anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
    let colour = if wants_colour { ColorMode::Enabled } else { ColorMode::Disabled };
    let config = Config::builder().completion_type(CompletionType::List).color_mode(colour).max_history_size(1000)?;
    let mut editor = Editor::with_config(config.build())?;
    editor.set_helper(Some(Assistant { interpreters, commands, ..Assistant::default() }));
    if let Some(file) = history_file() {
        // There is none the first time.
        let _ = editor.load_history(&file);
    }
    Ok(editor)
}

/// The next entry that is not blank, which is also remembered. There is none after Ctrl-D.
pub fn next_entry(
    editor: &mut Editor,
    prompt: &str,
    is_unfinished: impl Fn(&str) -> bool,
) -> rustyline::Result<Option<String>> {
    loop {
        match read_entry(editor, prompt, &is_unfinished) {
            Ok(entry) if !entry.trim().is_empty() => {
                remember(editor, &entry);
                return Ok(Some(entry));
            }
            Ok(_) | Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Eof) => return Ok(None),
            Err(error) => return Err(error),
        }
    }
}

/// Reads lines for as long as the entry `is_unfinished`. Ctrl-C drops them all.
fn read_entry(editor: &mut Editor, prompt: &str, is_unfinished: impl Fn(&str) -> bool) -> rustyline::Result<String> {
    let continuation = format!("{:>1$}", "...> ", prompt.chars().count());
    let mut entry = editor.readline(prompt)?;
    while is_unfinished(&entry) {
        match editor.readline(&continuation) {
            Ok(line) => entry += &format!("\n{line}"),
            // What is missing is reported when the entry is read as a program.
            Err(ReadlineError::Eof) => break,
            Err(error) => return Err(error),
        }
    }
    Ok(entry)
}

/// Saves each entry at once, so that none is lost with the terminal. History is a convenience, so failure is silent.
fn remember(editor: &mut Editor, entry: &str) {
    let _ = editor.add_history_entry(entry);
    if let Some(file) = history_file() {
        let _ = file.parent().map(std::fs::create_dir_all);
        let _ = editor.append_history(&file);
    }
}

/// What a script pipes in is not something that a person typed.
fn history_file() -> Option<PathBuf> {
    let folders = directories::ProjectDirs::from("", "", "funarg").filter(|_| io::stdin().is_terminal())?;
    Some(folders.data_dir().join("history"))
}

#[derive(Default, Helper, Hinter, Validator)]
pub struct Assistant {
    /// What means something at the top level just now.
    pub names: Vec<String>,
    pub dialect: Dialect,
    interpreters: Vec<String>,
    commands: &'static [Command],
    files: FilenameCompleter,
    /// The bracket that is lit.
    lit: Cell<Option<usize>>,
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, context: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let word = before.rsplit(|c: char| c.is_whitespace() || "()[]{}'`,\"".contains(c)).next().unwrap_or_default();
        let matching = |names: Vec<&str>| -> Vec<Pair> {
            let names = names.into_iter().filter(|name| name.starts_with(&word.to_lowercase()));
            names.map(|name| Pair { display: name.to_owned(), replacement: name.to_owned() }).collect()
        };
        let candidates = match before.split_once(' ') {
            None if before.starts_with(':') => self.commands.iter().map(|(name, ..)| *name).collect(),
            Some((":use" | ":order", _)) => self.interpreters.iter().map(String::as_str).collect(),
            Some((":dialect", _)) => {
                Dialect::all().filter(|&dialect| super::conversable(dialect).is_ok()).map(Dialect::name).collect()
            }
            Some((":load" | ":save", _)) => {
                let (start, mut files) = self.files.complete(line, cursor, context)?;
                files.extend(matching(funarg_corpus::examples().iter().map(|example| example.name).collect()));
                return Ok((start, files));
            }
            _ => self.names.iter().map(String::as_str).collect(),
        };
        Ok((cursor - word.len(), matching(candidates)))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        match self.lit.get().and_then(|at| Some((line.get(..at)?, line.get(at..=at)?, line.get(at + 1..)?))) {
            Some((before, bracket, after)) => {
                Cow::Owned(format!("{before}{}{after}", styled(Style::new().bold().invert(), bracket)))
            }
            None => Cow::Borrowed(line),
        }
    }

    fn highlight_char(&self, line: &str, cursor: usize, kind: CmdKind) -> bool {
        let lit = partner(line, cursor, self.dialect).filter(|_| kind != CmdKind::ForcedRefresh);
        self.lit.replace(lit).is_some() || lit.is_some()
    }
}

/// The bracket that matches the one just closed before the cursor, or the one that opens under it.
fn partner(line: &str, cursor: usize, dialect: Dialect) -> Option<usize> {
    let mut open = Vec::new();
    for piece in pieces(line, Notation::of(dialect)) {
        match (piece.kind, open.last()) {
            (PieceKind::Open, _) => open.push(piece.bytes.start),
            (PieceKind::Close, Some(&opening)) if piece.bytes.end == cursor => return Some(opening),
            (PieceKind::Close, Some(&opening)) if opening == cursor => return Some(piece.bytes.start),
            (PieceKind::Close, _) => _ = open.pop(),
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_in_strings_and_comments_do_not_count() {
        assert_eq!(partner("(f \"(\" [x])", 11, Dialect::MEMO), Some(0));
        assert_eq!(partner("(f ; )\n x)", 0, Dialect::MEMO), Some(9));
        assert_eq!(partner("(f x)", 2, Dialect::MEMO), None);
    }
}
