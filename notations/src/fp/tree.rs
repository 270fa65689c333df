//! A program in FP, as it has been read.

use funarg_shared::Span;

pub(super) enum Item {
    /// Of the name, which is written at the span.
    Definition(String, Span, Function),
    /// `f : g : x`, with each function and where its application is written, from the outside in.
    Application(Vec<(Function, Span)>, Object),
}

pub(super) struct Function {
    pub form: Form,
    pub span: Span,
    /// How deep its core form will be, at most.
    pub depth: usize,
}

pub(super) enum Form {
    Named(String),
    /// With its number, which counts from the right if it is negative.
    Selector(String),
    Composition(Vec<Function>),
    Construction(Vec<Function>),
    Condition(Box<[Function; 3]>),
    Constant(Object),
    ApplyToAll(Box<Function>),
    Insert(Box<Function>),
    TreeInsert(Box<Function>),
    While(Box<[Function; 2]>),
    BinaryToUnary(Box<Function>, Object),
}

pub(super) enum Object {
    Integer(String),
    Float(f64),
    Truth(bool),
    Word(String),
    Text(String),
    Sequence(Vec<Object>),
    Bottom(Span),
}

impl Function {
    pub fn new(form: Form, span: Span) -> Function {
        let deepest = |parts: &[Function]| parts.iter().map(|part| part.depth).max().unwrap_or(0);
        let inside = match &form {
            Form::Named(_) | Form::Selector(_) | Form::Constant(_) => 0,
            Form::Composition(parts) => parts.iter().map(|part| part.depth).sum(),
            Form::Construction(parts) => deepest(parts),
            Form::Condition(parts) => deepest(&parts[..]),
            Form::While(parts) => deepest(&parts[..]),
            Form::ApplyToAll(part) | Form::Insert(part) | Form::TreeInsert(part) | Form::BinaryToUnary(part, _) => {
                part.depth
            }
        };
        Function { form, span, depth: inside + 1 }
    }
}
