//! A program's only way to the outside world. The library itself does no input or output.

use std::io;

/// Takes what a program prints, and supplies what it reads.
pub trait Console {
    /// Takes some output. An error stops the running form.
    fn print(&mut self, text: &str) -> io::Result<()>;

    /// Gives more input, in whole lines, or `None` at its end.
    fn read(&mut self) -> io::Result<Option<String>> {
        Ok(None)
    }

    /// How much output it is holding in memory. That counts toward the program's limit.
    fn bytes_held(&self) -> usize {
        0
    }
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
