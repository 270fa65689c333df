//! Tokens to a tree.

use funarg_shared::tools::{deeper, rejection};
use funarg_shared::{Error, ErrorKind, Source, Span};

use super::scan::{Kind, Token, scan};
use super::tree::{Form, Function, Item, Object};
use crate::scanning::check_size;

/// How deeply functions and objects may nest. Each function of a composition counts as a level.
const DEEPEST: usize = if cfg!(target_family = "wasm") { 60 } else { 2500 };
/// The marks that name a function. Backus calls his factorial `!`.
const OPERATORS: [&str; 13] = ["!", "+", "-", "*", "×", "/", "÷", "=", "<", ">", "<=", ">=", "~="];

type Parsed<T> = Result<T, Error>;

pub(super) struct Parser<'s> {
    source: &'s Source,
    tokens: Vec<Token>,
    at: usize,
    depth: usize,
}

impl<'s> Parser<'s> {
    pub fn new(source: &'s Source) -> Parsed<Parser<'s>> {
        check_size(source)?;
        let mut tokens = scan(source.text());
        tokens.retain(|token| token.kind != Kind::Comment);
        Ok(Parser { source, tokens, at: 0, depth: 0 })
    }

    /// Each item, with where it is written.
    pub fn items(&mut self) -> Parsed<Vec<(Item, Span)>> {
        let mut items = Vec::new();
        while !self.is_at_end() {
            let start = self.at;
            items.push((self.item()?, self.since(start)));
        }
        Ok(items)
    }

    pub fn is_at_end(&self) -> bool {
        self.kind() == Kind::End
    }

    fn item(&mut self) -> Parsed<Item> {
        let is_name = |token: &Token| matches!(token.kind, Kind::Word | Kind::Mark("!"));
        let (start, is_def) = (self.at, ["Def", "def", "DEF"].contains(&self.text()) && is_name(self.ahead(1)));
        if self.sees(")") && self.ahead(1).kind == Kind::Word {
            let message =
                format!("funarg has no system command `){}`", &self.source.text()[self.ahead(1).bytes.clone()]);
            return Err(rejection(
                ErrorKind::Unsupported,
                &message,
                self.span(),
                Some("several files load in order as one program"),
            ));
        } else if !is_def && !self.sees("{") {
            let (mut functions, object) = self.application()?;
            functions.reverse();
            return if functions.is_empty() {
                Err(self.bare_object(start))
            } else {
                Ok(Item::Application(functions, object))
            };
        }
        self.at += 1;
        let (name, place) = (self.text().to_owned(), self.span());
        if !is_name(self.ahead(0)) {
            return Err(self.lacking("the name of the function"));
        }
        self.at += 1;
        if is_def && !self.take("≡") && !self.take("=") {
            return Err(self.lacking("`≡`"));
        }
        let function = self.function()?;
        if !is_def {
            self.close("}", start)?;
        }
        Ok(Item::Definition(name, place, function))
    }

    /// Whatever stands at `start` has been read as an object, but the reason why it is no application says more.
    fn bare_object(&mut self, start: usize) -> Error {
        self.at = start;
        self.function().err().unwrap_or_else(|| self.lacking("`:` and an object"))
    }

    /// An object, or functions applied to one, from the inside out. Only a `:` after it shows that `1` or `f` is a function.
    fn application(&mut self) -> Parsed<(Vec<(Function, Span)>, Object)> {
        let start = self.at;
        let as_function = self
            .function()
            .and_then(|function| if self.take(":") { Ok(function) } else { Err(self.lacking("`:` and an object")) });
        let (reached, error) = match as_function {
            Ok(function) => {
                let (mut functions, object) = self.inside(Parser::application)?;
                functions.push((function, self.since(start)));
                self.check_depth(functions.iter().map(|(function, _)| function.depth).sum(), start)?;
                return Ok((functions, object));
            }
            Err(error) if error.kind() == ErrorKind::Limit => return Err(error),
            Err(error) => (std::mem::replace(&mut self.at, start), error),
        };
        let otherwise = match self.take("(") {
            true => self.inside(Parser::application).and_then(|inner| self.close(")", start).map(|()| inner)),
            false => self.object().map(|object| (Vec::new(), object)),
        };
        // The reading that has got further is the one that was meant.
        if otherwise.is_err() && reached > self.at {
            self.at = reached;
            return Err(error);
        }
        otherwise
    }

    fn function(&mut self) -> Parsed<Function> {
        let (start, test) = (self.at, self.composition()?);
        if !self.take("->") {
            return Ok(test);
        }
        let then = self.inside(Parser::function)?;
        if !self.take(";") {
            return Err(self.lacking("`;` and another function"));
        }
        let otherwise = self.inside(Parser::function)?;
        self.made(Form::Condition(Box::new([test, then, otherwise])), start)
    }

    fn composition(&mut self) -> Parsed<Function> {
        let (start, mut parts) = (self.at, vec![self.simple()?]);
        while self.take("@") {
            parts.push(self.simple()?);
        }
        if parts.len() == 1 { Ok(parts.remove(0)) } else { self.made(Form::Composition(parts), start) }
    }

    fn simple(&mut self) -> Parsed<Function> {
        let (start, kind, text) = (self.at, self.kind(), self.text());
        let is_insert = (self.sees("/") || self.sees("!")) && self.is_followed_by_function();
        self.at += 1;
        let mut operand = || self.inside(Parser::simple).map(Box::new);
        let form = match kind {
            Kind::Mark("&") => Form::ApplyToAll(operand()?),
            Kind::Mark("|") => Form::TreeInsert(operand()?),
            _ if is_insert => Form::Insert(operand()?),
            Kind::Mark("%") => Form::Constant(self.object()?),
            Kind::Mark("[") => self.inside(|parser| parser.construction(start))?,
            Kind::Mark("(") => return self.inside(|parser| parser.bracketed(start)),
            Kind::Mark(operator) if OPERATORS.contains(&operator) => Form::Named(operator.to_owned()),
            Kind::Word => Form::Named(text.to_owned()),
            Kind::Number if let Some(number) = selector(text) => Form::Selector(number),
            _ => {
                self.at = start;
                return Err(self.lacking("a function"));
            }
        };
        self.made(form, start)
    }

    /// `/` and `!` are inserts before a function on their line, and otherwise names.
    fn is_followed_by_function(&self) -> bool {
        let (slash, next) = (&self.ahead(0).bytes, self.ahead(1));
        let is_first_of_two =
            self.at.checked_sub(1).is_some_and(|last| &self.source.text()[self.tokens[last].bytes.clone()] == "bu");
        let gap = &self.source.text()[slash.end..next.bytes.start];
        let starts_one = match next.kind {
            Kind::Mark(mark) => OPERATORS.contains(&mark) || ["&", "|", "%", "[", "("].contains(&mark),
            kind => matches!(kind, Kind::Word | Kind::Number),
        };
        starts_one && !gap.contains('\n') && (gap.is_empty() || !is_first_of_two)
    }

    fn construction(&mut self, start: usize) -> Parsed<Form> {
        let mut parts = Vec::new();
        while !self.sees("]") && (parts.is_empty() || self.take(",")) {
            parts.push(self.function()?);
        }
        self.close("]", start).map(|()| Form::Construction(parts))
    }

    fn bracketed(&mut self, start: usize) -> Parsed<Function> {
        let keyword = self.text();
        self.at += usize::from(["while", "bu"].contains(&keyword));
        let first = self.function()?;
        let form = match keyword {
            "while" => Form::While(Box::new([first, self.function()?])),
            "bu" => Form::BinaryToUnary(Box::new(first), self.object()?),
            _ => return self.close(")", start).map(|()| Function { span: self.since(start), ..first }),
        };
        self.close(")", start)?;
        self.made(form, start)
    }

    fn object(&mut self) -> Parsed<Object> {
        let (start, text) = (self.at, self.text());
        let object = match self.kind() {
            Kind::Number => number(text).ok_or_else(|| self.fault(&format!("`{text}` is no number"), None))?,
            Kind::Word if text == "T" || text == "F" => Object::Truth(text == "T"),
            Kind::Word => Object::Word(text.to_owned()),
            Kind::Text => Object::Text(text[1..text.len() - 1].to_owned()),
            Kind::Mark("?") => Object::Bottom(self.span()),
            Kind::Mark("φ") => Object::Sequence(Vec::new()),
            Kind::Mark("<") => {
                self.at += 1;
                let mut elements = Vec::new();
                while !self.sees(">") && !self.is_at_end() {
                    self.at += usize::from(self.sees(",") && !elements.is_empty());
                    elements.push(self.inside(Parser::object)?);
                }
                return self.close(">", start).map(|()| Object::Sequence(elements));
            }
            _ => return Err(self.lacking("an object")),
        };
        self.at += 1;
        Ok(object)
    }

    fn made(&self, form: Form, start: usize) -> Parsed<Function> {
        let function = Function::new(form, self.since(start));
        self.check_depth(function.depth, start).map(|()| function)
    }

    fn check_depth(&self, depth: usize, start: usize) -> Parsed<()> {
        let too_deep = || format!("this is nested more than {DEEPEST} deep");
        if depth > DEEPEST { Err(rejection(ErrorKind::Limit, &too_deep(), self.since(start), None)) } else { Ok(()) }
    }

    fn inside<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_depth(self.depth, self.at - 1)?;
        self.depth += 1;
        let result = deeper(|| read(self));
        self.depth -= 1;
        result
    }
}

/// Tokens.
impl<'s> Parser<'s> {
    fn ahead(&self, places: usize) -> &Token {
        &self.tokens[(self.at + places).min(self.tokens.len() - 1)]
    }

    fn kind(&self) -> Kind {
        self.ahead(0).kind
    }

    fn text(&self) -> &'s str {
        &self.source.text()[self.ahead(0).bytes.clone()]
    }

    /// Where the next token is, or at the end the last.
    fn span(&self) -> Span {
        self.source.span(self.tokens[self.at.min(self.tokens.len().saturating_sub(2))].bytes.clone())
    }

    /// From the token at `start` to the last that was taken.
    fn since(&self, start: usize) -> Span {
        self.source.span(self.tokens[start].bytes.start..self.tokens[self.at.max(start + 1) - 1].bytes.end)
    }

    fn sees(&self, mark: &'static str) -> bool {
        self.kind() == Kind::Mark(mark)
    }

    fn take(&mut self, mark: &'static str) -> bool {
        let is_there = self.sees(mark);
        self.at += usize::from(is_there);
        is_there
    }

    /// Takes the `mark` that closes the token at `start`.
    fn close(&mut self, mark: &'static str, start: usize) -> Parsed<()> {
        let opening = self.tokens[start].bytes.clone();
        let message = format!("this `{}` is never closed", &self.source.text()[opening.clone()]);
        match self.take(mark) {
            true => Ok(()),
            false if self.is_at_end() => Err(rejection(ErrorKind::Syntax, &message, self.source.span(opening), None)),
            false => Err(self.lacking(&format!("`{mark}`"))),
        }
    }

    fn lacking(&self, what: &str) -> Error {
        match self.kind() {
            Kind::End => self.fault(&format!("{what} must follow"), None),
            Kind::Mark("¯") => self.fault("an overbar is not read", Some("a constant function is written `%1`")),
            Kind::Stray if self.text() == "\"" => self.fault("this string is never closed", None),
            _ => self.fault(&format!("{what} must stand here, and not `{}`", self.text().escape_debug()), None),
        }
    }

    fn fault(&self, message: &str, help: Option<&str>) -> Error {
        rejection(ErrorKind::Syntax, message, self.span(), help)
    }
}

fn integer(text: &str) -> Option<String> {
    let text = text.replace('−', "-");
    text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()).then_some(text)
}

fn number(text: &str) -> Option<Object> {
    let float = || text.replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite());
    integer(text).map(Object::Integer).or_else(|| float().map(Object::Float))
}

/// Backus's `2r` is Berkeley's `-2`.
fn selector(text: &str) -> Option<String> {
    let from_right =
        text.strip_suffix('r').filter(|digits| !digits.starts_with(['-', '−'])).map(|digits| format!("-{digits}"));
    integer(from_right.as_deref().unwrap_or(text))
}
