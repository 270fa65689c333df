//! A program as lists and names, read as leniently as can be. What a literal stands for makes no difference here.

use std::rc::Rc;

use funarg_shared::tools::{PieceKind, deeper, lenient_pieces, rejection};
use funarg_shared::{Dialect, Error, ErrorKind, Source, Span};
use rustc_hash::FxHashSet;

const DEEPEST: usize = 10_000;

pub(super) type Word = Rc<str>;

#[derive(Clone)]
pub(super) struct Form {
    pub span: Span,
    pub shape: Shape,
}

#[derive(Clone)]
pub(super) enum Shape {
    Name(Word),
    /// A dot is a literal, and `'x` is `(quote x)`.
    List(Rc<[Form]>),
    Vector(Rc<[Form]>),
    Keyword(Word),
    Literal,
}

impl Form {
    pub fn name(&self) -> Option<&Word> {
        if let Shape::Name(name) = &self.shape { Some(name) } else { None }
    }

    pub fn is(&self, word: &str) -> bool {
        matches!(&self.shape, Shape::Name(own) | Shape::Keyword(own) if **own == *word)
    }

    /// Its elements, if it is a list.
    pub fn items(&self) -> &[Form] {
        if let Shape::List(items) = &self.shape { items } else { &[] }
    }

    pub fn parts(&self) -> &[Form] {
        if let Shape::List(parts) | Shape::Vector(parts) = &self.shape { parts } else { &[] }
    }

    pub fn head(&self) -> Option<&str> {
        self.items().first()?.name().map(|name| &**name)
    }

    /// `x`, if this is `(mark x)`.
    pub fn marked(&self, mark: &str) -> Option<&Form> {
        if let [head, only] = self.items() { head.is(mark).then_some(only) } else { None }
    }

    /// `x`, if this is `,x` or `,@x`.
    pub fn unquoted(&self) -> Option<&Form> {
        self.marked("unquote").or(self.marked("unquote-splicing"))
    }

    /// The name in `x`, `(x ...)` or `((x ...) ...)`.
    pub fn first_name(&self) -> Option<&Form> {
        std::iter::successors(Some(self), |form| form.items().first()).last().filter(|first| first.name().is_some())
    }
}

impl Drop for Form {
    fn drop(&mut self) {
        if !self.parts().is_empty() {
            deeper(|| self.shape = Shape::Literal);
        }
    }
}

/// What has been opened, and waits for forms.
enum Waiting {
    /// With the shape that it is going to have.
    Brackets(Vec<Form>, fn(Rc<[Form]>) -> Shape),
    Mark(Word),
    /// The next form is a comment, or the feature of a `#+`.
    Skip,
}

/// Both branches of `#+` and `#-` are kept.
pub(super) fn read(source: &Source) -> Result<Vec<Form>, Error> {
    let (mut forms, mut waiting, mut words) = (Vec::new(), Vec::<(Waiting, Span)>::new(), FxHashSet::<Word>::default());
    let mut word = |spelling: &str| {
        words.get(spelling).cloned().unwrap_or_else(|| {
            let new = Word::from(spelling);
            words.insert(new.clone());
            new
        })
    };
    let fault = |kind: ErrorKind, message: &str, span: Span| rejection(kind, message, span, None);
    let (mut starts, mut is_data_next) = (Vec::new(), false);
    for piece in lenient_pieces(source) {
        let piece = piece?;
        let (span, written) = (source.span(piece.bytes.clone()), &source.text()[piece.bytes.clone()]);
        let opened = match piece.kind {
            PieceKind::Open if std::mem::take(&mut is_data_next) => {
                Some(Waiting::Brackets(Vec::new(), |_| Shape::Literal))
            }
            PieceKind::Open if piece.spelling == "(" => Some(Waiting::Brackets(Vec::new(), Shape::List)),
            PieceKind::Open => Some(Waiting::Brackets(Vec::new(), Shape::Vector)),
            PieceKind::Skip => Some(Waiting::Skip),
            PieceKind::Mark => {
                Some(name_of_mark(&piece.spelling).map_or(Waiting::Skip, |mark| Waiting::Mark(word(mark))))
            }
            // A label such as `#1=` adds nothing, and after `#s` or the like comes data.
            _ if is_prefix(written, &source.text()[piece.bytes.end..]) => {
                is_data_next = !written.ends_with('=') && !source.text()[piece.bytes.end..].starts_with('"');
                continue;
            }
            _ => None,
        };
        if let Some(opened) = opened {
            if waiting.len() >= DEEPEST {
                return Err(fault(ErrorKind::Limit, &format!("this is nested more than {DEEPEST} levels deep"), span));
            }
            starts.extend(matches!(opened, Waiting::Brackets(..)).then_some(piece.bytes.start));
            waiting.push((opened, span));
            continue;
        }
        let mut form = Some(match piece.kind {
            PieceKind::Close => match waiting.pop().zip(starts.pop()) {
                Some(((Waiting::Brackets(items, shape), _), start)) => {
                    Form { span: source.span(start..piece.bytes.end), shape: shape(items.into()) }
                }
                Some(((_, mark), _)) => return Err(fault(ErrorKind::Syntax, "a datum must follow this mark", mark)),
                None => return Err(fault(ErrorKind::Syntax, &format!("this `{written}` closes nothing"), span)),
            },
            _ => Form { span, shape: atom(&piece.spelling, written, source.notation().dialect(), &mut word) },
        });
        while let Some((mark, span)) =
            waiting.pop_if(|(last, _)| form.is_some() && !matches!(last, Waiting::Brackets(..)))
        {
            form = form.zip(if let Waiting::Mark(mark) = mark { Some(mark) } else { None }).map(|(inner, mark)| Form {
                span,
                shape: Shape::List([Form { span, shape: Shape::Name(mark) }, inner].into()),
            });
        }
        match waiting.last_mut() {
            Some((Waiting::Brackets(items, _), _)) => items.extend(form),
            _ => forms.extend(form),
        }
    }
    waiting.first().map_or(Ok(forms), |&(_, span)| Err(fault(ErrorKind::Syntax, "this is never closed", span)))
}

fn name_of_mark(mark: &str) -> Option<&'static str> {
    let names = [("'", "quote"), ("`", "quasiquote"), (",", "unquote"), (",@", "unquote-splicing"), ("#'", "function")];
    names.into_iter().find(|(own, _)| *own == mark).map(|(_, name)| name)
}

fn is_prefix(written: &str, following: &str) -> bool {
    let is_label = written.ends_with('=') && written.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
    let is_notation = matches!(&*written.to_ascii_lowercase(), "#" | "#s" | "#c" | "#p" | "#." | "#^" | "#^^");
    written.starts_with('#') && (is_label || (is_notation && following.starts_with(['(', '[', '"'])))
}

fn atom(spelling: &str, written: &str, dialect: Dialect, word: &mut impl FnMut(&str) -> Word) -> Shape {
    let is_number = spelling.trim_start_matches(['+', '-', '.']).starts_with(|first: char| first.is_ascii_digit())
        && spelling.replace('/', "").parse::<f64>().is_ok();
    match spelling {
        "." => Shape::Literal,
        "nil" if dialect != Dialect::SCHEME => Shape::List([].into()),
        "t" if dialect == Dialect::ELISP || dialect == Dialect::COMMON_LISP => Shape::Literal,
        _ if spelling.starts_with([':', '&']) || spelling.starts_with("#!") => Shape::Keyword(word(spelling)),
        _ if is_number || spelling.starts_with(['"', '#']) => Shape::Literal,
        _ if dialect == Dialect::ELISP && written.starts_with('?') => Shape::Literal,
        _ => Shape::Name(word(spelling)),
    }
}
