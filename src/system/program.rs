//! Getting a program's text: from files, from standard input, or from the examples.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use funarg_shared::{Dialect, MAX_SOURCE_BYTES, Notation, Sources, decode};
use funarg_workbench::dialects::{self, Choice, Ground};
use funarg_workbench::family::Member;
use funarg_workbench::view::Refusal;
use funarg_workbench::view::text::suggestion;
use funarg_workbench::written::notation_of;

use super::failure::{Failure, Result, reason};
use super::terminal;

/// The limit on steps for every command but `run` and `repl`, and for what the REPL runs again after a Ctrl-C.
pub const DEFAULT_STEPS: u64 = dialects::USUAL_STEPS;

/// Reads a text file in any of the encodings that people save.
pub fn read_text(path: &Path) -> Result<String, Refusal> {
    if path.is_dir() {
        return Err(Refusal::unreadable(path.display(), "it is a folder, not a file"));
    }
    read_all(File::open(path).map_err(|error| Refusal::unreadable(path.display(), reason(&error)))?, path)
}

/// Reads a definition that is named on the command line.
pub fn read_definition(path: &str) -> Result<String, Refusal> {
    read_text(Path::new(path))
}

/// Reads what a program is to get from `read`. `-` is standard input.
pub fn read_input(path: &Path) -> Result<String, Refusal> {
    if path == Path::new("-") { read_all(io::stdin().lock(), Path::new("standard input")) } else { read_text(path) }
}

/// Stops a little past the limit on source, so that an endless file is rejected like a large one.
fn read_all(stream: impl Read, name: &Path) -> Result<String, Refusal> {
    let mut bytes = Vec::new();
    let most = 2 * MAX_SOURCE_BYTES as u64 + 16;
    stream.take(most).read_to_end(&mut bytes).map_err(|error| Refusal::unreadable(name.display(), reason(&error)))?;
    decode(&bytes).map_err(|error| Refusal::unreadable(name.display(), error))
}

/// Adds the file at `path`: standard input for `-`, and an example if there is no such file.
pub fn add_file(sources: &mut Sources, path: &Path, notation: Option<Notation>) -> Result<()> {
    let written = path.to_string_lossy();
    let (name, text) = match funarg_corpus::find(&written).filter(|_| !path.is_file()) {
        Some(example) => (example.file_name, example.text.to_owned()),
        None if written == "-" => ("<stdin>", read_input(path)?),
        None if path.try_exists().is_ok_and(|exists| !exists) => {
            let likely = suggestion(&written, funarg_corpus::examples().iter().map(|example| example.name));
            return Err(Failure::unreadable(path, format!("there is no such file or example{likely}")));
        }
        None => (&*written, read_text(path)?),
    };
    sources.add(name, &text, notation.unwrap_or_else(|| notation_of(name)));
    Ok(())
}

/// One file alone. If it is gzipped, as those that come with Emacs are, it is named as it would be unpacked.
pub fn read_perhaps_packed(path: &Path) -> Result<Sources> {
    let mut sources = Sources::default();
    if path.extension().is_some_and(|extension| extension == "gz") {
        let file = File::open(path).map_err(|error| Refusal::unreadable(path.display(), reason(&error)))?;
        let text = read_all(flate2::read::GzDecoder::new(file), path)?;
        sources.add(&path.with_extension("").to_string_lossy(), &text, Notation::Forms);
    } else {
        add_file(&mut sources, path, None)?;
    }
    Ok(sources)
}

/// Whether `path` stands for one of the examples, and for no file.
pub fn is_example(path: &Path) -> bool {
    funarg_corpus::find(&path.to_string_lossy()).is_some() && !path.is_file()
}

/// The text of a file that a program loads, if it is an ordinary one.
pub fn read_loaded(path: &Path) -> Option<String> {
    path.is_file().then(|| read_text(path).ok())?
}

/// Chooses the dialect of a program that these `members` are to run, and says so where that is a guess.
pub fn in_its_dialect(
    sources: Sources,
    asked: Option<Dialect>,
    stored: Option<Dialect>,
    members: &[Member],
    is_own_work: bool,
) -> Result<Sources> {
    let Choice { dialect, ground } = dialects::choose(&sources, asked, stored)?;
    match ground {
        Ground::Recognised => {
            terminal::complain("note: this is not Lisp, and is read as pseudocode; `funarg expand` shows how\n")
        }
        Ground::Shown if dialect.is_lisp() && members.iter().any(|member| member.definition().is_some()) => {
            terminal::complain(&format!(
                "note: this is read as `memo`, since a definition in Lisp cannot run `{}`\n",
                dialect.name()
            ));
            return Ok(sources);
        }
        // The historical interpreters have names of their own, which later Lisps took up.
        Ground::Default if is_own_work && !members.iter().any(|member| member.interpreter.insists_on_namespaces()) => {
            terminal::complain(&dialects::lookalike_note(&sources).unwrap_or_default())
        }
        _ => {}
    }
    Ok(sources.in_dialect(dialect))
}
