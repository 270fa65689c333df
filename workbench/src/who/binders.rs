//! The forms that bind variables.

use super::Verb;
use super::facts::Sort;
use super::forms::after;
use super::syntax::{Form, Shape};
use super::vocabulary::{Layout, Order};
use super::walk::{Given, Walker};

/// In a `loop`, a variable follows each of these.
const BEFORE_VARIABLES: [&str; 5] = ["for", "as", "with", "and", "into"];
const LOOP_WORDS: &str = "for as with and into in in-ref on across from upfrom downfrom to upto downto below above by = then \
    being the each of of-ref hash-key hash-keys hash-value hash-values element elements repeat while until always never thereis \
    do doing collect collecting append appending nconc nconcing concat vconcat sum summing count counting maximize minimize \
    maximizing minimizing if when unless else end it initially finally return named";

impl Walker {
    /// Binds each name in a list of them, however deep, to a part of `value`.
    pub(super) fn pattern(&mut self, pattern: &Form, value: Given) {
        if pattern.head() == Some("quasiquote") {
            return self.pcase_pattern(pattern, value);
        }
        let mut pending = vec![pattern];
        while let Some(part) = pending.pop() {
            match part.marked("dynamic") {
                Some(name) => self.mention(Verb::Binds, name),
                None if part.name().is_some() => self.bind_to(part, value),
                None if let Some(inner) = part.unquoted() => _ = self.at_expansion(inner),
                None => pending.extend(part.parts().iter().rev()),
            }
        }
    }

    fn bind_to(&mut self, name: &Form, value: Given) {
        let variable = self.bind(name, Sort::Variable, false);
        self.facts.flow(value, variable);
    }

    fn pcase_pattern(&mut self, pattern: &Form, value: Given) {
        // The flag says that it is inside a backquote.
        let mut pending = vec![(pattern, false)];
        while let Some((part, is_quoted)) = pending.pop() {
            let inner = after(part.items(), 1);
            match (part.head(), part.unquoted()) {
                (_, Some(unquoted)) if is_quoted => pending.push((unquoted, false)),
                _ if is_quoted => pending.extend(part.parts().iter().rev().map(|part| (part, true))),
                _ if part.name().is_some() && !part.is("_") => self.bind_to(part, value),
                (Some("quasiquote"), _) => pending.extend(inner.iter().map(|part| (part, true))),
                (Some("quote" | "rx" | "cl-type"), _) => {}
                (Some("guard"), _) => _ = self.sequence(inner),
                (Some("pred"), _) => _ = self.statements(inner),
                (Some("let"), _) => {
                    self.sequence(after(inner, 1));
                    pending.extend(inner.first().map(|part| (part, false)));
                }
                (head, _) => {
                    let skipped = usize::from(matches!(head, Some("app" | "cl-struct")));
                    pending.extend(after(inner, skipped).iter().rev().map(|part| (part, false)));
                }
            }
        }
    }

    /// What one entry of a `let` binds, and the value for that.
    fn entry<'f>(&mut self, entry: &'f Form) -> (&'f Form, Given) {
        match entry.items() {
            [name, value, ..] if entry.unquoted().is_none() => (name, self.expr(value)),
            _ => (entry, None),
        }
    }

    pub(super) fn let_(&mut self, order: Order, form: &Form, entries: &[Form], body: &[Form]) -> Given {
        let ahead = Vec::from_iter(entries.iter().filter(|_| order == Order::AtOnce).map(|entry| self.entry(entry)));
        self.scope(|walker| {
            ahead.into_iter().for_each(|(names, value)| walker.pattern(names, value));
            match order {
                Order::AtOnce => {}
                Order::InTurn => entries.iter().for_each(|entry| {
                    let (names, value) = walker.entry(entry);
                    walker.pattern(names, value);
                }),
                Order::Recursive => walker.recursively(entries, false, |walker, name, entry| {
                    walker.named_value(name.name()?, entry.items().get(1)?, Walker::expr)
                }),
            }
            if form.head().is_some_and(|head| head.starts_with("prog")) {
                walker.statements(body)
            } else {
                walker.body(body)
            }
        })
    }

    /// Binds the name of each entry, and only then walks their values.
    fn recursively(&mut self, entries: &[Form], are_operators: bool, value: impl Fn(&mut Self, &Form, &Form) -> Given) {
        let named = entries.iter().filter_map(|entry| Some((entry, entry.first_name()?)));
        let bound =
            Vec::from_iter(named.map(|(entry, name)| (entry, name, self.bind(name, Sort::Variable, are_operators))));
        for (entry, name, variable) in bound {
            let value = value(self, name, entry);
            self.facts.flow(value, variable);
        }
    }

    /// Walks a form whose `entries` are bound lexically under any scope.
    pub(super) fn lexically(&mut self, walk: impl FnOnce(&mut Self) -> Given, entries: &Form) -> Given {
        self.lexical_names.extend(entries.items().iter().filter_map(Form::first_name).map(|name| name.span));
        walk(self)
    }

    pub(super) fn named_let(&mut self, form: &Form, name: &Form, others: &[Form]) -> Given {
        let (names, values): (Vec<_>, _) = others.first()?.items().iter().map(|entry| self.entry(entry)).unzip();
        let parameters = Form { span: form.span, shape: Shape::List(names.into_iter().cloned().collect()) };
        let procedure = self.recursive(name, |walker| walker.parameters(&parameters), &others[1..]);
        self.call_on(Some(procedure), None, values)
    }

    fn local_procedure(&mut self, name: &Form, entry: &Form) -> Given {
        match after(entry.items(), 1) {
            [value] => self.named_value(name.name()?, value, Walker::expr),
            parts => Some(self.lambda(name.name(), parts.first()?, &parts[1..])),
        }
    }

    pub(super) fn other_binding_form(&mut self, layout: Layout, first: &Form, others: &[Form]) -> Given {
        let entries = first.items();
        let ahead = match layout {
            Layout::Each => self.sequence(entries.get(1..2).unwrap_or_default()),
            Layout::Receive | Layout::ConditionCase => self.sequence(others.get(..1).unwrap_or_default()),
            Layout::Pcase | Layout::HandlerCase => self.expr(first),
            Layout::Guard => self.scope(|walker| walker.body(others)),
            _ => None,
        };
        let inside = self.scope(|walker| match layout {
            Layout::Each => {
                walker.pattern(entries.first()?, ahead);
                walker.statements(others);
                walker.sequence(after(entries, 2))
            }
            Layout::Receive | Layout::Escape => {
                walker.pattern(first, ahead);
                walker.body(after(others, usize::from(layout == Layout::Receive)))
            }
            Layout::IfLet | Layout::PatternLet => {
                let is_alone = layout == Layout::IfLet && entries.len() == 2 && entries[0].name().is_some();
                for entry in if is_alone { std::slice::from_ref(first) } else { entries } {
                    match entry.items() {
                        [pattern, value] => {
                            let value = walker.expr(value);
                            walker.pcase_pattern(pattern, value);
                        }
                        parts => _ = walker.expr(parts.first().unwrap_or(entry)),
                    }
                }
                walker.branches(others, Walker::expr)
            }
            Layout::Flet(Order::AtOnce) => {
                let named = entries.iter().filter_map(|entry| Some((entry, entry.first_name()?)));
                for (name, value) in
                    Vec::from_iter(named.map(|(entry, name)| (name, walker.local_procedure(name, entry))))
                {
                    let variable = walker.bind(name, Sort::Variable, true);
                    walker.facts.flow(value, variable);
                }
                walker.body(others)
            }
            Layout::Flet(_) => {
                walker.recursively(entries, true, Walker::local_procedure);
                walker.body(others)
            }
            Layout::Do => walker.do_(entries, others),
            Layout::Loop => walker.loop_(&[std::slice::from_ref(first), others].concat()),
            Layout::ConditionCase => {
                walker.pattern(first, None);
                walker.branches(after(others, 1), |walker, clause| walker.sequence(after(clause.items(), 1)))
            }
            Layout::Guard => {
                walker.pattern(entries.first()?, None);
                walker.branches(after(entries, 1), Walker::clause)
            }
            _ => walker.branches(others, |walker, clause| {
                let (pattern, body) =
                    after(clause.items(), usize::from(layout == Layout::HandlerCase)).split_first()?;
                walker.scope(|walker| {
                    if layout == Layout::Pcase {
                        walker.pcase_pattern(pattern, ahead)
                    } else {
                        walker.pattern(pattern, None)
                    }
                    walker.sequence(body)
                })
            }),
        });
        let gives_first = matches!(layout, Layout::ConditionCase | Layout::HandlerCase | Layout::Guard);
        if gives_first { Some(self.any_of([ahead, inside])) } else { inside }
    }

    fn do_(&mut self, entries: &[Form], others: &[Form]) -> Given {
        let firsts = Vec::from_iter(entries.iter().map(|entry| self.entry(entry)));
        let variables = Vec::from_iter(firsts.into_iter().map(|(name, value)| {
            let variable = self.bind(name.first_name().unwrap_or(name), Sort::Variable, false);
            self.facts.flow(value, variable);
            variable
        }));
        for (entry, variable) in entries.iter().zip(variables) {
            let next = self.sequence(after(entry.items(), 2));
            self.facts.flow(next, variable);
        }
        let result = self.sequence(others.first()?.items());
        self.statements(&others[1..]);
        result
    }

    fn loop_(&mut self, parts: &[Form]) -> Given {
        let is_word = |part: &Form| LOOP_WORDS.split_whitespace().any(|word| part.is(word));
        let (mut values, mut previous) = (Vec::new(), "");
        for (index, part) in parts.iter().enumerate() {
            let names_variable = BEFORE_VARIABLES.contains(&previous)
                && (previous != "and" || (!is_word(part) && parts.get(index + 1).is_some_and(is_word)));
            match previous {
                _ if names_variable => self.pattern(part, None),
                "using" => part.items().last().into_iter().for_each(|name| self.pattern(name, None)),
                "named" | "of-type" => {}
                _ if is_word(part) || part.is("using") || part.is("of-type") => {}
                "collect" | "collecting" | "append" | "nconc" | "return" => values.push(self.expr(part)),
                _ => _ = self.expr(part),
            }
            previous = part.name().filter(|_| !names_variable).map_or("", |word| word);
        }
        Some(self.any_of(values))
    }
}
