//! The clauses of `loop` that gather values.

use super::Looper;
use crate::data::{Datum, Value};
use crate::error::{Error, Result};

/// A variable that is gathered into.
#[derive(Clone, Copy)]
pub(super) struct Gathering {
    /// Its name, or `nil` for the result of the loop.
    into: Value,
    total: Datum,
    /// For a list, its last pair.
    last: Datum,
}

/// Adds `item` to the list. The pair must be new even where `cons` shares them.
const ADD_ITEM: &str = "(let ((pair (%new-pair item))) (if (consp $1) (rplacd $1 pair) (setq $0 pair)) (setq $1 pair))";

impl Looper<'_, '_> {
    pub(super) fn gather(&mut self, word: &str, keyword: Datum) -> Result<Datum> {
        let (start, template) = match word {
            "collect" | "collecting" => ("nil", format!("(let ((item $2)) {ADD_ITEM})")),
            "append" | "appending" | "nconc" | "nconcing" => (
                "nil",
                format!(
                    "(let ((items $2)) (%until (null items) nil (let ((item (car items))) {ADD_ITEM}) (setq items (cdr items))))"
                ),
            ),
            "sum" | "summing" => ("0", "(setq $0 (+ $0 $2))".to_owned()),
            "count" | "counting" => ("0", "(when $2 (setq $0 (+ $0 1)))".to_owned()),
            "maximize" | "maximizing" => {
                (self.no_extreme, "(let ((item $2)) (when (or (null $1) (> item $0)) (setq $0 item $1 t)))".to_owned())
            }
            "minimize" | "minimizing" => {
                (self.no_extreme, "(let ((item $2)) (when (or (null $1) (< item $0)) (setq $0 item $1 t)))".to_owned())
            }
            "concat" => ("\"\"", "(setq $0 (el:concat $0 $2))".to_owned()),
            "vconcat" => ("#()", "(setq $0 (el:vconcat $0 $2))".to_owned()),
            _ => return Err(Error::syntax("a word that starts a clause of `loop` must stand here", keyword.span)),
        };
        let value = self.operand()?;
        let into = self.take(&["into"]).map(|_| self.next()).transpose()?;
        let start = self.typed()?.map_or_else(|| self.made(start, &[]), Ok)?;
        let Gathering { total, last, .. } = self.gathering(into, start)?;
        self.made(&template, &[&[total], &[last], &[value]])
    }

    fn gathering(&mut self, name: Option<Datum>, start: Datum) -> Result<Gathering> {
        let into = name.map_or(Value::NIL, |name| name.value);
        if let Some(&known) = self.gatherings.iter().find(|gathering| gathering.into == into) {
            return Ok(known);
        }
        let total = match name {
            Some(name) => self.bind(name, start)?,
            None => self.hold(start)?,
        };
        if name.is_none() && self.result.value.is_nil() {
            self.result = total;
        }
        let gathering = Gathering { into, total, last: self.hold(self.constant(Value::NIL))? };
        self.gatherings.push(gathering);
        Ok(gathering)
    }
}
