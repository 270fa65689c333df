//! The formats of Common Lisp and of Guile, whose directives start with a tilde.

mod flow;
mod numerals;
mod template;
mod values;

use template::{Directive, Parameter, Segment, malformed};

use super::entry::variadic;
use super::ports::column_after;
use super::realise::Purpose;
use crate::data::Value;
use crate::error::{Error, ErrorKind, Result, Trouble};
use crate::library::Class;
use crate::machine::{Entry, Machine, Stop};

pub(super) static ALL: &[Entry] = &[
    variadic(
        "cl:format",
        2,
        "Fills in a format. Gives the text after `nil`, and otherwise prints it.",
        |machine, operands| machine.realised(operands, Purpose::Text, format),
    )
    .of(Class::Formatting),
    variadic(
        "scheme:format scheme:simple-format",
        1,
        "The same, after `#f`, `#t`, a port or nothing.",
        |machine, operands| {
            let absent = machine.heap().as_text(operands[0]).map(|_| machine.falsity());
            machine.realised(&[absent.as_slice(), operands].concat(), Purpose::Text, format)
        },
    )
    .of(Class::Formatting),
    variadic("cl:error", 1, "Fails with a message, from a format.", |machine, operands| {
        machine.realised(operands, Purpose::Text, |machine, operands| match machine.heap().characters_of(operands[0]) {
            Some(_) => Err(machine.signalled(operands, |machine| machine.filled_in(operands[0], &operands[1..], 0))),
            None if operands[0].as_symbol().is_some() => {
                Err(Error::lacking("way to make a condition by its type").into())
            }
            None => Err(machine.raise(operands[0], false)?),
        })
    }),
];

fn format(machine: &mut Machine<'_>, operands: &[Value]) -> Result<Value, Stop> {
    let [destination, format, rest @ ..] = operands else {
        return Err(machine.wrong_type("a format", operands[0]).into());
    };
    if !machine.is_true(*destination) {
        let text = machine.filled_in(*format, rest, 0)?;
        return Ok(machine.string(text)?);
    }
    let sink = machine.sink(Some(destination).filter(|&&destination| destination != Value::TRUE))?;
    let text = machine.filled_in(*format, rest, machine.column(sink))?;
    machine.output(sink, &text)?;
    Ok(machine.truth(machine.store.data.dialect.has_false))
}

impl Machine<'_> {
    /// For text that is going to start at `column`.
    fn filled_in(&mut self, format: Value, operands: &[Value], column: usize) -> Result<String> {
        let mut filler = Filler { machine: self, text: String::new(), column, depth: 0 };
        filler.obey_format(format, &mut Operands { all: operands, next: 0 })?;
        Ok(filler.text)
    }

    /// The error for a call of `error`.
    pub(super) fn signalled(&mut self, operands: &[Value], message: impl FnOnce(&mut Self) -> Result<String>) -> Stop {
        message(self)
            .map_or_else(
                |error| error,
                |message| Error::new(ErrorKind::User, message).about(Trouble::Signalled, operands),
            )
            .into()
    }
}

struct Filler<'m, 'a> {
    machine: &'m mut Machine<'a>,
    text: String,
    /// That at which the text starts.
    column: usize,
    depth: usize,
}

struct Operands<'o> {
    all: &'o [Value],
    next: usize,
}

/// Whether a `~^` has ended the directives around it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Onward,
    Ended,
}

/// The parameters of a directive, with the operands that they ask for in place.
struct Settings(Vec<Parameter>);

impl Operands<'_> {
    fn take(&mut self) -> Result<Value> {
        self.next += 1;
        self.all
            .get(self.next - 1)
            .copied()
            .ok_or_else(|| Error::new(ErrorKind::Arity, "the format has more directives than there are operands"))
    }

    fn remaining(&self) -> usize {
        self.all.len().saturating_sub(self.next)
    }
}

impl Settings {
    fn number(&self, index: usize) -> Option<i64> {
        if let Some(&Parameter::Number(number)) = self.0.get(index) { Some(number) } else { None }
    }

    fn count(&self, index: usize) -> Option<usize> {
        self.number(index).map(|number| usize::try_from(number).unwrap_or(0))
    }

    fn character(&self, index: usize, otherwise: char) -> char {
        if let Some(&Parameter::Character(character)) = self.0.get(index) { character } else { otherwise }
    }
}

impl Filler<'_, '_> {
    fn obey_format(&mut self, format: Value, operands: &mut Operands<'_>) -> Result<()> {
        let format = self.machine.text(format)?.content;
        self.machine.work(format.len() / 16)?;
        self.obey_all(&template::read(&format)?, operands).map(drop)
    }

    fn obey_all(&mut self, parts: &[Segment], operands: &mut Operands<'_>) -> Result<Flow> {
        if self.depth > template::DEEPEST {
            return Err(malformed("is nested too deeply"));
        }
        self.depth += 1;
        let mut flow = Flow::Onward;
        for part in parts {
            match part {
                _ if flow == Flow::Ended => break,
                Segment::Text(text) => self.text += text,
                Segment::Directive(directive) => flow = self.obey(directive, operands)?,
            }
            self.machine.work(1)?;
            if self.text.len() > self.machine.room() {
                return Err(self.machine.out_of_memory());
            }
        }
        self.depth -= 1;
        Ok(flow)
    }

    fn settings(&mut self, directive: &Directive, operands: &mut Operands<'_>) -> Result<Settings> {
        let settle = |parameter: &Parameter| match parameter {
            Parameter::Remaining => Ok(Parameter::Number(operands.remaining() as i64)),
            Parameter::Operand => operands.take().map(|operand| {
                operand
                    .as_small()
                    .map(Parameter::Number)
                    .or(operand.as_character().map(Parameter::Character))
                    .unwrap_or(Parameter::Omitted)
            }),
            _ => Ok(*parameter),
        };
        let settings = Settings(directive.parameters.iter().map(settle).collect::<Result<_>>()?);
        // Any of them may be a width.
        let widths = (0..settings.0.len())
            .filter(|_| !matches!(directive.letter, '[' | '^' | '{'))
            .filter_map(|index| settings.count(index));
        widths.max().map_or(Ok(()), |width| self.machine.reserve(width))?;
        Ok(settings)
    }

    fn obey(&mut self, directive: &Directive, operands: &mut Operands<'_>) -> Result<Flow> {
        let settings = self.settings(directive, operands)?;
        let times = settings.count(0).unwrap_or(1);
        match directive.letter {
            '%' => self.repeat('\n', times),
            'n' | '_' | '/' | '!' if self.machine.store.data.dialect.has_false => {
                self.text.extend(
                    [('n', '\n'), ('_', ' '), ('/', '\t')]
                        .iter()
                        .filter(|(letter, _)| *letter == directive.letter)
                        .flat_map(|&(_, character)| std::iter::repeat_n(character, times)),
                );
            }
            '&' => self.repeat('\n', times.saturating_sub(usize::from(self.present_column() == 0))),
            '|' => self.repeat('\x0c', times),
            '~' => self.repeat('~', times),
            '\n' => self.repeat('\n', directive.at.into()),
            't' => self.tabulate(directive, &settings),
            '*' | '^' | '?' | '(' | '[' | '{' | '<' => return self.steer(directive, &settings, operands),
            _ => self.write_operand(directive, &settings, operands)?,
        }
        Ok(Flow::Onward)
    }

    fn repeat(&mut self, character: char, times: usize) {
        self.text.extend(std::iter::repeat_n(character, times));
    }

    fn present_column(&self) -> usize {
        column_after(self.column, &self.text)
    }

    fn tabulate(&mut self, directive: &Directive, settings: &Settings) {
        let (column, wanted, step) =
            (self.present_column(), settings.count(0).unwrap_or(1), settings.count(1).unwrap_or(1));
        let blanks = match (directive.at, step) {
            (true, _) => (column + wanted).next_multiple_of(step.max(1)) - column,
            _ if column < wanted => wanted - column,
            (_, 0) => 0,
            _ if self.machine.store.data.dialect.has_false => {
                (column - wanted).next_multiple_of(step) + wanted - column
            }
            _ => step - (column - wanted) % step,
        };
        self.repeat(' ', blanks);
    }
}
