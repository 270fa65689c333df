//! A running program's way to the terminal.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::time::{Duration, Instant};

use funarg_shared::{Answer, Console, Outcome, Previewed};

use super::terminal::read_lines;

/// A console that passes a program's output on as it comes.
pub struct LiveConsole {
    stdout: BufWriter<Stdout>,
    is_watched: bool,
    at_line_start: bool,
    shows_values: bool,
    /// The start of a text, which has been written although the rest has not come.
    previewed: String,
    /// All the input, if it does not come from standard input.
    input: Option<String>,
    from_stdin: bool,
    /// What has been read from there, if someone wants it.
    input_read: Option<Vec<String>>,
    /// Why the output could not be written.
    failure: Option<io::Error>,
    started: Instant,
}

impl LiveConsole {
    pub fn new(input: Option<String>) -> LiveConsole {
        let (stdout, is_watched) = (BufWriter::with_capacity(1 << 16, io::stdout()), io::stdout().is_terminal());
        let (from_stdin, previewed) = (input.is_none(), String::new());
        LiveConsole {
            stdout,
            is_watched,
            at_line_start: true,
            shows_values: true,
            previewed,
            from_stdin,
            input,
            input_read: None,
            failure: None,
            started: Instant::now(),
        }
    }

    /// Chooses whether it shows only what the program prints.
    pub fn quiet(self, is_quiet: bool) -> LiveConsole {
        LiveConsole { shows_values: !is_quiet, ..self }
    }

    pub fn keeping_input(self) -> LiveConsole {
        LiveConsole { input_read: Some(Vec::new()), ..self }
    }

    /// What has been read since this was last called.
    pub fn take_input_read(&mut self) -> Vec<String> {
        self.input_read.as_mut().map(std::mem::take).unwrap_or_default()
    }

    /// Follows a form's output with its value, if that is worth showing.
    pub fn echo(&mut self, outcome: &Outcome) -> io::Result<()> {
        match &outcome.answer {
            Answer::Value(value) if self.shows_values && !outcome.is_quiet => self.line(value),
            _ => Ok(()),
        }
    }

    /// Writes `text` on a line of its own.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        let rest = self.after_preview(text)?;
        if rest.len() == text.len() {
            self.end_line()?;
        }
        self.at_line_start = true;
        writeln!(self.stdout, "{rest}")
    }

    /// What is still to be written of `text`. A preview that turns out not to be its start is broken off.
    fn after_preview<'t>(&mut self, text: &'t str) -> io::Result<&'t str> {
        if let Some(rest) = text.strip_prefix(&std::mem::take(&mut self.previewed)) {
            return Ok(rest);
        }
        self.at_line_start = true;
        self.stdout.write_all(b"...\n").map(|()| text)
    }

    fn write(&mut self, text: &str, flushes: bool) -> io::Result<()> {
        self.at_line_start = text.ends_with('\n') || (self.at_line_start && text.is_empty());
        self.stdout.write_all(text.as_bytes())?;
        if flushes { self.stdout.flush() } else { Ok(()) }
    }

    /// Keeps a failure for [`flush`](Self::flush) to report, once it has stopped the program.
    fn keeping_failure(&mut self, write: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        write(self).map_err(|error| self.failure.insert(error).kind().into())
    }

    pub fn end_line(&mut self) -> io::Result<()> {
        self.after_preview("")?;
        if std::mem::replace(&mut self.at_line_start, true) { Ok(()) } else { self.stdout.write_all(b"\n") }
    }

    /// Makes way on the screen for a diagnostic or a prompt.
    pub fn step_aside(&mut self) -> io::Result<()> {
        if self.is_watched || !self.previewed.is_empty() {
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
        self.keeping_failure(|console| {
            let rest = console.after_preview(text)?;
            console.write(rest, console.is_watched)
        })
    }

    fn takes_previews(&self) -> bool {
        true
    }

    fn preview(&mut self, of: Previewed, piece: &str) -> io::Result<()> {
        if piece.is_empty() || (of == Previewed::Value && !self.shows_values) {
            return Ok(());
        }
        self.keeping_failure(|console| {
            if of == Previewed::Value && console.previewed.is_empty() {
                console.end_line()?;
            }
            console.previewed += piece;
            console.write(piece, true)
        })
    }

    fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    fn bytes_held(&self) -> usize {
        self.previewed.len()
    }

    fn read(&mut self) -> io::Result<Option<String>> {
        if !self.from_stdin {
            return Ok(self.input.take());
        }
        // What has been printed may be the question that this input answers.
        self.stdout.flush()?;
        read_lines().inspect(|lines| self.input_read.iter_mut().for_each(|kept| kept.extend(lines.clone())))
    }
}
