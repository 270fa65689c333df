//! A program's only way to the outside world. The library itself does no input or output.

use std::io;
use std::time::Duration;

/// Takes what a program prints, and supplies what it reads.
pub trait Console {
    /// Takes some output. An error stops the running form.
    fn print(&mut self, text: &str) -> io::Result<()>;

    /// Gives more input, in whole lines, or `None` at its end.
    fn read(&mut self) -> io::Result<Option<String>> {
        Ok(None)
    }

    /// How long the program has been running. Where runs are to be compared, time stands still.
    fn elapsed(&self) -> Duration {
        Duration::ZERO
    }

    /// How much output it is holding in memory. That counts toward the program's limit.
    fn bytes_held(&self) -> usize {
        0
    }

    /// Whether it shows text as it comes. If not, printing a lazy list that seems endless is a `limit` error.
    fn takes_previews(&self) -> bool {
        false
    }

    /// Takes the next piece of a lazy list that is slow to end. If it does end, its whole text follows in the usual way.
    fn preview(&mut self, _of: Previewed, _piece: &str) -> io::Result<()> {
        Ok(())
    }
}

/// What a [preview](Console::preview) is the start of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Previewed {
    /// Something that the program prints.
    Output,
    /// The value of a top-level form.
    Value,
}

/// Collects the output, and has no input.
impl Console for String {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.push_str(text);
        Ok(())
    }

    fn bytes_held(&self) -> usize {
        self.len()
    }
}

/// Input that the console has given and the program has not yet read.
#[derive(Debug, Default)]
pub(crate) struct Input {
    pub text: String,
    pub position: usize,
}
