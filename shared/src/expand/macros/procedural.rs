//! Macros whose expansions are computed by the program: `defmacro`, `define-macro` and `macrolet`.
//!
//! The expander runs nothing. It passes over such a use, and says that it *wants* the result. The machine computes that,
//! and has the form expanded again with the results that are [known](Known) so far, until nothing more is wanted.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Macro;
use crate::data::{Datum, Symbol, Value};
use crate::error::Result;
use crate::expand::bound_names::Meaning;
use crate::expand::{Compound, Expander};
use crate::forms::{Expr, Form, Lambda, Name, Parameters};
use crate::source::Span;

/// A use of a macro, and how often that very list had been met before.
pub(crate) type Occurrence = (Value, u32);

/// A use whose expansion the machine must compute.
#[derive(Clone, Debug)]
pub(crate) struct WantedUse {
    pub occurrence: Occurrence,
    pub transformer: Macro,
    /// The form, as the transformer gets it.
    pub form: Value,
    /// That of the use, with the number of its expansion.
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum KnownUse {
    /// As the transformer gave it for that form.
    Raw {
        expansion: Value,
        form: Value,
    },
    Placed(Datum),
}

/// The expansions of the uses in one form. They are kept from pass to pass, so that each pass meets the same lists.
#[derive(Clone, Debug, Default)]
pub(crate) struct Known(pub(super) FxHashMap<Occurrence, KnownUse>);

impl Known {
    pub fn learn(&mut self, occurrence: Occurrence, form: Value, expansion: Value) {
        self.0.insert(occurrence, KnownUse::Raw { expansion, form });
    }

    pub fn held(&self) -> impl Iterator<Item = Value> {
        self.0.iter().flat_map(|(&(list, _), outcome)| match *outcome {
            KnownUse::Raw { expansion, form } => [list, expansion, form],
            KnownUse::Placed(expansion) => [list, expansion.value, Value::NIL],
        })
    }
}

pub(in crate::expand) fn defmacro(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    Ok(expander.macro_definition(form)?.1)
}

pub(in crate::expand) fn macrolet(expander: &mut Expander<'_>, form: &Compound) -> Result<Expr> {
    let shape = || form.malformed("(macrolet ((name (parameter...) form...)...) form...)");
    let (&entries, forms) = form.rest.split_first().ok_or_else(shape)?;
    let mut macros = Vec::new();
    for entry in expander.list(entries, "the local macros")? {
        let entry = expander.split(entry).map_err(|_| shape())?;
        let ((&parameters, body), name) =
            (entry.rest.split_first().ok_or_else(shape)?, expander.macro_name(entry.head)?);
        // It runs before anything around it does.
        let (destinations, gaps) = (std::mem::take(&mut expander.bound.destinations), expander.macro_uses.gaps);
        let transformer = expander.attempt(|this| this.transformer_of(name, parameters, body, entry.span));
        expander.bound.destinations = destinations;
        macros.push((
            name,
            if expander.macro_uses.gaps > gaps { Macro::Promised } else { Macro::Local(Rc::new(transformer?)) },
        ));
    }
    expander.with_more_names(|this, entered| {
        macros.into_iter().for_each(|(name, local)| this.enter(name, Meaning::Macro(local), entered));
        this.plain_body(forms, form.span)
    })
}

impl Expander<'_> {
    /// The name in a `defmacro` or a `define-macro`, and the code that defines it.
    pub(in crate::expand) fn macro_definition(&mut self, form: &Compound) -> Result<(Name, Expr)> {
        let (is_scheme, span) = (self.data.spelling(form.head.value) == Some("define-macro"), form.span);
        let (name, transformer) =
            match (is_scheme, &form.rest[..], form.rest.first().and_then(|&first| self.heading(first))) {
                (true, [_, body @ ..], Some((name, parameters))) => {
                    let name = self.macro_name(name)?;
                    (name, self.transformer_of(name, parameters, body, span)?)
                }
                (true, &[name, procedure], None) => {
                    let operands = vec![self.expr(procedure)?];
                    (self.macro_name(name)?, self.built_in("%on-operands", operands, span))
                }
                (true, ..) => return Err(form.malformed("(define-macro (name parameter...) form...)")),
                (false, [name, parameters, body @ ..], _) => {
                    let name = self.macro_name(*name)?;
                    (name, self.transformer_of(name, *parameters, body, span)?)
                }
                (false, ..) => return Err(form.malformed("(defmacro name (parameter...) form...)")),
            };
        self.own_names.promise_macro(name.symbol);
        let operands = vec![Expr::constant(Value::symbol(name.symbol), name.span), transformer];
        Ok((name, self.built_in("%define-macro", operands, span)))
    }

    /// A procedure from the whole form to its expansion.
    fn transformer_of(&mut self, name: Name, parameters: Datum, forms: &[Datum], span: Span) -> Result<Expr> {
        let (body, whole) = (self.declarations(forms, span)?, self.temporary("form"));
        self.bound.procedures += 1;
        let body = self.behind_barrier(|this| {
            this.in_block(name.symbol, span, |this| {
                let operands = this.built_in("cdr", vec![Expr::reference(whole)], parameters.span);
                this.taking_apart(whole, operands, parameters, &body)
            })
        });
        self.bound.procedures -= 1;
        let parameters = Parameters { required: vec![whole], ..Parameters::default() };
        let lambda = Lambda {
            title: Some(name.symbol),
            own_name: None,
            parameters,
            body: body?,
            open: false,
            hidden: false,
            span,
        };
        Ok(Expr::new(Form::Lambda(Box::new(lambda)), span))
    }

    /// Leaves a gap where `form` is. If the machine is at hand, asks it for the expansion.
    pub(super) fn want(&mut self, occurrence: Occurrence, transformer: Macro, form: Datum, expansion: u32) {
        self.macro_uses.gaps += 1;
        if self.macro_uses.known.is_none() || matches!(transformer, Macro::Promised) {
            return;
        }
        // A transformer compares symbols by `eq`, so it gets each as it was written unless that means something else.
        let (plain, mut given) = (RefCell::new(FxHashMap::default()), form.value);
        if self.data.symbols.has_aliases() {
            self.macro_uses.spent +=
                self.data.with_symbols(given, |_, symbol| *plain.borrow_mut().entry(symbol).or_insert(symbol)).1;
            let mut plain = plain.into_inner();
            for (&symbol, written) in &mut plain {
                let name = self.resolve(symbol);
                *written = if self.bound.shadows_over(name).next().is_none() { name.symbol } else { symbol };
            }
            given = self.data.with_symbols(given, |_, symbol| plain[&symbol]).0;
        }
        self.macro_uses.wanted.push(WantedUse {
            occurrence,
            transformer,
            form: given,
            span: Span { expansion, ..form.span },
        });
    }

    /// A copy of `expansion` with spans: the user's own for what came from the `form`, and else that of the use.
    pub(super) fn placed(&mut self, expansion: Value, form: Datum, name: Symbol, occurrence: u32) -> Result<Datum> {
        let (mut operands, mut pending) =
            (FxHashMap::default(), vec![Datum { value: self.data.heap.cdr(form.value), ..form }]);
        let mut is_outermost = true;
        while let Some(list) = pending.pop() {
            for element in self.elements(list)?.0.into_iter().filter(|element| is_outermost || element.value.is_pair())
            {
                if operands.insert(element.value, element.span).is_none() && element.value.is_pair() {
                    pending.push(element);
                }
            }
            is_outermost = false;
        }
        self.place(expansion, &mut Placing { operands, name, span: form.span, salt: occurrence << 20 })
    }

    fn place(&mut self, value: Value, placing: &mut Placing) -> Result<Datum> {
        if let Some(&span) = placing.operands.get(&value) {
            return Ok(Datum { value, span });
        }
        // Each part has a number of its own, so that a watched run can tell them apart.
        placing.salt = placing.salt.wrapping_add(1);
        let span = Span { expansion: self.data.note_use(placing.name, placing.span, placing.salt), ..placing.span };
        let datum = Datum { value, span };
        if !value.is_pair() || self.head_spelling(datum) == Some("quote") {
            return Ok(datum);
        }
        let (elements, end) = self.elements(datum)?;
        let place_each = |this: &mut Self| {
            elements.iter().map(|element| this.place(element.value, placing)).collect::<Result<Vec<Datum>>>()
        };
        let elements = self.nested(span, place_each)?;
        Ok(Datum { value: self.data.expansion_list(&elements, Some(end)), span })
    }
}

struct Placing {
    operands: FxHashMap<Value, Span>,
    name: Symbol,
    span: Span,
    salt: u32,
}
