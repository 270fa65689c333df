//! Where procedures go: which of its operands each call may call, and how long each closure lasts.
//!
//! A procedure is summed up by what it does with each parameter. Every step visits a holder at most once.

use super::facts::{Facts, Holder, Sort, WORLD};

pub(super) struct Flow {
    /// For each holder, whether what it has may be called.
    is_called: Vec<bool>,
    /// For each, the least depth of any holder to which its values go.
    pub outermost: Vec<usize>,
    /// For each call, the procedure of the program's that it is sure to be a call of.
    pub callees: Vec<Option<usize>>,
}

/// What can become of a parameter's value.
#[derive(Clone, Copy)]
enum Fate {
    Called,
    Returned,
    Stored,
}

impl Flow {
    /// It adds to the `facts` what goes into and out of each call, but for the operands that go into the parameters.
    pub fn of(facts: &mut Facts) -> Flow {
        let callees = Vec::from_iter(facts.calls.iter().map(|call| facts.only_procedure(call.callee)));
        let mut pending = Vec::from_iter(facts.stored.iter().map(|&value| (Fate::Stored, value)));
        pending.extend(facts.procedures.iter().map(|procedure| (Fate::Returned, procedure.result)));
        // For each parameter, its operands with the results of their calls.
        let mut passings: Vec<Vec<(Holder, Holder)>> = vec![Vec::new(); facts.holders.len()];
        for (index, &callee) in callees.iter().enumerate() {
            let (result, operands) = (facts.calls[index].result, facts.calls[index].operands.clone());
            pending.push((Fate::Called, facts.calls[index].callee));
            facts.flow(callee.map(|callee| facts.procedures[callee].result), result);
            for (position, operand) in operands.into_iter().enumerate().filter_map(|(at, operand)| Some((at, operand?)))
            {
                match callee {
                    Some(callee) => facts
                        .parameter(callee, position)
                        .into_iter()
                        .for_each(|own| passings[own.0].push((operand, result))),
                    None => {
                        pending.push((Fate::Called, operand));
                        facts.flow(facts.only_procedure(operand).map(|given| facts.procedures[given].result), result);
                    }
                }
            }
        }
        let mut fates = vec![[false; 3]; facts.holders.len()];
        while let Some((fate, holder)) = pending.pop() {
            if std::mem::replace(&mut fates[holder.0][fate as usize], true) {
                continue;
            }
            // What one caller does with a result says nothing of the callee.
            if !matches!((fate, facts.holders[holder.0].sort), (Fate::Called, Sort::Procedure(_))) {
                let sources =
                    facts.contents(holder).filter(|source| !matches!(facts.holders[source.0].sort, Sort::Result(_)));
                pending.extend(sources.map(|source| (fate, source)));
            }
            for &(operand, result) in &passings[holder.0] {
                match fate {
                    Fate::Called => pending.push((fate, operand)),
                    Fate::Stored => {
                        facts.flow(Some(operand), WORLD);
                        pending.push((fate, operand));
                    }
                    Fate::Returned => {
                        facts.flow(Some(operand), result);
                        let fates_of_result = [Fate::Called, Fate::Returned, Fate::Stored].into_iter();
                        pending.extend(
                            fates_of_result.filter(|&own| fates[result.0][own as usize]).map(|own| (own, operand)),
                        );
                    }
                }
            }
        }
        let is_called = fates.iter().map(|fates| fates[Fate::Called as usize]).collect();
        Flow { is_called, outermost: outermost(facts), callees }
    }

    /// Whether the call with this number may call its operand at `position`.
    pub fn calls_operand(&self, facts: &Facts, call: usize, position: usize) -> bool {
        self.callees[call]
            .is_none_or(|callee| facts.parameter(callee, position).is_some_and(|own| self.is_called[own.0]))
    }
}

fn outermost(facts: &Facts) -> Vec<usize> {
    let mut order = Vec::from_iter((0..facts.holders.len()).map(Holder));
    order.sort_by_key(|holder| facts.holders[holder.0].depth);
    let mut depths = vec![usize::MAX; order.len()];
    for holder in order {
        let (depth, mut pending) = (facts.holders[holder.0].depth, vec![holder]);
        while let Some(holder) = pending.pop() {
            if depths[holder.0] == usize::MAX {
                depths[holder.0] = depth;
                pending.extend(facts.contents(holder));
            }
        }
    }
    depths
}

impl Facts {
    pub(super) fn parameter(&self, procedure: usize, position: usize) -> Option<Holder> {
        let procedure = &self.procedures[procedure];
        procedure.parameters.get(position).copied().or(procedure.rest)
    }

    /// What lasts as long as `holder` does: its sources, or the variables of a closure.
    fn contents(&self, holder: Holder) -> impl Iterator<Item = Holder> {
        let held = &self.holders[holder.0];
        if let Sort::Procedure(procedure) = held.sort { &self.procedures[procedure].keeps } else { &held.sources }
            .iter()
            .copied()
    }
}
