//! Running a file of the lambda calculus for its test. Orders stand in for interpreters.

use funarg_notations::calculus::Vocabulary;
use funarg_shared::{Options, Sources};

use super::Tried;
use super::comments::Expectation;
use crate::calculus::{Checked, Request, are_claims, as_value, orders_named};
use crate::view::text::line_of;

pub(super) fn try_out(sources: &Sources, options: &Options, expectations: &mut [Expectation]) -> Result<Tried, String> {
    if are_claims(sources) {
        let checked = Checked::of(sources, options);
        let flaws = checked.iter().flat_map(|checked| &checked.0).filter_map(|(name, _, flaw)| {
            flaw.as_ref().map(|flaw| format!("{}: {name}: {}", line_of(sources, flaw.place), flaw.message))
        });
        let starved = checked.as_ref().is_ok_and(Checked::wanted_more_memory);
        return Ok(Tried { runs: vec![Checked::as_run(&checked)], chosen: 1, flaws: Some(flaws.collect()), starved });
    }
    let request = Request::default().with_flags_in(sources).map_err(|refusal| refusal.to_string())?;
    let mut orders = request.chosen().to_vec();
    for names in expectations.iter().flat_map(|expectation| &expectation.interpreters) {
        let named = orders_named(names)?;
        orders.extend(named.into_iter().filter(|order| !orders.contains(order)).collect::<Vec<_>>());
    }
    write_out(expectations, &request, sources, options);
    let runs = orders.into_iter().map(|order| request.run(order, sources, options)).collect();
    Ok(Tried::of(runs, request.chosen().len()))
}

/// Puts each expected term as a run would give it, by the abbreviations that hold where it stands.
fn write_out(expectations: &mut [Expectation], request: &Request, sources: &Sources, options: &Options) {
    let mut vocabulary = Vocabulary::new(request.conventions);
    let mut items = vocabulary.read(sources.files()).unwrap_or_default().into_iter().peekable();
    let is_term = |answer: &str| !answer.split(' ').any(|word| ["error", "defines", "rejected"].contains(&word));
    for expectation in expectations.iter_mut().filter(|expectation| is_term(&expectation.answer)) {
        let end_of = |span| sources.locate(span).map(|at| at.bytes.end);
        while let Some(item) = items.next_if(|item| end_of(item.span) <= expectation.after) {
            // The run reports whatever is wrong with it.
            let _ = item.abbreviation.as_ref().map(|_| vocabulary.take(&item, options));
        }
        let value =
            vocabulary.term(&expectation.answer, options).and_then(|term| as_value(&term, Default::default(), options));
        expectation.answer =
            value.unwrap_or_else(|error| format!("`{}`, which is no term ({error})", expectation.answer));
    }
}
