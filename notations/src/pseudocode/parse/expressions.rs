//! Expressions.

use super::{Open, Parsed, Parser, is_name};
use crate::pseudocode::scan::Kind;
use crate::pseudocode::tree::{ADDING, COMPARING, Expr, ExprKind, NEGATING, OPERATORS, Operator, TIGHTEST};
use crate::pseudocode::words::{INPUT, is_among};

impl Parser<'_> {
    fn node(&self, kind: ExprKind, start: usize) -> Expr {
        Expr::new(kind, self.span_from(start))
    }

    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.inside(self.open, |parser| {
            let start = parser.at;
            let is_in_words = parser.eat("if");
            let test = parser.operation(1)?;
            if is_in_words || (parser.goes_on() && parser.sees("?")) {
                parser.expect(if is_in_words { "then" } else { "?" })?;
                let then = parser.expression()?;
                parser.expect(if is_in_words { "else" } else { ":" })?;
                let otherwise = parser.expression()?;
                return Ok(parser.node(ExprKind::Choice { test, then, otherwise }, start));
            }
            if parser.goes_on() && parser.sees(":= += -= *= %=") { parser.assignment(test, start) } else { Ok(test) }
        })
    }

    /// The `target` started at `start`, and the next token is its operator.
    pub(super) fn assignment(&mut self, target: Expr, start: usize) -> Parsed<Expr> {
        self.check_place(&target, start)?;
        let mark = self.advance();
        let updated = mark.key.strip_suffix('=').unwrap_or_default();
        let operator = OPERATORS.iter().find(|(.., spellings)| is_among(updated, spellings)).map(|found| found.0);
        let (next, after) = (self.at, self.outlook.after_brackets(self.at + 1).unwrap_or(self.at + 1));
        let is_chain = is_name(self.peek()) && self.token(after).key == mark.key && !self.token(after).starts_line;
        let value = match is_chain {
            true => {
                self.inside(self.open, |parser| parser.unary().and_then(|target| parser.assignment(target, next)))?
            }
            false => self.expression()?,
        };
        Ok(self.node(ExprKind::Assign { target, operator, value }, start))
    }

    /// `a(i)` can be assigned only if `a` is an array, so that is as good as a declaration.
    fn check_place(&mut self, target: &Expr, start: usize) -> Parsed<()> {
        match &*target.kind {
            ExprKind::Name(name) | ExprKind::Element(name, _) => _ = self.facts.assigned.insert(name.text.clone()),
            ExprKind::Call(callee, operands)
                if let ([_], Some(name)) = (&operands[..], callee.as_name())
                    && !self.outlook.defined.contains_key(&name.text) =>
            {
                self.facts.arrays.insert(self.facts.spelling(&name.text).to_owned());
            }
            _ => return Err(self.fault(start, "only a variable or an element can be assigned")),
        }
        Ok(())
    }

    /// With the operators that hold at least so tightly.
    pub(super) fn operation(&mut self, least: u8) -> Parsed<Expr> {
        let start = self.at;
        let mut left = match least <= NEGATING && self.eat("not") {
            true => {
                let operand = self.inside(self.open, |parser| parser.operation(NEGATING))?;
                self.node(ExprKind::Not(operand), start)
            }
            false => self.unary()?,
        };
        let mut has_compared = false;
        while let Some((operator, tightness)) = self.operator(&left).filter(|&(_, tightness)| tightness >= least) {
            if tightness == COMPARING && std::mem::replace(&mut has_compared, true) {
                return Err(
                    self.fault(self.at, "languages read a chain of comparisons differently; join them with `and`")
                );
            }
            if self.sees("=") && self.outlook.has_double_equals && !self.outlook.has_colon_equals {
                self.doubt(self.at, "this `=` compares; to assign inside an expression, write `:=`");
            }
            left = match self.advance().key.as_str() {
                mark @ ("in" | "not") => {
                    self.eat("in");
                    let choices = self.list()?;
                    let among = self.node(ExprKind::Among(left, choices), start);
                    if mark == "not" { self.node(ExprKind::Not(among), start) } else { among }
                }
                // It is `<` and a minus sign.
                "<-" => {
                    let (sign, negated) = (self.at - 1, self.unary()?);
                    if self.operator(&negated).is_some_and(|(_, tightness)| tightness > COMPARING) {
                        return Err(self.fault(sign, "this could be an assignment; to compare, write `< -`"));
                    }
                    let right = self.node(ExprKind::Negate(negated), sign);
                    self.node(ExprKind::Binary(operator, left, right), start)
                }
                mark => {
                    // Ada's `and then` and `or else`.
                    self.at += usize::from(matches!((mark, &*self.peek().key), ("and", "then") | ("or", "else")));
                    let right = self.inside(self.open, |parser| parser.operation(tightness + 1))?;
                    self.node(ExprKind::Binary(operator, left, right), start)
                }
            };
        }
        Ok(left)
    }

    /// The one that comes next, after `left`. A line may start with one that could start no statement.
    fn operator(&self, left: &Expr) -> Option<(Operator, u8)> {
        let (token, next) = (self.peek(), self.ahead(1));
        let joins = || next.kind == Kind::Text || next.is("str") || matches!(*left.kind, ExprKind::Text(_));
        match token.key.as_str() {
            _ if !self.goes_on() && !token.is("+ - / && || and or") => None,
            "in" if next.is("{ [ (") => Some((Operator::Equal, COMPARING)),
            "not" if next.is("in") => Some((Operator::Unequal, COMPARING)),
            "<-" => Some((Operator::Less, COMPARING)),
            "&" if joins() => Some((Operator::Add, ADDING)),
            _ => OPERATORS.iter().find(|(.., spellings)| token.is(spellings)).map(|found| (found.0, found.1)),
        }
    }

    pub(super) fn unary(&mut self) -> Parsed<Expr> {
        let start = self.at;
        if self.sees("* & **") || (self.sees("new") && is_name(self.ahead(1))) || self.sees("malloc") {
            return Err(self.lacking("pointers"));
        } else if !self.eat("- + ! not ++ --") {
            return self.postfix();
        }
        let operand = self.inside(self.open, |parser| parser.operation(TIGHTEST))?;
        let kind = match self.token(start).key.as_str() {
            "+" => return Ok(operand),
            "-" => ExprKind::Negate(operand),
            "!" | "not" => ExprKind::Not(operand),
            mark => self.step(operand, mark, start + 1, false)?,
        };
        Ok(self.node(kind, start))
    }

    fn step(&mut self, target: Expr, mark: &str, start: usize, gives_old: bool) -> Parsed<ExprKind> {
        self.check_place(&target, start)?;
        Ok(ExprKind::Step {
            target,
            operator: if mark == "++" { Operator::Add } else { Operator::Subtract },
            gives_old,
        })
    }

    fn postfix(&mut self) -> Parsed<Expr> {
        let start = self.at;
        let mut expr = self.primary()?;
        // In `if (c) ++x` the mark is the next statement's.
        let is_named = is_name(self.token(start));
        while self.goes_on() {
            let kind = match (self.peek().key.as_str(), expr.as_name().cloned()) {
                ("(", _) if matches!(*expr.kind, ExprKind::Step { .. }) => break,
                ("(", _) if is_named || matches!(*expr.kind, ExprKind::Function(_) | ExprKind::Call(..)) => {
                    let operands = self.bracketed(")", |parser| parser.items(")", Self::operand))?;
                    ExprKind::Call(expr, operands)
                }
                ("[", Some(array)) => ExprKind::Element(array, self.bracketed("]", Self::index)?),
                ("[", None) if is_named => return Err(self.lacking("arrays of two dimensions")),
                (mark @ ("++" | "--"), _) if is_named => {
                    self.advance();
                    self.step(expr, mark, start, true)?
                }
                (".", name) if self.is_at_field(self.at) => match name.filter(|_| self.ahead(1).is("length")) {
                    Some(_) => {
                        self.at += 2;
                        ExprKind::Call(Expr::new(ExprKind::Name(self.word(self.at - 1)), expr.span), vec![expr])
                    }
                    None => return Err(self.lacking("records or classes")),
                },
                _ => break,
            };
            expr = self.node(kind, start);
        }
        Ok(expr)
    }

    /// Whether the token at `index` is a dot that touches a word on its right and anything on its left.
    pub(super) fn is_at_field(&self, index: usize) -> bool {
        let [before, dot, after] = [index - 1, index, index + 1].map(|index| self.token(index));
        dot.is(".")
            && after.kind == Kind::Word
            && (before.bytes.end, dot.bytes.end) == (dot.bytes.start, after.bytes.start)
    }

    fn index(&mut self) -> Parsed<Expr> {
        let index = self.expression()?;
        if self.sees(",") { Err(self.lacking("arrays of two dimensions")) } else { Ok(index) }
    }

    /// C# repeats the mode at the call.
    fn operand(&mut self) -> Parsed<Expr> {
        self.at += usize::from(self.sees("ref out") && is_name(self.ahead(1)));
        self.expression()
    }

    /// With commas between, as far as the `closing` mark.
    pub(super) fn items(&mut self, closing: &str, item: fn(&mut Self) -> Parsed<Expr>) -> Parsed<Vec<Expr>> {
        let mut items = Vec::new();
        while !self.sees(closing) {
            items.push(item(self)?);
            if !self.eat(",") {
                break;
            }
        }
        Ok(items)
    }

    /// In any kind of brackets.
    pub(super) fn list(&mut self) -> Parsed<Vec<Expr>> {
        let closing = if self.sees("{") {
            "}"
        } else if self.sees("[") {
            "]"
        } else {
            ")"
        };
        self.bracketed(closing, |parser| {
            parser.items(closing, |parser| {
                if parser.sees("{ [") { Err(parser.lacking("arrays of two dimensions")) } else { parser.expression() }
            })
        })
    }

    fn primary(&mut self) -> Parsed<Expr> {
        let (start, token) = (self.at, self.peek());
        if let Some(printing) = self.printing(false)? {
            return Ok(printing);
        }
        let takes_something = self.ahead(1).is("( >> *") || (is_name(self.ahead(1)) && !self.ahead(1).starts_line);
        let kind = match token.kind {
            _ if token.is("(") => return self.bracketed(")", Self::expression),
            _ if token.is("{ [") => return self.list().map(|items| self.node(ExprKind::List(items), start)),
            _ if self.is_at_function() => {
                let function = self.inside(Open { brackets: 0, ..self.open }, Self::function)?;
                return Ok(self.node(ExprKind::Function(function), start));
            }
            _ if token.is(INPUT) && takes_something && !self.is_claimed(token) => return Err(self.lacking("input")),
            Kind::Integer => ExprKind::Integer(token.text.clone()),
            Kind::Float => match token.text.parse::<f64>() {
                Ok(float) if float.is_finite() => ExprKind::Float(float),
                _ => return Err(self.fault(start, "this number is too large for a float")),
            },
            Kind::Text => ExprKind::Text(token.text.clone()),
            _ if token.is("true false") => ExprKind::Truth(token.is("true")),
            _ if token.is("__name__") => ExprKind::Text("__main__".to_owned()),
            _ if is_name(token) => ExprKind::Name(self.word(start)),
            _ => return Err(self.expected("an expression")),
        };
        self.advance();
        Ok(self.node(kind, start))
    }
}
