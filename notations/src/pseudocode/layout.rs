//! A program written out as it has been understood: every block is marked, and every operand that could be doubted.
//!
//! The text reads back as a program that does the same.

use std::fmt::Write;

use funarg_shared::tools::deeper;

use super::program::Program;
use super::tree::{
    COMPARING, Count, Expr, ExprKind, Facts, OPERATORS, Operator, Parameter, Procedure, Shape, Statement,
    StatementKind, TIGHTEST, Type, Variable,
};
use super::words::{MODES, TYPES, is_among};

const STEP: &str = "    ";

struct Layout<'t> {
    facts: &'t Facts,
    text: String,
    depth: usize,
}

impl Program {
    /// The program, tidily indented, with comments on what a run does besides.
    pub fn laid_out(&self) -> String {
        let mut layout = Layout { facts: &self.facts, text: String::new(), depth: 0 };
        layout.statements(&self.top_level);
        if let Some(main) = self.main().filter(|_| !self.calls_main).and_then(|main| main.name.as_ref()) {
            let _ = writeln!(layout.text, "// Then {} is called.", main.text);
        }
        if !self.facts.prints {
            layout.text += "// Nothing is printed, so the run ends by showing the variables.\n";
        }
        layout.text
    }
}

fn spelling_and_tightness(operator: Operator) -> (&'static str, u8) {
    let found = OPERATORS.iter().find(|(listed, ..)| *listed == operator);
    found.map_or(("", 0), |(_, tightness, spellings)| (spellings.split(' ').next().unwrap_or_default(), *tightness))
}

impl Layout<'_> {
    fn put(&mut self, pieces: &[&str]) {
        self.text.extend(pieces.iter().copied());
    }

    fn gets(&self) -> &'static str {
        if self.facts.is_pascal { " := " } else { " = " }
    }

    fn statements(&mut self, statements: &[Statement]) {
        let is_procedure = |statement: &Statement| matches!(statement.kind, StatementKind::Procedure(_));
        for (position, statement) in statements.iter().enumerate() {
            let stands_apart = position > 0 && (is_procedure(statement) || is_procedure(&statements[position - 1]));
            self.put(&[if stands_apart && self.depth == 0 { "\n" } else { "" }, &STEP.repeat(self.depth)]);
            deeper(|| self.statement(statement));
            let is_closed = self.text.ends_with('}')
                && !matches!(statement.kind, StatementKind::Variable(_) | StatementKind::Do(_));
            self.text += if is_closed { "\n" } else { ";\n" };
        }
    }

    fn block(&mut self, statements: &[Statement]) {
        let [opening, closing] = if self.facts.is_pascal { ["begin\n", "end"] } else { ["{\n", "}"] };
        self.text += opening;
        self.depth += 1;
        self.statements(statements);
        self.depth -= 1;
        self.put(&[&STEP.repeat(self.depth), closing]);
    }

    /// `word (test) {`, or `word test then begin`.
    fn headed(&mut self, word: &str, test: &Expr, then: &str, body: &[Statement]) {
        self.put(&[word, if self.facts.is_pascal { " " } else { " (" }]);
        self.expr(test, 0);
        self.put(&if self.facts.is_pascal { [" ", then, " "] } else { [") ", "", ""] });
        self.block(body);
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Variable(variable) => self.variable(variable),
            StatementKind::Procedure(procedure) => self.procedure(procedure),
            StatementKind::Outer { names, are_global } => {
                let names = Vec::from_iter(names.iter().map(|name| name.text.as_str())).join(", ");
                self.put(&[if *are_global { "global " } else { "nonlocal " }, &names]);
            }
            StatementKind::Do(expr) => self.action(expr),
            StatementKind::Block(body) => self.block(body),
            StatementKind::If { test, then, otherwise } => {
                self.headed("if", test, "then", then);
                self.text += if otherwise.is_empty() { "" } else { " else " };
                match &otherwise[..] {
                    [] => {}
                    [only @ Statement { kind: StatementKind::If { .. }, .. }] => deeper(|| self.statement(only)),
                    _ => self.block(otherwise),
                }
            }
            StatementKind::Loop { test: Some(test), first: false, body, .. } => {
                self.text += "do ";
                self.block(body);
                self.text += " while (";
                self.expr(test, 0);
                self.text.push(')');
            }
            StatementKind::Loop { start, test: Some(test), step, body, .. } if start.is_empty() && step.is_empty() => {
                self.headed("while", test, "do", body);
            }
            StatementKind::Loop { start, test, step, body, .. } => {
                self.loop_in_three_parts(start, test.as_ref(), step, body)
            }
            StatementKind::Count(count) => self.count(count),
            StatementKind::Break => self.text += "break",
            StatementKind::Continue => self.text += "continue",
            StatementKind::Return(value) => {
                self.text += if value.is_some() { "return " } else { "return" };
                value.iter().for_each(|value| self.expr(value, 0));
            }
        }
    }

    fn loop_in_three_parts(
        &mut self,
        start: &[Statement],
        test: Option<&Expr>,
        step: &[Statement],
        body: &[Statement],
    ) {
        self.text += "for (";
        self.with_commas(start.iter().enumerate(), |layout, (position, statement)| match &statement.kind {
            StatementKind::Variable(variable) if position > 0 => layout.declarator(variable),
            _ => layout.statement(statement),
        });
        self.text += "; ";
        test.into_iter().for_each(|test| self.expr(test, 0));
        self.text += "; ";
        self.with_commas(step, Self::statement);
        self.text += ") ";
        self.block(body);
    }

    fn count(&mut self, count: &Count) {
        let name = self.facts.spelling(&count.variable.text);
        if count.is_short {
            self.put(&["for ", name, " in range("]);
            self.with_commas([&count.from, &count.to].into_iter().chain(&count.step), |layout, expr| {
                layout.expr(expr, 0)
            });
            self.text.push(')');
        } else {
            self.put(&["for ", if count.is_own { "var " } else { "" }, name, self.gets()]);
            self.expr(&count.from, COMPARING + 1);
            self.text += if count.goes_down { " downto " } else { " to " };
            self.expr(&count.to, COMPARING + 1);
            self.text += if count.step.is_some() { " step " } else { "" };
            count.step.iter().for_each(|step| self.expr(step, COMPARING + 1));
        }
        self.text += " do ";
        self.block(&count.body);
    }

    fn with_commas<T>(&mut self, items: impl IntoIterator<Item = T>, mut put: impl FnMut(&mut Self, T)) {
        for (position, item) in items.into_iter().enumerate() {
            self.text += if position == 0 { "" } else { ", " };
            put(self, item);
        }
    }

    fn variable(&mut self, variable: &Variable) {
        let is_typed = variable.of.words.split(' ').all(is_type) && !is_type(&variable.name.text);
        let keyword = match () {
            _ if variable.lasts => "static ",
            _ if variable.is_var => "var ",
            _ if is_typed => "",
            _ => "let ",
        };
        self.put(&[keyword]);
        if is_typed {
            self.put(&[&variable.of.words, " "]);
        }
        self.declarator(variable);
    }

    fn declarator(&mut self, variable: &Variable) {
        self.put(&[if variable.is_alias { "&" } else { "" }, &variable.name.text]);
        // `real[3]` would be read as a type, with the name still to come.
        self.text += if variable.of.shape.is_some() && is_type(&variable.name.text) { ": array" } else { "" };
        self.shape(&variable.of);
        self.text += if variable.of.is_procedure() { ": procedure" } else { "" };
        if let Some(value) = &variable.value {
            self.text += self.gets();
            self.expr(value, 0);
        }
    }

    fn shape(&mut self, of: &Type) {
        let bounds = match &of.shape {
            None => return,
            Some(Shape::Open) => Vec::new(),
            Some(Shape::Count(count)) => vec![count],
            Some(Shape::Bounds(low, high)) => vec![low, high],
        };
        self.text.push('[');
        for (position, bound) in bounds.into_iter().enumerate() {
            self.text += if position == 0 { "" } else { ".." };
            self.expr(bound, COMPARING + 1);
        }
        self.text.push(']');
    }

    fn procedure(&mut self, procedure: &Procedure) {
        let name = procedure.name.as_ref().map_or("", |name| name.text.as_str());
        let is_program = procedure.is_main && !name.eq_ignore_ascii_case("main");
        let gives = Some(&*procedure.gives.words).filter(|words| is_type(words) && !name.is_empty());
        let keyword = match (&*procedure.keyword, gives) {
            _ if is_program => "program",
            _ if name.is_empty() => "function",
            ("", None) => "procedure",
            (keyword, _) => keyword,
        };
        let words = gives.into_iter().chain([keyword, name]).filter(|word| !word.is_empty());
        self.put(&[&Vec::from_iter(words).join(" "), "("]);
        self.with_commas(&procedure.parameters, |layout, Parameter { name, mode, of }| {
            let brackets = if of.shape.is_some() { "[]" } else { "" };
            mode.iter().for_each(|word| layout.put(&[word, " "]));
            match of.words.as_str() {
                "" => layout.put(&[&name.text, brackets]),
                // Before the name, a type called `name` or `result` would be read as a way of passing.
                words if is_type(&name.text) || is_mode(words) => {
                    layout.put(&[&name.text, ": ", &type_after_colon(words), brackets]);
                }
                words => layout.put(&[words, " ", &name.text, brackets]),
            }
        });
        self.text += ") ";
        self.block(&procedure.body);
    }

    /// An expression that is a whole statement.
    fn action(&mut self, expr: &Expr) {
        // In square brackets, an element cannot stand alone.
        if let Some((array, index)) = self.facts.as_element(expr) {
            self.text += self.facts.spelling(&array.text);
            return self.list(["(", ")"], std::slice::from_ref(index));
        }
        let ExprKind::Assign { target, operator, value } = &*expr.kind else { return self.expr(expr, 0) };
        self.expr(target, TIGHTEST);
        match operator {
            Some(operator) => self.put(&[" ", spelling_and_tightness(*operator).0, "= "]),
            None => self.text += self.gets(),
        }
        self.expr(value, 0);
    }

    /// In parentheses, unless it holds together at least so tightly.
    fn expr(&mut self, expr: &Expr, least: u8) {
        let tightness = match &*expr.kind {
            ExprKind::Binary(operator, ..) => spelling_and_tightness(*operator).1,
            ExprKind::Among(..) => COMPARING,
            // Before a word, `--` would start a comment.
            ExprKind::Step { operator: Operator::Subtract, .. } => 0,
            ExprKind::Negate(_) | ExprKind::Not(_) | ExprKind::Step { gives_old: false, .. } => TIGHTEST - 1,
            ExprKind::Choice { .. } | ExprKind::Assign { .. } | ExprKind::Function(_) => 0,
            _ => TIGHTEST,
        };
        self.text += if tightness < least { "(" } else { "" };
        deeper(|| self.bare(expr, tightness));
        self.text += if tightness < least { ")" } else { "" };
    }

    fn list(&mut self, [opening, closing]: [&str; 2], items: &[Expr]) {
        self.text += opening;
        self.with_commas(items, |layout, item| layout.expr(item, 0));
        self.text += closing;
    }

    fn bare(&mut self, expr: &Expr, tightness: u8) {
        if let Some((array, index)) = self.facts.as_element(expr) {
            self.text += self.facts.spelling(&array.text);
            return self.list(["[", "]"], std::slice::from_ref(index));
        }
        match &*expr.kind {
            ExprKind::Integer(digits) => self.text += digits,
            ExprKind::Float(float) => _ = write!(self.text, "{float:?}"),
            ExprKind::Text(text) => {
                let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n").replace('\t', "\\t");
                self.put(&["\"", &escaped, "\""]);
            }
            ExprKind::Truth(holds) => _ = write!(self.text, "{holds}"),
            ExprKind::Name(word) | ExprKind::Element(word, _) => self.text += self.facts.spelling(&word.text),
            ExprKind::Call(callee, operands) => {
                self.expr(callee, TIGHTEST);
                self.list(["(", ")"], operands);
            }
            ExprKind::Print(words, operands) => self.list([&format!("{words}("), ")"], operands),
            ExprKind::List(items) => self.list(["[", "]"], items),
            ExprKind::Negate(operand) | ExprKind::Not(operand) => {
                self.text += if matches!(*expr.kind, ExprKind::Not(_)) { "!" } else { "-" };
                self.expr(operand, TIGHTEST);
            }
            ExprKind::Binary(operator, left, right) => {
                self.expr(left, tightness + u8::from(tightness == COMPARING));
                self.put(&[" ", spelling_and_tightness(*operator).0, " "]);
                self.expr(right, tightness + 1);
            }
            ExprKind::Among(sought, choices) => {
                self.expr(sought, COMPARING + 1);
                self.list([" in {", "}"], choices);
            }
            ExprKind::Choice { test, then, otherwise } => {
                for (part, after) in [(test, " ? "), (then, " : "), (otherwise, "")] {
                    self.expr(part, 1);
                    self.text += after;
                }
            }
            ExprKind::Assign { target, operator: None, value } => {
                self.expr(target, TIGHTEST);
                self.text += " := ";
                self.expr(value, 0);
            }
            ExprKind::Assign { .. } => self.action(expr),
            ExprKind::Step { target, operator, gives_old } => {
                let mark = if *operator == Operator::Add { "++" } else { "--" };
                self.text += if *gives_old { "" } else { mark };
                self.expr(target, TIGHTEST);
                self.text += if *gives_old { mark } else { "" };
            }
            ExprKind::Function(function) => self.procedure(function),
        }
    }
}

fn is_type(word: &str) -> bool {
    is_among(&word.to_lowercase(), TYPES)
}

/// There a type is made of known words, or is a single name.
fn type_after_colon(words: &str) -> String {
    let known = Vec::from_iter(words.split(' ').filter(|word| is_type(word)));
    if known.is_empty() { words.rsplit(' ').take(1).collect() } else { known.join(" ") }
}

fn is_mode(word: &str) -> bool {
    MODES.iter().flat_map(|(_, phrases)| *phrases).any(|phrase| is_among(&word.to_lowercase(), phrase))
}
