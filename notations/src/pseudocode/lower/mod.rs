//! A tree to core forms.

mod blocks;
mod expressions;
mod names;
mod printing;
mod statements;
mod variables;

use funarg_shared::tools::{Builder, BuiltForm, Term, Verb, Waypoint};
use funarg_shared::{Error, Name, Sources, Span};
use names::Names;

use super::program::Program;
use super::tree::{ExprKind, Facts, Operator, Procedure, Statement, StatementKind};
use super::walk::{Part, Procedures, parts_of};

type Lowered<T = Term> = Result<T, Error>;

/// How a point on which courses disagree is taken. All but the first are run only to learn whether the choice mattered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reading {
    /// As the manual has it.
    #[default]
    Usual,
    /// A procedure that assigns a name which is declared nowhere gets a variable of its own.
    UndeclaredIsLocal,
    /// A variable is meant by every procedure of its block, wherever it is declared there.
    DeclaredThroughout,
    /// `/` does not truncate.
    DividesReally,
    /// A parameter that is declared as an array is passed by reference.
    ArraysAreShared,
}

/// A procedure that is being lowered.
struct Activity<'t> {
    procedure: &'t Procedure,
    result: Name,
    exit: Waypoint,
}

struct Lowering<'t, 'b, 'd> {
    builder: &'b mut Builder<'d>,
    program: &'t Program,
    facts: &'t Facts,
    sources: &'t Sources,
    reading: Reading,
    names: Names<'t>,
    /// From the outside in.
    activities: Vec<Activity<'t>>,
    /// Where `continue` and `break` go.
    loop_ends: Option<[Waypoint; 2]>,
    end: Waypoint,
    /// For a program that prints nothing, holds the list of `main`'s variables.
    shown: Option<Name>,
}

impl Program {
    /// The one core form that the program comes to. `sources` are what it has been read from.
    pub fn lower(&self, builder: &mut Builder<'_>, sources: &Sources, reading: Reading) -> Lowered<Vec<BuiltForm>> {
        let (end, shown) = (builder.waypoint(), (!self.facts.prints).then(|| builder.temporary()));
        let (names, activities) = (Names::default(), Vec::new());
        let program = Lowering {
            builder,
            program: self,
            facts: &self.facts,
            sources,
            reading,
            names,
            activities,
            loop_ends: None,
            end,
            shown,
        }
        .whole()?;
        Ok(vec![builder.whole_run(program, sources)])
    }

    /// The other readings that might give another answer.
    pub fn open_readings(&self) -> Vec<Reading> {
        let (facts, mut readings) = (&self.facts, Vec::new());
        if facts.assigned.iter().any(|name| !facts.declared.contains(facts.spelling(name))) {
            readings.push(Reading::UndeclaredIsLocal);
        }
        let (mut has_def, mut divides, mut has_inner, mut takes_arrays) = (false, false, false, false);
        for part in parts_of(&self.top_level, Procedures::Entered) {
            match part {
                Part::Expr(expr) => divides |= matches!(*expr.kind, ExprKind::Binary(Operator::Divide, ..)),
                Part::Statement(statement) if let StatementKind::Procedure(procedure) = &statement.kind => {
                    has_def |= procedure.is_def();
                    let is_procedure = |inner: &&Statement| matches!(inner.kind, StatementKind::Procedure(_));
                    let mut later = parts_of(&procedure.body, Procedures::PassedOver)
                        .filter_map(|part| if let Part::Statement(inner) = part { Some(inner) } else { None })
                        .skip_while(|inner| !is_procedure(inner));
                    has_inner |= later.any(|inner| matches!(inner.kind, StatementKind::Variable(_)));
                    takes_arrays |= procedure.parameters.iter().any(|one| one.mode.is_none() && one.of.shape.is_some());
                }
                Part::Statement(Statement { kind: StatementKind::Block(body), .. }) => {
                    has_inner |= body.iter().any(|inner| matches!(inner.kind, StatementKind::Procedure(_)));
                }
                Part::Statement(_) => {}
            }
        }
        readings.extend(has_inner.then_some(Reading::DeclaredThroughout));
        readings.extend((divides && !facts.has_real && (facts.is_pascal || has_def)).then_some(Reading::DividesReally));
        readings.extend((takes_arrays && !facts.is_pascal).then_some(Reading::ArraysAreShared));
        readings
    }
}

impl Lowering<'_, '_, '_> {
    fn whole(mut self) -> Lowered {
        let program = self.program;
        let mut statements = self.top_level(&program.top_level)?;
        if let Some(name) = program.main().filter(|_| !program.calls_main).and_then(|main| main.name.as_ref()) {
            let main = self.mention(name);
            statements.push(self.builder.call(self.builder.read(main), Vec::new(), name.span));
        }
        let (start, body) = (self.builder.waypoint(), self.builder.block(Vec::new(), statements, None));
        let run = self.builder.route(vec![(start, body), (self.end, self.builder.nothing())], Span::default());
        let Some(shown) = self.shown else { return Ok(run) };
        let showing = self.apply(Verb::ShowVariables, vec![self.builder.read(shown)], self.last_line());
        Ok(self.builder.with(shown, self.builder.nothing(), self.builder.sequence(vec![run, showing])))
    }

    fn last_line(&self) -> Span {
        let last = self.sources.files().last().map(|file| (file, file.text().trim_end()));
        last.map(|(file, text)| file.span(text.rfind('\n').map_or(0, |end| end + 1)..text.len())).unwrap_or_default()
    }

    /// Something that the program needs, but has not written as an operator.
    fn apply(&mut self, verb: Verb, operands: Vec<Term>, span: Span) -> Term {
        self.builder.apply(verb, operands, span, false)
    }

    /// What `use_it` makes of a temporary that holds `value`.
    fn holding(&mut self, value: Term, use_it: impl FnOnce(&mut Self, Name) -> Lowered) -> Lowered {
        let temporary = self.builder.temporary();
        let body = use_it(self, temporary)?;
        Ok(self.builder.with(temporary, value, body))
    }

    fn either(&self, test: Term, then: Term, otherwise: Term, span: Span) -> Term {
        self.builder.choice(vec![(test, then)], otherwise, span)
    }
}
