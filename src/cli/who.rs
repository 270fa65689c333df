use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use funarg_shared::{Notation, Sources};
use funarg_workbench::dialects;
use funarg_workbench::view::diagnostic;
use funarg_workbench::who::{Index, Verb};

use super::Status;
use super::arguments::DialectArgument;
use crate::system::failure::{Failure, Result};
use crate::system::{program, terminal};

/// Say who sets, uses, binds or calls a name, or what depends on dynamic scope
///
/// It runs nothing. With no question, it lists the free variables that a caller's binding could capture, and the closures
/// that outlive a binding that they use.
#[derive(Args)]
#[command(
    override_usage = "funarg who [OPTIONS] FILE... [sets|uses|binds|calls NAME]",
    after_help = "Examples:\n  funarg who scale\n  funarg who scale binds l\n  funarg who --check old-mode.el"
)]
pub struct Who {
    /// The files of one program, which may be gzipped, and then perhaps a question
    #[arg(value_name = "FILE", required_unless_present = "text")]
    words: Vec<PathBuf>,

    /// Program text, which comes after any files
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    text: Vec<String>,

    #[command(flatten)]
    dialect: DialectArgument,

    /// Exit with status 1 if anything depends on dynamic scope
    #[arg(long)]
    check: bool,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// The call graph, for Graphviz
    Dot,
}

impl Who {
    pub fn execute(self) -> Result<Status> {
        let verb = |word: &Path| word.to_str().and_then(Verb::named);
        let (files, question) = match &self.words[..] {
            [files @ .., asked, name] if let Some(verb) = verb(asked) => (files, Some((verb, name.to_string_lossy()))),
            [.., last] if verb(last).is_some() && !last.exists() => {
                return Err(Failure::usage(format!("`{}` needs a name after it", last.display())));
            }
            files => (files, None),
        };
        if question.is_some() && (self.check || self.format == Format::Dot) {
            return Err(Failure::usage(
                "`--check` and `--format dot` are about the whole program, and take no question",
            ));
        }
        let sources = self.sources(files)?;
        let index = match Index::of(&sources) {
            Ok(index) => index,
            Err(error) => {
                terminal::complain(&diagnostic::render(&error, &sources, None));
                return Ok(Status::Negative);
            }
        };
        if let Some((verb, name)) = &question {
            match (index.find(*verb, name), self.format) {
                (found, Format::Json) => terminal::print_json(found.json())?,
                (found, _) => terminal::show(&found.render(terminal::width()))?,
            }
            return Ok(Status::Success);
        }
        let captures = index.captures();
        match self.format {
            Format::Text => terminal::show(&captures.render(terminal::width()))?,
            Format::Json => terminal::print_json(captures.json())?,
            Format::Dot => terminal::emit(&captures.dot())?,
        }
        Ok(Status::success_if(captures.is_empty() || !self.check))
    }

    /// Each is in the dialect that it shows, or else in that of the one before.
    fn sources(&self, files: &[PathBuf]) -> Result<Sources> {
        let texts = self.text.iter().map(|text| Ok(Sources::of("-e", text)));
        let (mut all, mut last) = (Sources::default(), None);
        for one in files.iter().map(|file| program::read_perhaps_packed(file)).chain(texts) {
            let one = one?;
            let (file, choice) = (&one.files()[0], dialects::choose(&one, self.dialect.asked, None)?);
            let dialect = last.filter(|_| choice.ground == dialects::Ground::Default).unwrap_or(choice.dialect);
            if !dialect.is_lisp() || file.notation() == Notation::Deck {
                return Err(Failure::usage(format!("`who` reads only forms of Lisp, and {} is not that", file.name())));
            }
            all.add(file.name(), file.text(), Notation::of(dialect));
            last = Some(dialect);
        }
        last.map(|_| all).ok_or(Failure::usage("`who` needs a file before its question"))
    }
}
