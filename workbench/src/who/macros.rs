//! The program's own macros. One that only fills in a template is expanded. Any other is taken for a call of its templates,
//! since nothing is run.

use funarg_shared::Span;
use funarg_shared::tools::deeper;
use rustc_hash::FxHashMap;

use super::forms::after;
use super::syntax::{Form, Shape, Word};
use super::vocabulary::Layout;
use super::walk::{Given, Walker};

/// Expansions inside one another go no deeper.
const DEEPEST: usize = 16;

struct Macro {
    span: Span,
    /// Its parameters and its template, if it has just that.
    filling: Option<(Form, Form)>,
}

#[derive(Default)]
pub(super) struct Macros {
    by_name: FxHashMap<Word, Macro>,
    /// How many more forms may be made. It is in proportion to the program, so that the time is too.
    pub allowance: usize,
    /// The definitions of those that are being expanded.
    expanding: Vec<Span>,
    is_being_defined: bool,
}

type Operands<'f> = FxHashMap<&'f Word, Form>;

impl Macros {
    pub fn define(&mut self, form: &Form, first: &Form, others: &[Form]) {
        let Some(name) = first.first_name().and_then(Form::name) else { return };
        let parameters = match first.items() {
            [_, parameters @ ..] => Some(Form { span: first.span, shape: Shape::List(parameters.into()) }),
            [] => others.first().cloned(),
        };
        let code = after(others, usize::from(first.name().is_some())).iter();
        let code = Vec::from_iter(code.filter(|form| form.head().is_some_and(|head| head != "declare")));
        let template = if let [only] = code[..] { template_in(only) } else { None };
        self.by_name.insert(name.clone(), Macro { span: form.span, filling: parameters.zip(template.cloned()) });
    }

    pub fn has(&self, name: &Word) -> bool {
        self.by_name.contains_key(name)
    }

    pub fn is_being_defined(&self) -> bool {
        self.is_being_defined
    }

    /// Whether an expansion has put this here. It is listed where it is written, and not again at each use.
    pub fn is_of_template(&self, span: Span) -> bool {
        self.expanding.iter().any(|definition| definition.contains(span))
    }

    fn expansion(&mut self, form: &Form, name: &Word) -> Option<(Form, Span)> {
        let Macro { span, filling } = self.by_name.get(name).filter(|_| self.expanding.len() < DEEPEST)?;
        let ((parameters, template), mut operands) = (filling.as_ref()?, Operands::default());
        match_up(parameters, after(form.items(), 1), &mut operands)?;
        Some((filled(template, &operands, &mut self.allowance)?, *span))
    }
}

/// The template of a body that at most makes some new symbols for it.
fn template_in(body: &Form) -> Option<&Form> {
    let makes_symbol = |entry: &Form| {
        entry
            .items()
            .get(1)
            .and_then(Form::head)
            .is_some_and(|maker| maker.ends_with("gensym") || maker == "make-symbol")
    };
    match body.items() {
        [head, entries, inner] if (head.is("let") || head.is("let*")) && entries.items().iter().all(makes_symbol) => {
            inner.marked("quasiquote")
        }
        _ => body.marked("quasiquote"),
    }
}

fn match_up<'f>(parameters: &'f Form, mut given: &[Form], operands: &mut Operands<'f>) -> Option<()> {
    let list = |items: &[Form]| Form { span: parameters.span, shape: Shape::List(items.into()) };
    let mut is_rest = false;
    for parameter in parameters.items() {
        let operand = if is_rest { list(given) } else { given.first().cloned().unwrap_or(list(&[])) };
        match &parameter.shape {
            Shape::Keyword(word) if **word == *"&optional" => continue,
            Shape::Keyword(word) if !matches!(&**word, "&rest" | "&body") => return None,
            Shape::Keyword(_) | Shape::Literal => {
                is_rest = true;
                continue;
            }
            Shape::Name(name) => _ = operands.insert(name, operand),
            _ => deeper(|| match_up(parameter, operand.items(), operands))?,
        }
        given = after(given, 1);
    }
    Some(())
}

/// `None` if anything is computed, or the `allowance` runs out. A name that is no operand's stands for a new symbol.
fn filled(template: &Form, operands: &Operands<'_>, allowance: &mut usize) -> Option<Form> {
    *allowance = allowance.checked_sub(1)?;
    if let Some(unquoted) = template.unquoted() {
        let name = unquoted.name()?;
        let symbol = || Form { span: unquoted.span, shape: Shape::Name(format!("#:{name}").into()) };
        let operand = operands.get(name).cloned().unwrap_or_else(symbol);
        *allowance = allowance.checked_sub(operand.size_up_to(*allowance + 1))?;
        return Some(operand);
    }
    let Shape::List(items) = &template.shape else { return Some(template.clone()) };
    let mut parts = Vec::new();
    for item in items.iter() {
        let part = deeper(|| filled(item, operands, allowance))?;
        if item.marked("unquote-splicing").is_some() { parts.extend_from_slice(part.items()) } else { parts.push(part) }
    }
    Some(Form { span: template.span, shape: Shape::List(parts.into()) })
}

impl Form {
    /// How many forms it is made of, counting no further than `most`.
    pub(super) fn size_up_to(&self, most: usize) -> usize {
        let (mut pending, mut size) = (vec![self], 0);
        while let Some(form) = pending.pop().filter(|_| size < most) {
            pending.extend(form.parts());
            size += 1;
        }
        size
    }
}

impl Walker {
    pub(super) fn use_of_macro(&mut self, form: &Form, name: &Word) -> Given {
        let Some((expansion, definition)) = self.macros.expansion(form, name) else {
            self.facts.unexpanded.insert(name.clone());
            let (templates, value) = (self.global(name, true), self.sequence(after(form.items(), 1)));
            self.call_on(Some(templates), Some(name), Vec::new());
            return value;
        };
        self.macros.expanding.push(definition);
        let value = self.expr(&expansion);
        self.macros.expanding.pop();
        value
    }

    /// Its own variables are gone before its expansion runs, so they capture nothing.
    pub(super) fn macro_definition(&mut self, layout: Layout, form: &Form, first: &Form, others: &[Form]) -> Given {
        let name = first.first_name()?.name()?;
        let outer = (std::mem::replace(&mut self.macros.is_being_defined, true), self.template_home);
        let procedure = self.enclose(Some(name), |walker| {
            let parameters = if first.name().is_some() { others.first()? } else { first };
            if layout == Layout::Defmacro {
                after(parameters.items(), usize::from(first.name().is_none()))
                    .iter()
                    .for_each(|name| walker.pattern(name, None));
                return walker.body(after(others, usize::from(first.name().is_some()))).and(None);
            }
            let rules = if first.name().is_some() { after(parameters.items(), 2) } else { std::slice::from_ref(form) };
            rules.iter().filter_map(|rule| rule.items().last()).for_each(|template| _ = walker.template(template));
            None
        });
        (self.macros.is_being_defined, self.template_home) = outer;
        let global = self.global(name, true);
        self.facts.flow(Some(procedure), global);
        None
    }

    /// Walks it as the code that it is going to be.
    pub(super) fn template(&mut self, template: &Form) -> Given {
        let (outer, here) = (self.template_home, self.procedure());
        self.template_home = Some(here);
        self.expr(template);
        self.template_home = outer;
        None
    }

    /// Walks what is unquoted in a template.
    pub(super) fn at_expansion(&mut self, code: &Form) -> Given {
        // Inside a `lambda` of the template, a variable of the macro would seem to be in a closure.
        let outer = self.template_home;
        self.template_home = outer.filter(|&home| home != self.procedure());
        self.expr(code);
        self.template_home = outer;
        None
    }
}
