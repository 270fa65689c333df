//! `defstruct`. Its types are known by their names.

use super::number;
use crate::data::{Datum, StructureType, Value};
use crate::error::{Error, Result};
use crate::expand::{Compound, Expander};
use crate::source::Span;

/// What a `defstruct` that includes another must know of it.
#[derive(Clone, Debug, Default)]
pub(in crate::expand) struct Layout {
    /// Each with its default.
    slots: Vec<(Datum, Datum)>,
    /// Its own name, and those of all that it includes.
    names: Vec<Value>,
    /// A call that prints `record` on `stream`.
    printing: Option<Datum>,
    /// It has a `:type`, and so is a plain list or vector. This is the primitive that makes one.
    plain: Option<&'static str>,
}

impl Layout {
    pub fn held(&self) -> impl Iterator<Item = Value> {
        let slots = self.slots.iter().flat_map(|(name, default)| [name.value, default.value]);
        slots.chain(self.names.iter().copied()).chain(self.printing.map(|call| call.value))
    }
}

/// What the options of a `defstruct` ask for. `None` is for a procedure that is not wanted.
struct Wishes {
    prefix: String,
    /// Each with its parameters, unless it takes keys.
    constructors: Vec<(Datum, Option<Datum>)>,
    predicate: Option<Datum>,
    copier: Option<Datum>,
    layout: Layout,
}

pub(super) fn defstruct(expander: &mut Expander<'_>, form: &Compound) -> Result<Datum> {
    let [heading, written @ ..] = &form.rest[..] else { return Err(form.malformed("(defstruct name slot...)")) };
    let (options, span) =
        (if heading.value.is_pair() { expander.list(*heading, "the options")? } else { vec![*heading] }, form.span);
    let Some(symbol) = options[0].value.as_symbol() else { return Err(form.malformed("(defstruct name slot...)")) };
    let (name, mut wishes) = ([options[0]], expander.wishes(options[0], &options[1..])?);
    for &slot in written {
        if expander.data.heap.as_text(slot.value).is_none() {
            wishes.layout.slots.push(expander.slot(slot)?);
        }
    }
    let fields: Vec<Value> = wishes.layout.slots.iter().map(|(name, _)| name.value).collect();
    let (fields, parent) = (expander.data.heap.list(&fields), expander.data.heap.list(&wishes.layout.names));
    let kind = StructureType { name: options[0].value, fields, parent, printer: Value::NIL };
    let kind = Datum { value: kind.store(&mut expander.data.heap), span };
    let (maker, reader, writer) = match wishes.layout.plain {
        Some(maker) => {
            (vec![Datum { value: expander.private(maker), span }], "(cl:elt record $2)", "(%setf-elt new record $2)")
        }
        None => (
            vec![Datum { value: expander.private("%make-record"), span }, kind],
            "(%field record '$1 $2)",
            "(%set-field record '$1 $2 new)",
        ),
    };
    let mut definitions = Vec::new();
    for &(constructor, parameters) in &wishes.constructors {
        definitions.push(expander.constructor(constructor, parameters, &maker, &wishes.layout)?);
    }
    for (index, &(slot, _)) in wishes.layout.slots.iter().enumerate() {
        let accessor = expander.named(&format!("{}{}", wishes.prefix, expander.word(slot)), slot.span);
        let fillings: [&[Datum]; 3] = [&[accessor], &name, &number(index, span)];
        for template in
            [format!("(defun $0 (record) {reader})"), format!("(defun (setf $0) (new record) {writer} new)")]
        {
            definitions.push(expander.made(&template, &fillings, slot.span)?);
        }
    }
    let is_plain = wishes.layout.plain.is_some();
    let others = [
        (wishes.predicate.filter(|_| !is_plain), "(defun $0 (value) (%instance? value '$1))"),
        (wishes.copier.filter(|_| !is_plain), "(defun $0 (record) (cl:copy-structure record))"),
        (wishes.copier.filter(|_| is_plain), "(defun $0 (record) (cl:copy-seq record))"),
        (wishes.layout.printing, "(%set-printer $2 (%lambda nil (record) (cl:with-output-to-string (stream) $0)))"),
    ];
    for (part, template) in others {
        definitions.extend(part.map(|part| expander.made(template, &[&[part], &name, &[kind]], span)).transpose()?);
    }
    wishes.layout.names.push(options[0].value);
    expander.own_names.structures.insert(symbol, wishes.layout);
    expander.made("(progn $1 (%name-structure '$0) (%defined $0))", &[&name, &definitions], span)
}

impl Expander<'_> {
    fn named(&mut self, spelling: &str, span: Span) -> Datum {
        Datum { value: self.data.symbol(spelling), span }
    }

    fn slot(&mut self, written: Datum) -> Result<(Datum, Datum)> {
        let parts = if written.value.is_pair() { self.list(written, "a slot")? } else { vec![written] };
        match parts[0].value.as_symbol() {
            Some(_) => Ok((parts[0], parts.get(1).copied().unwrap_or(Datum { value: Value::NIL, ..written }))),
            None => Err(Error::syntax("the name of a slot must stand here", parts[0].span)),
        }
    }

    fn wishes(&mut self, name: Datum, options: &[Datum]) -> Result<Wishes> {
        let word = self.word(name).to_owned();
        let [maker, predicate, copier] = [format!("make-{word}"), format!("{word}-p"), format!("copy-{word}")]
            .map(|spelling| self.named(&spelling, name.span));
        let (mut wants_maker, constructors, layout) = (true, Vec::new(), Layout::default());
        let mut wishes = Wishes {
            prefix: format!("{word}-"),
            constructors,
            predicate: Some(predicate),
            copier: Some(copier),
            layout,
        };
        for &option in options {
            let parts = if option.value.is_pair() { self.list(option, "an option")? } else { vec![option] };
            let operand = parts.get(1).copied().filter(|operand| !operand.value.is_nil());
            match self.word(parts[0]) {
                ":conc-name" => {
                    let text = operand.and_then(|prefix| self.data.heap.as_text(prefix.value));
                    let text = text.map(|text| self.data.dialect.reading.case.converted(text).into_owned());
                    wishes.prefix = text.unwrap_or_else(|| {
                        operand.map_or("", |prefix| self.word(prefix).trim_start_matches(':')).to_owned()
                    });
                }
                ":constructor" | ":predicate" | ":copier" if parts.len() == 1 => {}
                ":constructor" => {
                    // Emacs keeps the usual one beside any that has parameters of its own.
                    wants_maker &=
                        parts.len() > 2 && self.data.dialect.printing.records == crate::dialect::RecordLook::Positional;
                    wishes.constructors.extend(operand.map(|constructor| (constructor, parts.get(2).copied())));
                }
                ":predicate" => wishes.predicate = operand,
                ":copier" => wishes.copier = operand,
                ":include" => {
                    let included = self.included(&parts[1..], option.span)?;
                    wishes.layout = Layout { printing: wishes.layout.printing.or(included.printing), ..included };
                }
                word @ (":print-function" | ":print-object") => {
                    let call = if word == ":print-object" {
                        "(funcall #'$0 record stream)"
                    } else {
                        "(funcall #'$0 record stream 0)"
                    };
                    wishes.layout.printing =
                        operand.map(|printer| self.made(call, &[&[printer]], option.span)).transpose()?;
                }
                ":type"
                    if let Some(maker) = ["list", "vector"]
                        .into_iter()
                        .find(|&maker| operand.is_some_and(|kind| self.word(kind) == maker)) =>
                {
                    wishes.layout.plain = Some(maker);
                }
                other => return Err(Error::lacking(&format!("`{other}` in a `defstruct`")).at(option.span)),
            }
        }
        wishes.constructors.extend(wants_maker.then_some((maker, None)));
        Ok(wishes)
    }

    /// `(:include name slot...)`, where the slots get new defaults.
    fn included(&mut self, parts: &[Datum], span: Span) -> Result<Layout> {
        let layout = parts.first().and_then(|name| self.own_names.structures.get(&name.value.as_symbol()?));
        let mut layout =
            layout.cloned().ok_or_else(|| Error::syntax("no `defstruct` before this one has such a name", span))?;
        for &slot in &parts[1..] {
            let slot = self.slot(slot)?;
            layout.slots.iter_mut().filter(|(name, _)| name.value == slot.0.value).for_each(|old| *old = slot);
        }
        Ok(layout)
    }

    fn constructor(
        &mut self,
        name: Datum,
        parameters: Option<Datum>,
        maker: &[Datum],
        layout: &Layout,
    ) -> Result<Datum> {
        let (mut written, mut values) = (Vec::new(), Vec::new());
        let Some(parameters) = parameters else {
            for &(slot, default) in &layout.slots {
                let (key, held) = (self.named(&format!(":{}", self.word(slot)), slot.span), self.fresh(slot.span));
                written.push(self.made("(($0 $1) $2)", &[&[key], &[held], &[default]], slot.span)?);
                values.push(held);
            }
            return self.made("(defun $0 (&key $1) ($2 $3))", &[&[name], &written, maker, &values], name.span);
        };
        values = layout.slots.iter().map(|&(_, default)| default).collect();
        let mut takes_defaults = false;
        for mut parameter in self.list(parameters, "the parameters")? {
            let own = self.heading(parameter).map_or(parameter, |(own, _)| own);
            if self.word(own).starts_with('&') {
                takes_defaults = matches!(self.word(own), "&optional" | "&key");
            } else if let Some(index) = layout.slots.iter().position(|(slot, _)| slot.value == own.value) {
                if takes_defaults && !parameter.value.is_pair() {
                    parameter = self.made("($0 $1)", &[&[own], &[values[index]]], own.span)?;
                }
                values[index] = own;
            }
            written.push(parameter);
        }
        self.made("(defun $0 ($1) ($2 $3))", &[&[name], &written, maker, &values], name.span)
    }
}
