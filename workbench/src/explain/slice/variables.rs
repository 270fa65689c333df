//! Why a variable has two values: the name finds two bindings, or the one binding has had different writes.

use funarg_shared::Span;
use funarg_shared::tools::EventKind;

use super::{Question, Slice};
use crate::explain::record::{Term, Variable};
use crate::explain::roots::{Both, Doubt, Lone, Root, Timing, Trail};

impl<'a> Slice<'a> {
    fn variables(&self, both: Both) -> Option<[&'a Variable; 2]> {
        let [first, second] = self.runs.nodes(both).map(|node| node.variable());
        Some([first?, second?])
    }

    pub(super) fn reading_differs(&mut self, readings: Both, trail: Trail) {
        let runs = self.runs;
        let is_stand_in = |reading: Lone| {
            let is_put_off = |write: usize| matches!(runs[reading.at(write)].value, Term::Suspended(_));
            runs[reading]
                .variable()
                .is_some_and(|found| found.own_write.is_some() || found.write.is_some_and(is_put_off))
        };
        let parameter =
            Some(readings).filter(|_| Lone::each_of(readings).into_iter().any(is_stand_in)).or(trail.parameter);
        let trail = Trail { reading: Some(readings), parameter, effect: None, ..trail };
        if self.elements_differ(readings, trail) {
            return;
        }
        let Some(found @ [first, second]) = self.variables(readings) else { return self.is_missing(readings, trail) };
        let writes =
            first.write.zip(second.write).map(Both::from).filter(|&writes| self.are_up_to_date(writes, readings));
        let own_writes = Vec::from_iter(found.iter().filter_map(|found| found.own_write.or(found.write)));
        let own_writes = Both::try_from(own_writes).ok().filter(|&own| runs.are_twins(own));
        match writes {
            _ if first.index != second.index && own_writes.is_none() && self.is_sent_elsewhere(readings, trail) => {}
            Some(writes) if runs.are_twins(writes) && first.index == second.index => {
                self.follow_write(writes, readings, trail)
            }
            _ if first.binding != second.binding && self.is_sent_elsewhere(readings, trail) => {}
            _ if let Some(own) = own_writes
                && runs.marks(own).is_some()
                && runs.marks(own) == runs.marks(readings) =>
            {
                self.ask(Question::Value(own), trail)
            }
            None if let Some(writes) = self.writes_behind_a_copy(readings) => self.ask(Question::Value(writes), trail),
            _ if first.binder == second.binder && (writes.is_none() || first.is_unwatched || second.is_unwatched) => {
                self.give_up(Lone { side: 0, node: readings[0] });
            }
            Some(writes) if first.binding == second.binding && !self.is_stepped_by_one(writes) => {
                self.writes_differ(writes, readings, trail)
            }
            Some(writes) if self.is_explained_by_writes(writes, readings, trail) => {}
            _ => self.find(Root::Lookup(readings), trail),
        }
    }

    /// Whether on just one side a loop assigns its variable. The other has a new one each turn, if only the first is read.
    fn is_stepped_by_one(&self, writes: Both) -> bool {
        Lone::each_of(writes).into_iter().any(|write| {
            let is_loops_own = self.runs[write].variable().is_some_and(|found| found.binder == self.runs[write].span);
            self.runs[write].kind == EventKind::Assign
                && is_loops_own
                && self.runs.twin(write).is_none()
                && self.runs.nodes(writes)[1 - write.side].is_binding()
        })
    }

    /// One side has found a binding of which nothing is known, but with just the value that the other side's would have.
    fn writes_behind_a_copy(&self, readings: Both) -> Option<Both> {
        let runs = self.runs;
        let mut writes = Lone::each_of(readings).into_iter().filter_map(|reading| {
            let theirs = runs.nodes(readings)[1 - reading.side].variable()?;
            runs.with_twin(reading.at(runs[reading].variable()?.write.filter(|_| theirs.binder == Span::default())?))
        });
        writes.find(|&writes| runs.marks(writes) == runs.marks(readings))
    }

    /// An element may have its value from the making of its whole array.
    fn follow_write(&mut self, writes: Both, readings: Both, trail: Trail) {
        let is_whole = self.runs.marks(writes) != self.runs.marks(readings);
        self.ask(
            Question::Value(writes),
            Trail { focus: self.runs.marks(readings).filter(|_| is_whole).or(trail.focus), ..trail },
        );
    }

    /// An assignment in a doze goes unseen, and leaves the last one that was seen to look as if it were the last.
    fn are_up_to_date(&self, writes: Both, readings: Both) -> bool {
        Lone::each_of(writes).into_iter().all(|write| {
            let reading = write.at(readings[write.side]);
            let is_element = self.runs[reading].variable().is_some_and(|found| found.index.is_some());
            let has_dozed = self.runs.records[write.side].first_gap.is_some_and(|gap| gap < reading.node);
            !has_dozed
                || self.runs.mark(write) == self.runs.mark(reading)
                || (is_element && !self.runs[write].is_assignment())
        })
    }

    /// Deals with a whole array, which is read just after its elements.
    fn elements_differ(&mut self, readings: Both, trail: Trail) -> bool {
        let (runs, reading) = (self.runs, Lone { side: 0, node: readings[0] });
        let is_element =
            |lone: &Lone| runs[*lone].kind == EventKind::Element && runs[reading].kind != EventKind::Element;
        let elements =
            runs.earlier_siblings(reading).take_while(is_element).filter_map(|element| runs.with_twin(element));
        let mut differing =
            Vec::from_iter(elements.filter(|&both| runs.marks(both).is_some_and(|[first, second]| first != second)));
        if differing.iter().any(|&both| runs.marks(both) == trail.focus) {
            differing.retain(|&both| runs.marks(both) == trail.focus);
        }
        differing.iter().for_each(|&both| self.ask(Question::Value(both), trail));
        !differing.is_empty()
    }

    /// On one side there is no binding. What makes it on the other may have been left out, put off or sent elsewhere.
    fn is_missing(&mut self, readings: Both, trail: Trail) {
        let runs = self.runs;
        let making =
            Lone::each_of(readings).into_iter().find_map(|reading| Some(reading.at(runs[reading].variable()?.write?)));
        match making.filter(|&making| !runs[making].is_binding()).map(|making| (making, runs.with_twin(making))) {
            Some((making, None)) if runs[making].kind != EventKind::Initialise && self.is_global(making) => {
                self.ask(Question::Only(making), trail)
            }
            Some((_, Some(makings))) if self.are_reordered(makings, readings, trail) => {}
            Some((making, Some(makings)))
                if runs[making].is_assignment() && self.is_global(making) && self.are_misdirected(makings) =>
            {
                self.find(Root::Assignment(makings), trail);
            }
            _ => self.find(Root::Lookup(readings), trail),
        }
    }

    /// Whether the variable that it writes was made by a definition or an assignment, and so by no frame.
    fn is_global(&self, write: Lone) -> bool {
        let (record, binding) =
            (&self.runs.records[write.side], self.runs[write].variable().map(|found| found.binding));
        record.nodes[..=write.node]
            .iter()
            .rfind(|node| Some(node.moment) == binding)
            .is_some_and(|making| !making.is_binding())
    }

    fn are_misdirected(&self, writes: Both) -> bool {
        self.variables(writes).is_some_and(|[first, second]| first.binding != second.binding)
    }

    fn writes_differ(&mut self, writes: Both, readings: Both, trail: Trail) {
        let (runs, known) = (self.runs, self.pending.len() + self.findings.len());
        let trail = Trail { focus: None, ..trail };
        for write in Lone::each_of(writes).into_iter().filter(|&write| !runs[write].is_binding()) {
            let theirs = writes[1 - write.side];
            match runs.twin(write).map(|twin| (twin, write.with(twin.node))) {
                None => self.ask(Question::Only(write), trail),
                Some((_, both)) if self.are_misdirected(both) => self.is_misdirected(both, trail),
                Some((twin, both)) if twin.node > readings[twin.side] => _ = self.are_reordered(both, readings, trail),
                Some((twin, both)) => {
                    let later = runs.with_twin(twin.at(theirs)).filter(|later| later[write.side] < write.node);
                    later.into_iter().for_each(|later| _ = self.are_reordered(both, later, trail));
                }
            }
        }
        if self.pending.len() + self.findings.len() == known {
            self.give_up(Lone { side: 0, node: readings[0] });
        }
    }

    fn is_misdirected(&mut self, assignments: Both, trail: Trail) {
        let is_unsure = self.variables(assignments).is_some_and(|[first, second]| {
            first.binder == second.binder && (first.is_unwatched || second.is_unwatched)
        });
        if is_unsure {
            self.give_up(Lone { side: 0, node: assignments[0] });
        } else if !self.is_sent_elsewhere(assignments, trail) {
            self.find(Root::Assignment(assignments), trail);
        }
    }

    /// The name finds two bindings. That may be beside the point, or not the first thing to go astray.
    fn is_explained_by_writes(&mut self, writes: Both, readings: Both, trail: Trail) -> bool {
        let runs = self.runs;
        let is_one_name = self.variables(readings).is_some_and(|[first, second]| first.binder == second.binder);
        for write in Lone::each_of(writes) {
            let Some((twin, both)) = runs.twin(write).zip(runs.with_twin(write)) else { continue };
            let is_alias = runs[twin].kind == EventKind::Alias && runs[write].kind == EventKind::Bind;
            let operand = runs.earlier_siblings(runs.parent(write)).find(|&operand| {
                runs[operand].is_passed() && runs.twin(operand).is_none() && runs.mark(operand) == runs.mark(write)
            });
            match operand {
                _ if is_alias && runs.marks(both) == runs.marks(readings) => self.ask(Question::Value(both), trail),
                Some(operand) if is_alias && self.suspends[twin.side] => {
                    self.find(Root::Operand(operand, Timing::Later), trail)
                }
                _ if is_one_name && runs[write].is_assignment() && self.are_misdirected(both) => {
                    self.is_misdirected(both, trail)
                }
                _ => continue,
            }
            return true;
        }
        // One side may bind where the other assigns, as a loop does.
        let [first, second] = Lone::each_of(writes).map(|write| {
            let near = runs.earlier_siblings(write).take(8).filter_map(|before| runs.common_source(before));
            Vec::from_iter(near.filter(|&source| runs.marks(source) == runs.marks(readings)))
        });
        let source = first.into_iter().find(|source| is_one_name && second.contains(source));
        source.map(|source| self.ask(Question::Value(source), trail)).is_some()
    }

    /// Deals with two uses of a name that reach two variables because an index, an operand or a closure differs.
    fn is_sent_elsewhere(&mut self, uses: Both, trail: Trail) -> bool {
        let (runs, Some([first, second])) = (self.runs, self.variables(uses)) else { return false };
        let trail = Trail { focus: None, ..trail };
        let here = Lone { side: 0, node: uses[0] };
        if first.index != second.index && first.binder == second.binder {
            let is_inside =
                |lone: &Lone| runs[here].span.contains(runs[*lone].span) && runs[*lone].expression().is_some();
            let indices =
                runs.earlier_siblings(here).take(8).filter(is_inside).filter_map(|index| runs.with_twin(index));
            if let Some(index) =
                indices.take(1).find(|&index| runs.marks(index).is_some_and(|[first, second]| first != second))
            {
                self.ask(Question::Value(index), trail);
                return true;
            }
        }
        if let Some(operands) = self.places_passed(uses) {
            if !self.is_sent_elsewhere(operands, trail) {
                self.find(Root::Lookup(operands), Trail { parameter: None, ..trail });
            }
            return true;
        }
        first.binder == second.binder && first.index == second.index && self.closures_differ(here, trail)
    }

    /// If the name stands for its operand on both sides, the lookups by which that operand found two places.
    fn places_passed(&self, uses: Both) -> Option<Both> {
        let runs = self.runs;
        let [first, second] = Lone::each_of(uses).map(|lone| {
            let found = runs[lone].variable()?;
            let own = lone
                .at(found.own_write.map(|own| if runs[lone].kind == EventKind::CopyBack { lone.node } else { own })?);
            let forcing = runs.earlier_siblings(lone).take(4).find(|&before| runs[before].is_forcing());
            let put_off = forcing.filter(|_| matches!(runs[own].value, Term::Suspended(_)));
            let operands = Vec::from_iter(put_off.map_or_else(
                || runs.earlier_siblings(runs.parent(own)).collect::<Vec<Lone>>(),
                |forcing| runs.children(forcing).collect(),
            ));
            let lookups = operands
                .into_iter()
                .filter(|&operand| runs[operand].is_passed())
                .filter_map(|operand| runs[operand].last);
            let leads_there = |lookup: &Lone| {
                runs[*lookup].variable().is_some_and(|theirs| {
                    theirs.binding == found.binding
                        || (theirs.index.is_none() && found.index.is_some() && theirs.binder == found.binder)
                })
            };
            lookups.map(|lookup| lone.at(lookup)).find(leads_there)
        });
        Some([first?.node, second?.node]).filter(|&operands| runs.are_twins(operands) && self.are_misdirected(operands))
    }

    /// Two closures of one text have the same events inside, but each its own variables.
    fn closures_differ(&mut self, inside: Lone, trail: Trail) -> bool {
        let runs = self.runs;
        let activation = runs.lineage(inside).find(|&around| runs[around].is_activation());
        let Some(calls) = activation.and_then(|activation| runs.with_twin(runs.parent(activation))) else {
            return false;
        };
        let is_two_of_a_kind = |&input: &Both| {
            let terms = Lone::each_of(input).map(|lone| runs.records[lone.side].objects.settled(runs[lone].value));
            matches!(terms, [Term::Procedure { code, making }, Term::Procedure { code: theirs, making: other }]
                if code == theirs && making != other && making != 0 && other != 0)
        };
        let operator = self
            .inputs(calls)
            .into_iter()
            .filter(|&input| !runs.nodes(input)[0].is_activation())
            .find(is_two_of_a_kind);
        operator.map(|operator| self.ask(Question::Value(operator), trail)).is_some()
    }

    pub(super) fn copying_back_differs(&mut self, copyings: Both, trail: Trail) {
        let own = self.variables(copyings).and_then(|[first, second]| first.own_write.zip(second.own_write));
        let trail = Trail { reading: Some(copyings), ..trail };
        match own.map(Both::from) {
            Some(writes) if self.runs.are_twins(writes) => self.ask(Question::Value(writes), trail),
            Some(writes) => self.writes_differ(writes, copyings, trail),
            None => self.find(
                Root::Passing(Lone { side: 0, node: copyings[0] }),
                Trail { doubt: trail.doubt.max(Doubt::OneOfSeveral), ..trail },
            ),
        }
    }
}
