//! The core forms: what is left of a program when its sugar is expanded. They are the same for every interpreter.

mod namespace;
mod selector;

pub use namespace::{Home, Namespace, Turns};
pub(crate) use selector::{SELECTORS, selector_path};

mod nesting;

pub(crate) use nesting::{MAX_NESTING, deeper};

mod block;
mod name;

pub(crate) use block::{Block, Errand, Mode};
pub use name::{Name, Role, TemplateName};

use std::sync::Arc;

use crate::data::{Symbol, Value};
use crate::error::Error;
use crate::source::Span;

#[derive(Debug)]
pub(crate) struct Expr {
    /// It is shared with any recipe that is made from it.
    pub form: Arc<Form>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum Form {
    Constant(Value),
    Reference(Name),
    /// A primitive itself, whatever the program has done with its name.
    BuiltIn(Symbol),
    Lambda(Box<Lambda>),
    /// `(function f)`.
    Function(Expr),
    /// `written` is the list of operands as data, for an operator that wants them unevaluated.
    Call {
        operator: Expr,
        operands: Vec<Expr>,
        written: Value,
    },
    /// An operand that stands for all the elements of its value.
    Spread(Expr),
    /// Without `otherwise`, the interpreter decides what it means that no test is true.
    Cond {
        clauses: Vec<Clause>,
        otherwise: Option<Expr>,
    },
    And(Vec<Expr>),
    Sequence(Vec<Expr>),
    Let {
        bindings: Vec<(Name, Expr)>,
        body: Expr,
    },
    /// A frame whose names have no values until [`Form::Initialise`] gives them some.
    Letrec {
        names: Vec<Name>,
        body: Expr,
    },
    Initialise {
        name: Name,
        value: Expr,
    },
    /// `creates` says whether the name may be unbound.
    Assign {
        name: Name,
        value: Expr,
        creates: bool,
    },
    /// Defines a top-level name, and gives it. With `if_unbound`, a name that has a value keeps it.
    Define {
        name: Name,
        value: Expr,
        if_unbound: bool,
    },
    /// Says that names are special from here on, then runs `then`.
    Proclaim {
        names: Vec<Name>,
        then: Expr,
    },
    Do(Box<Loop>),
    /// Statements, each perhaps with tags before it. The variables are those of a [`Form::Let`] around it.
    Prog(Vec<Statement>),
    Go(Symbol),
    Return(Expr),
    /// Runs `body` with something set up that lasts as long, from the value of `setting`.
    Within {
        extent: Extent,
        setting: Expr,
        body: Expr,
    },
    /// Gives all the values of an expression, as one object unless there is exactly one. No program ever holds that.
    AllValues(Expr),
    Block(Box<Block>),
    /// One of the statements of a block, which makes one of its variables.
    Declare {
        name: Name,
        value: Expr,
    },
    /// An element of an array that is a value.
    Element {
        array: Name,
        index: Expr,
    },
    /// The place of a reference or an element. A name that is bound to that stands for it.
    Locate(Expr),
    /// Finds the place of a reference or an element, and only then the value for it. That may use what the place held.
    Store {
        target: Expr,
        old: Option<Name>,
        value: Expr,
    },
    /// Something malformed, which matters only if it is reached.
    Fail(Error),
}

/// What a [`Form::Within`] sets up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// The setting is the list of handlers.
    Handlers,
    Landing(Landing),
}

/// A place where a jump makes an expression give a value at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Landing {
    /// For a throw to the tag that is its setting.
    Catch,
    /// Any jump out stops here. The value is then that jump, to be taken up again.
    Cleanup,
    /// So does any jump in.
    Wind,
}

/// A `lambda`, or the procedure of a definition.
#[derive(Debug)]
pub struct Lambda {
    /// What the procedure is called when it is printed.
    pub(crate) title: Option<Symbol>,
    /// The name that `label` binds to the procedure on each call.
    pub(crate) own_name: Option<Name>,
    pub(crate) parameters: Parameters,
    pub(crate) body: Expr,
    pub(crate) open: bool,
    /// Part of a built-in, so that it closes whatever the discipline.
    pub(crate) hidden: bool,
    pub(crate) span: Span,
}

#[derive(Debug, Default)]
pub(crate) struct Parameters {
    pub required: Vec<Name>,
    /// Each with its default.
    pub optional: Vec<(Name, Expr)>,
    pub rest: Option<Name>,
    /// One for each parameter, or none if nothing is written on any.
    pub modes: Vec<Mode>,
}

/// A clause with no body gives the value of its test.
#[derive(Debug)]
pub(crate) struct Clause {
    pub test: Expr,
    pub body: Option<Expr>,
}

/// Each turn binds the variables afresh: first to their `first` values, then to their `next`.
#[derive(Debug)]
pub(crate) struct Loop {
    pub variables: Vec<LoopVariable>,
    pub until: Expr,
    pub result: Expr,
    pub body: Expr,
}

#[derive(Debug)]
pub(crate) struct LoopVariable {
    pub name: Name,
    pub first: Expr,
    pub next: Expr,
}

#[derive(Debug)]
pub(crate) enum Statement {
    Tag(Symbol),
    Run(Expr),
}

impl Parameters {
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.required.iter().copied().chain(self.optional.iter().map(|(name, _)| *name)).chain(self.rest)
    }
}

impl Lambda {
    /// Whether it was written with `mu`, or is a list that the program called.
    pub fn is_open(&self) -> bool {
        self.open
    }

    /// Whether it is the procedure of a definition, and so has a name.
    pub fn is_named(&self) -> bool {
        self.title.is_some_and(|title| title != Symbol::FUNCTION)
    }

    /// The expressions inside: the defaults of its parameters, then its body.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Expr> {
        self.parameters.optional.iter().map(|(_, default)| default).chain([&self.body])
    }
}

impl Expr {
    pub fn new(form: Form, span: Span) -> Expr {
        Expr { form: Arc::new(form), span }
    }

    pub fn constant(value: Value, span: Span) -> Expr {
        Expr::new(Form::Constant(value), span)
    }

    pub fn reference(name: Name) -> Expr {
        Expr::new(Form::Reference(name), name.span)
    }

    pub fn sequence(mut steps: Vec<Expr>, span: Span) -> Expr {
        match steps.len() {
            0 => Expr::constant(Value::NIL, span),
            1 => steps.remove(0),
            _ => Expr::new(Form::Sequence(steps), span),
        }
    }

    pub fn bind(name: Name, value: Expr, body: Expr, span: Span) -> Expr {
        Expr::new(Form::Let { bindings: vec![(name, value)], body }, span)
    }

    /// As a list that the program has called.
    pub fn opened(mut self) -> Expr {
        if let Some(Form::Lambda(lambda)) = Arc::get_mut(&mut self.form) {
            lambda.open = true;
        }
        self
    }

    /// The expressions directly inside this one.
    pub fn parts(&self) -> Vec<&Expr> {
        match &*self.form {
            Form::Constant(_) | Form::Reference(_) | Form::BuiltIn(_) | Form::Go(_) | Form::Fail(_) => Vec::new(),
            Form::Function(only)
            | Form::Spread(only)
            | Form::Return(only)
            | Form::AllValues(only)
            | Form::Locate(only)
            | Form::Declare { value: only, .. }
            | Form::Element { index: only, .. }
            | Form::Letrec { body: only, .. }
            | Form::Initialise { value: only, .. }
            | Form::Assign { value: only, .. }
            | Form::Define { value: only, .. }
            | Form::Proclaim { then: only, .. } => vec![only],
            Form::Lambda(lambda) => lambda.parts().collect(),
            Form::Store { target, value, .. } => vec![target, value],
            Form::Block(block) => block.procedures.iter().map(|(_, lambda)| lambda).chain(&block.statements).collect(),
            Form::Within { setting, body, .. } => vec![setting, body],
            Form::Call { operator, operands, .. } => [operator].into_iter().chain(operands).collect(),
            Form::Cond { clauses, otherwise } => {
                let parts = clauses.iter().flat_map(|clause| [&clause.test].into_iter().chain(&clause.body));
                parts.chain(otherwise).collect()
            }
            Form::And(parts) | Form::Sequence(parts) => parts.iter().collect(),
            Form::Let { bindings, body } => bindings.iter().map(|(_, value)| value).chain([body]).collect(),
            Form::Do(turns) => {
                let Loop { variables, until, result, body } = &**turns;
                let values = variables.iter().flat_map(|variable| [&variable.first, &variable.next]);
                values.chain([until, result, body]).collect()
            }
            Form::Prog(statements) => statements.iter().filter_map(Statement::expr).collect(),
        }
    }
}

impl Statement {
    fn expr(&self) -> Option<&Expr> {
        match self {
            Statement::Run(expr) => Some(expr),
            Statement::Tag(_) => None,
        }
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        if let Some(form) = Arc::get_mut(&mut self.form) {
            deeper(|| *form = Form::Constant(Value::NIL));
        }
    }
}
