//! Parameters, and the modes that are written on them.

use super::{Parsed, Parser, is_name};
use crate::pseudocode::scan::Token;
use crate::pseudocode::tree::{Parameter, Procedure, Shape, StatementKind, Type};
use crate::pseudocode::words::{MODES, PROCEDURES, TYPES};

fn is_mode_word(token: &Token) -> bool {
    token.is("by - /") || MODES.iter().flat_map(|(_, phrases)| *phrases).any(|phrase| token.is(phrase))
}

/// The way of passing that these words come to.
fn mode_in(words: &[&Token]) -> Option<&'static str> {
    let has = |phrase: &str| phrase.split(' ').all(|wanted| words.iter().any(|word| word.key == wanted));
    MODES.iter().find(|(_, phrases)| phrases.iter().any(|phrase| has(phrase))).map(|(mode, _)| *mode)
}

impl Parser<'_> {
    pub(super) fn parameters(&mut self) -> Parsed<Vec<Parameter>> {
        let parameters = self.bracketed(")", |parser| {
            let (mut parameters, mut group) = (Vec::<Parameter>::new(), 0);
            parser.at += usize::from(parser.sees("void") && parser.ahead(1).is(")"));
            while !parser.sees(")") {
                let parameter = parser.parameter()?;
                let is_typed = !parameter.of.words.is_empty();
                parameters.push(parameter);
                if parser.eat(":") {
                    parser.type_of_group(&mut parameters[group..])?;
                    group = parameters.len();
                } else if is_typed || parser.sees(";") {
                    group = parameters.len();
                }
                if parser.sees("= :=") {
                    return Err(parser.lacking("default values for parameters"));
                } else if !parser.eat(", ;") {
                    break;
                }
            }
            Ok(parameters)
        })?;
        parameters.iter().for_each(|parameter| self.note_declared(&parameter.name, &parameter.of));
        Ok(parameters)
    }

    /// Its name is the last of its words, so that one can be called `value` or `result`.
    fn parameter(&mut self) -> Parsed<Parameter> {
        let (mut words, mut of) = (Vec::new(), Type::default());
        loop {
            let is_last = is_name(self.peek()) && !is_name(self.ahead(1)) && !self.ahead(1).is("& - / * **");
            let is_type_of_array =
                self.ahead(1).is("[") && self.ahead(2).is("]") && (is_name(self.ahead(3)) || self.ahead(3).is("&"));
            let is_type_of_function = self.ahead(1).is("(") && self.ahead(2).is("*");
            if self.sees("* ** ^") {
                return Err(self.lacking("pointers"));
            } else if is_last && !is_type_of_array && !is_type_of_function {
                break;
            } else if is_mode_word(self.peek()) {
                words.push(self.advance());
            } else if self.eat("array") {
                of.shape = Some(Shape::Open);
            } else if self.sees("[") {
                of.shape = Some(self.shape()?);
            } else if self.sees("(") && self.ahead(1).is("*") {
                self.at += 2;
                let name = self.name()?;
                self.expect(")")?;
                self.at = self.outlook.after_brackets(self.at).unwrap_or(self.at);
                return Ok(Parameter { name, mode: None, of: Type::of_procedure() });
            } else {
                let known = self.types.get(&self.peek().key).and_then(|known| known.shape.clone());
                of.add_word(&self.name()?.text);
                of.shape = of.shape.or(known);
            }
        }
        // Go has the type after the name.
        if self.sees(TYPES)
            && !of.words.is_empty()
            && !self.token(self.at - 1).is(TYPES)
            && is_name(self.token(self.at - 1))
        {
            return Ok(Parameter { name: self.word(self.at - 1), mode: mode_in(&words), of: self.type_words(false)? });
        }
        let name = self.name()?;
        if self.sees("[") {
            of.shape = Some(self.shape()?);
        } else if self.sees("(") {
            self.at =
                self.outlook.after_brackets(self.at).ok_or_else(|| self.fault(self.at, "this `(` is never closed"))?;
            of = Type::of_procedure();
        }
        if of.is_procedure() {
            of = Type::of_procedure();
            self.eat(":").then(|| self.type_after()).transpose()?;
        }
        Ok(Parameter { name, mode: mode_in(&words), of })
    }

    /// A mode before the first name, or after the colon, covers them all.
    fn type_of_group(&mut self, group: &mut [Parameter]) -> Parsed<()> {
        let mut words = Vec::new();
        while is_mode_word(self.peek())
            && (is_name(self.ahead(1))
                || is_mode_word(self.ahead(1))
                || self.sees("in out")
                || (self.sees("var ref inout byref byval") && self.ahead(1).is(", ; )")))
        {
            words.push(self.advance());
        }
        let of = if self.sees(", ; )") && !words.is_empty() { Type::default() } else { self.type_after()? };
        words.extend(self.sees("&").then(|| self.advance()));
        let mut mode = mode_in(&words);
        for parameter in group {
            mode = mode_in(&words).or(parameter.mode).or(mode);
            parameter.mode = mode;
            parameter.of = Type { words: of.words.clone(), shape: parameter.of.shape.take().or(of.shape.clone()) };
        }
        Ok(())
    }

    /// Reads one of Algol's `value x, y` or `procedure f`, if that is what comes next.
    pub(super) fn specification(&mut self, parameters: &mut [Parameter]) -> bool {
        let is_lead =
            |token: &Token| is_mode_word(token) || token.is(PROCEDURES) || token.is(TYPES) || token.is("array");
        let position = |token: &Token| parameters.iter().position(|parameter| parameter.name.text == token.text);
        let mut index = self.at;
        while is_lead(self.token(index)) && !self.could_end_at(index + 1) {
            index += 1;
        }
        let lead = Vec::from_iter(&self.tokens[self.at..index]);
        let mut named = Vec::from_iter(position(self.token(index)));
        while let Some(next) = position(self.token(index + 2)).filter(|_| self.token(index + 1).is(",")) {
            named.push(next);
            index += 2;
        }
        let is_procedure = lead.iter().any(|word| word.is(PROCEDURES));
        let mode = mode_in(&lead).filter(|_| !lead.iter().any(|word| word.is("var const")));
        let is_whole = !named.is_empty() && self.could_end_at(index + 1) && !self.token(index + 1).is(", :");
        if !is_whole || !(is_procedure || mode.is_some()) {
            return false;
        }
        for position in named {
            let parameter = &mut parameters[position];
            parameter.mode = mode.or(parameter.mode);
            parameter.of = if is_procedure { Type::of_procedure() } else { std::mem::take(&mut parameter.of) };
        }
        self.at = index + 1;
        true
    }
}

/// Takes out of the first declarations those that only give a parameter's type.
pub(super) fn absorb_types(procedure: &mut Procedure) {
    let mut is_first = true;
    procedure.body.retain(|statement| {
        is_first &= matches!(statement.kind, StatementKind::Variable(_) | StatementKind::Procedure(_));
        let StatementKind::Variable(variable) = &statement.kind else { return true };
        let parameter = procedure.parameters.iter_mut().find(|parameter| parameter.name.text == variable.name.text);
        let Some(parameter) = parameter.filter(|_| is_first && variable.value.is_none()) else { return true };
        parameter.of = variable.of.clone();
        false
    });
}
