//! A tree to core forms. A function becomes a procedure of one operand, and a functional form becomes calls.
//!
//! Whether an operand or an element is evaluated before it is needed is left to the interpreter.

use funarg_shared::tools::{Builder, BuiltForm, Term, Verb, deeper};
use funarg_shared::{Name, Span};

use super::tree::{Form, Function, Item, Object};

/// What a function is applied to.
enum Operand {
    /// It has a name already, and so may be used twice, or not at all.
    Named(Name),
    Computed(Term),
}

pub(super) struct Lowering<'b, 'd> {
    pub builder: &'b mut Builder<'d>,
}

impl Lowering<'_, '_> {
    pub fn item(&mut self, item: &Item, span: Span) -> BuiltForm {
        match item {
            Item::Definition(spelling, place, function) => {
                // This parameter is one that a trace shows. It is handed on at once, so no rule of scope can touch it.
                let (name, shown) = (self.builder.function_name(spelling, *place), self.builder.namesake("x", *place));
                let body = self.through_parameter(function, self.builder.read(shown), Span::default());
                let procedure = self.builder.function(Some(name), shown, body, span);
                self.builder.definition(name, procedure, span)
            }
            Item::Application(functions, object) => {
                let object = self.object(object);
                let term = functions
                    .iter()
                    .rev()
                    .fold(object, |operand, (function, span)| self.apply(function, Operand::Computed(operand), *span));
                self.builder.expression(term, span)
            }
        }
    }

    /// `function` as a value. It has no free variable, so it is the same under every rule of scope.
    fn procedure(&mut self, function: &Function) -> Term {
        let parameter = self.builder.temporary();
        let body = self.apply(function, Operand::Named(parameter), function.span);
        self.builder.function(None, parameter, body, function.span)
    }

    fn through_parameter(&mut self, function: &Function, operand: Term, span: Span) -> Term {
        let procedure = self.procedure(function);
        self.builder.call(procedure, vec![operand], span)
    }

    fn apply(&mut self, function: &Function, operand: Operand, span: Span) -> Term {
        deeper(|| match (&function.form, operand) {
            (Form::Composition(parts), operand) => {
                let result = parts
                    .iter()
                    .rev()
                    .fold(operand, |operand, part| Operand::Computed(self.apply(part, operand, part.span)));
                self.value_of(result)
            }
            (Form::Construction(_) | Form::Condition(_) | Form::Constant(_), Operand::Computed(operand)) => {
                self.through_parameter(function, operand, Span::default())
            }
            (Form::Construction(parts), Operand::Named(name)) => {
                let elements = parts.iter().map(|part| self.apply(part, Operand::Named(name), part.span)).collect();
                self.builder.apply(Verb::List, elements, span, true)
            }
            (Form::Condition(parts), Operand::Named(name)) => {
                let [test, then, otherwise] =
                    parts.each_ref().map(|part| self.apply(part, Operand::Named(name), part.span));
                let test = self.verb(Verb::Test, "condition", vec![test], parts[0].span, false);
                self.builder.choice(vec![(test, then)], otherwise, span)
            }
            (Form::Constant(object), Operand::Named(_)) => self.object(object),
            (_, operand) => {
                let operand = self.value_of(operand);
                self.apply_once(function, operand, span)
            }
        })
    }

    /// For the forms that use their operand exactly once.
    fn apply_once(&mut self, function: &Function, operand: Term, span: Span) -> Term {
        let (verb, name, mut operands) = match &function.form {
            Form::Named(spelling) => {
                let name = self.builder.function_name(spelling, function.span);
                return self.builder.call(self.builder.read(name), vec![operand], span);
            }
            Form::BinaryToUnary(binary, first) => {
                let both = vec![self.object(first), operand];
                let pair = self.builder.apply(Verb::List, both, span, false);
                return self.apply(binary, Operand::Computed(pair), span);
            }
            Form::Selector(number) => (Verb::Select, number.as_str(), vec![self.builder.integer(number)]),
            Form::ApplyToAll(inner) => (Verb::ApplyToAll, "apply to all", vec![self.procedure(inner)]),
            Form::Insert(inner) => (Verb::Insert, "insert", vec![self.procedure(inner), self.units(inner)]),
            Form::TreeInsert(inner) => {
                (Verb::TreeInsert, "tree insert", vec![self.procedure(inner), self.units(inner)])
            }
            Form::While(parts) => (Verb::While, "while", parts.iter().map(|part| self.procedure(part)).collect()),
            _ => return self.through_parameter(function, operand, span),
        };
        operands.push(operand);
        self.verb(verb, name, operands, span, true)
    }

    /// Each of these takes first the `name` by which it is to be blamed for a ⊥.
    fn verb(&mut self, verb: Verb, name: &str, mut operands: Vec<Term>, span: Span, is_written: bool) -> Term {
        operands.insert(0, self.builder.text(name));
        self.builder.apply(verb, operands, span, is_written)
    }

    fn value_of(&self, operand: Operand) -> Term {
        match operand {
            Operand::Named(name) => self.builder.read(name),
            Operand::Computed(term) => term,
        }
    }

    /// A sequence of the right unit of `function`, which an insert gives for `<>`, or an empty one.
    fn units(&mut self, function: &Function) -> Term {
        let unit = match if let Form::Named(name) = &function.form { name.as_str() } else { "" } {
            "+" | "-" => Some(self.builder.integer("0")),
            "*" | "×" | "/" | "÷" => Some(self.builder.integer("1")),
            name @ ("and" | "or" | "xor") => Some(self.builder.truth(name == "and")),
            _ => None,
        };
        self.builder.list(Vec::from_iter(unit))
    }

    fn object(&mut self, object: &Object) -> Term {
        match object {
            Object::Integer(digits) => self.builder.integer(digits),
            Object::Float(number) => self.builder.float(*number),
            Object::Truth(holds) => self.builder.truth(*holds),
            Object::Word(spelling) => self.builder.symbol(spelling),
            Object::Text(text) => self.builder.text(text),
            Object::Sequence(elements) => {
                let elements = deeper(|| elements.iter().map(|element| self.object(element)).collect());
                self.builder.list(elements)
            }
            Object::Bottom(span) => self.builder.apply(Verb::Bottom, Vec::new(), *span, true),
        }
    }
}
