//! The standard streams, as a running program and as a command see them.

use std::io::{self, BufRead, BufWriter, IsTerminal, Stdout, Write};

use funarg_shared::{Answer, Console, Outcome};
use funarg_workbench::view::json::Versioned;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

/// Writes a report to standard output, in colour only where that is wanted.
pub fn show(styled: &str) -> io::Result<()> {
    let mut stdout = anstream::stdout().lock();
    stdout.write_all(styled.as_bytes())?;
    stdout.flush()
}

/// Writes text to standard output exactly as it is.
pub fn emit(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes())?;
    stdout.flush()
}

/// Writes a diagnostic to standard error. If even that fails, there is nowhere left to say so.
pub fn complain(styled: &str) {
    let _ = anstream::stderr().write_all(styled.as_bytes());
}

/// How many columns a report may fill. Anything but a terminal gets the same everywhere.
pub fn width() -> usize {
    terminal_size::terminal_size_of(io::stdout()).map_or(80, |(columns, _)| usize::from(columns.0).clamp(50, 120))
}

/// The whole lines that standard input has ready, and at least one.
pub fn read_lines() -> io::Result<Option<String>> {
    let mut stdin = io::stdin().lock();
    let ready = stdin.fill_buf()?;
    let mut bytes = ready.to_vec();
    stdin.consume(bytes.len());
    if !bytes.is_empty() && !bytes.ends_with(b"\n") {
        io::Read::take(stdin, funarg_shared::MAX_SOURCE_BYTES as u64).read_until(b'\n', &mut bytes)?;
    }
    (!bytes.is_empty()).then(|| funarg_shared::decode(&bytes).map_err(io::Error::other)).transpose()
}

/// A console that passes a program's output on as it comes.
pub struct LiveConsole {
    stdout: BufWriter<Stdout>,
    is_watched: bool,
    at_line_start: bool,
    /// All the input, if it does not come from standard input.
    input: Option<String>,
    from_stdin: bool,
    /// Why the output could not be written.
    failure: Option<io::Error>,
}

impl LiveConsole {
    pub fn new(input: Option<String>) -> LiveConsole {
        let (stdout, is_watched) = (BufWriter::with_capacity(1 << 16, io::stdout()), io::stdout().is_terminal());
        LiveConsole { stdout, is_watched, at_line_start: true, from_stdin: input.is_none(), input, failure: None }
    }

    /// Follows a form's output with its value, if that is worth showing.
    pub fn echo(&mut self, outcome: &Outcome) -> io::Result<()> {
        match &outcome.answer {
            Answer::Value(value) if !outcome.is_quiet => self.line(value),
            _ => Ok(()),
        }
    }

    /// Writes `text` on a line of its own.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        self.end_line()?;
        writeln!(self.stdout, "{text}")
    }

    pub fn end_line(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.at_line_start, true) { Ok(()) } else { self.stdout.write_all(b"\n") }
    }

    /// Makes way on the screen for a diagnostic or a prompt.
    pub fn step_aside(&mut self) -> io::Result<()> {
        if self.is_watched {
            self.end_line()?;
        }
        self.flush()
    }

    /// Also reports a failure that stopped the program.
    pub fn flush(&mut self) -> io::Result<()> {
        self.failure.take().map_or_else(|| self.stdout.flush(), Err)
    }
}

impl Console for LiveConsole {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.at_line_start = text.ends_with('\n') || (self.at_line_start && text.is_empty());
        let written = self
            .stdout
            .write_all(text.as_bytes())
            .and_then(|()| if self.is_watched { self.stdout.flush() } else { Ok(()) });
        written.map_err(|error| self.failure.insert(error).kind().into())
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        if !self.from_stdin {
            return Ok(self.input.take());
        }
        // What has been printed may be the question that this input answers.
        self.stdout.flush()?;
        read_lines()
    }
}

/// A bar on standard error for `total` things to do, or a spinner for none. It shows only on a terminal.
pub fn progress(total: u64, what: &'static str) -> ProgressBar {
    let template = if total == 0 { "{spinner} {msg}" } else { "{bar:30} {pos}/{len} {msg}" };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(total).with_style(style).with_message(what)
}

/// Prints `report` as one object, with the number of the schema first.
pub fn print_json(report: impl Serialize) -> io::Result<()> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    serde_json::to_writer(&mut stdout, &Versioned::new(report))?;
    writeln!(stdout)?;
    stdout.flush()
}
