//! `syntax-rules`: reading the rules, and applying the first that matches.

use rustc_hash::FxHashMap;

use super::pattern::Pattern;
use super::template::{Ellipsis, Filling, Template};
use crate::data::{Datum, Symbol, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::expand::Expander;
use crate::forms::{Name, TemplateName, deeper};
use crate::library::plain_name;
use crate::source::Span;

/// Rules and matches are dropped by recursion.
const DEEPEST: usize = 200;

#[derive(Debug)]
pub(crate) struct Rules {
    rules: Vec<Rule>,
    /// The level of nesting at which they are written.
    sight: u32,
    as_of: u32,
    /// They are the library's, whose names are all private. So none is renamed, and a literal goes by its spelling.
    pub(in crate::expand) are_private: bool,
    /// The atoms in them.
    pub(super) held: Vec<Value>,
}

#[derive(Debug)]
struct Rule {
    /// For the operands alone.
    pattern: Pattern,
    template: Template,
    slots: usize,
    span: Span,
}

pub(super) struct RulesReader<'e, 'a> {
    pub expander: &'e mut Expander<'a>,
    /// `None` for `...`.
    ellipsis: Option<Symbol>,
    pub literals: Vec<Symbol>,
    /// Those of the current rule, each with its slot and how many ellipses follow it.
    pub variables: FxHashMap<Symbol, (usize, usize)>,
    pub slots: usize,
    /// The ellipses that follow the present point of the template, the outermost first.
    pub open: Vec<Ellipsis>,
    held: Vec<Value>,
    depth: usize,
}

impl RulesReader<'_, '_> {
    pub fn is_ellipsis(&self, datum: Datum) -> bool {
        datum.value.as_symbol().filter(|symbol| !self.literals.contains(symbol)).is_some_and(|symbol| {
            match self.ellipsis {
                Some(chosen) => symbol == chosen,
                None => {
                    self.expander.data.symbols.spelling(symbol) == "..."
                        && !self.expander.bound.binds(self.expander.resolve(symbol))
                }
            }
        })
    }

    pub fn is_constant(&self, datum: Datum) -> bool {
        datum.value.is_nil() || self.expander.data.is_constant_true(datum)
    }

    pub fn hold(&mut self, atom: Value) -> Value {
        self.held.push(atom);
        atom
    }

    pub fn nested<T>(&mut self, span: Span, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= DEEPEST {
            return Err(
                Error::new(ErrorKind::Limit, format!("a rule is nested more than {DEEPEST} levels deep")).at(span)
            );
        }
        self.depth += 1;
        let result = deeper(|| read(self));
        self.depth -= 1;
        result
    }

    fn rule(&mut self, pattern: Datum, template: Datum) -> Result<Rule> {
        let (_, operands) = self
            .expander
            .heading(pattern)
            .ok_or_else(|| Error::syntax("a pattern should look like `(_ operand...)`", pattern.span))?;
        self.variables.clear();
        let operands = self.pattern(operands, 0)?;
        self.slots = self.variables.len();
        Ok(Rule { pattern: operands, template: self.template(template, false)?, slots: self.slots, span: pattern.span })
    }
}

impl Expander<'_> {
    /// `(syntax-rules ellipsis (literal...) (pattern template)...)`, where the ellipsis may be left out.
    pub(in crate::expand) fn syntax_rules(&mut self, written: Datum) -> Result<Rules> {
        let form = self.split(written)?;
        let ellipsis =
            form.rest.first().and_then(|first| first.value.as_symbol()).filter(|&first| first != Symbol::NIL);
        let [literals, written @ ..] = &form.rest[usize::from(ellipsis.is_some())..] else {
            return Err(form.malformed("(syntax-rules (literal...) (pattern template)...)"));
        };
        let literals = self.list(*literals, "the literals")?.into_iter().map(|literal| {
            literal.value.as_symbol().ok_or_else(|| Error::syntax("a literal must be a name", literal.span))
        });
        let (literals, mut rules) = (literals.collect::<Result<_>>()?, Vec::new());
        for &rule in written {
            let Ok(&[pattern, template]) = self.list(rule, "a rule").as_deref() else {
                return Err(Error::syntax("a rule should look like `(pattern template)`", rule.span));
            };
            rules.push((pattern, template));
        }
        self.rules(ellipsis, literals, &rules)
    }

    /// The `written` rules are patterns with their templates.
    pub(super) fn rules(
        &mut self,
        ellipsis: Option<Symbol>,
        literals: Vec<Symbol>,
        written: &[(Datum, Datum)],
    ) -> Result<Rules> {
        let (sight, held) = (self.bound.level, literals.iter().copied().map(Value::symbol).collect());
        let (variables, open) = Default::default();
        let mut reader = RulesReader { expander: self, ellipsis, literals, variables, slots: 0, open, held, depth: 0 };
        let rules = written.iter().map(|&(pattern, template)| reader.rule(pattern, template)).collect::<Result<_>>()?;
        Ok(Rules { rules, sight, are_private: false, held: reader.held, as_of: self.own_names.definitions })
    }

    /// The expansion of `form`, whose spans get the number `expansion`.
    pub(in crate::expand) fn apply_rules(
        &mut self,
        rules: &Rules,
        name: Symbol,
        form: Datum,
        expansion: u32,
    ) -> Result<Datum> {
        let sight =
            (!rules.are_private && self.policy.insert(TemplateName::default()).is_renamed).then_some(rules.sight);
        let operands = Datum { value: self.data.heap.cdr(form.value), ..form };
        for rule in &rules.rules {
            let mut found = Vec::new();
            if self.matches(&rule.pattern, operands, sight.unwrap_or(Name::FULL_SIGHT), &mut found)? {
                let slots = (0..rule.slots).map(|slot| found.get(slot)).collect();
                let (aliases, span) = (FxHashMap::default(), Span { expansion, ..form.span });
                return self.fill(&rule.template, &mut Filling { slots, sight, as_of: rules.as_of, aliases, span });
            }
        }
        let name = plain_name(self.data.symbols.spelling(name));
        let error = Error::syntax(
            if rules.are_private {
                format!("this is not how `{name}` is written")
            } else {
                format!("no rule of `{name}` matches this")
            },
            form.span,
        );
        Err(match &rules.rules[..] {
            [only] => error.with_related(only.span, "its pattern"),
            _ => error,
        })
    }
}
