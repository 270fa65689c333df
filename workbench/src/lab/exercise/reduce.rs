//! Reduce a term of the lambda calculus by one order, and write each step down.
//!
//! Each β step of the true reduction is worth the same. A line earns it if it holds and starts from that step's term, so a
//! slip costs only the steps that it spoils, and nothing is gained by steps on some other term.

use funarg_notations::calculus::{Chain, Checker, Claims, Link, Order, Reduction, Relation, Term};
use funarg_shared::{Options, Sources};
use serde::Deserialize;

use super::{Attempt, Marked, Materials, Task, share, without_flag};
use crate::calculus::orders_named;
use crate::view::text::{counted, line_of, located, one_line};

/// Nobody should be asked to write out more.
const MOST_STEPS: usize = 100;
/// Room for some `=d>` and `=a>` beside each of those.
const MOST_LINES: usize = 5 * MOST_STEPS;
/// After so many wrong lines, the rest are not read.
const MOST_WRONG: usize = 10;
/// Enough for terms of some thousands of characters.
const MAX_MEMORY: usize = 256 << 10;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Described {
    term: String,
    order: Option<String>,
    definitions: Option<String>,
    steps: Option<usize>,
}

/// It keeps only text, since terms cannot be shared between threads.
pub(crate) struct Reduce {
    /// The definitions, and a chain with only its first term.
    question: String,
    order: Order,
    /// Only so many steps are wanted.
    steps: Option<usize>,
    options: Options,
}

pub(crate) fn prepare(
    Described { term, order, definitions, steps }: Described,
    materials: &Materials<'_>,
) -> Result<Reduce, String> {
    let order = match orders_named(order.as_deref().unwrap_or("normal"))?[..] {
        [order] if order != Order::Need => order,
        _ => return Err("`order` must be one order, and not `need`, whose sharing cannot be written down".to_owned()),
    };
    let definitions =
        definitions.map(|path| materials.given(&path)).transpose()?.map(|text| format!("{}\n\n", text.trim_end()));
    let keyword = if steps.is_none() && order.goal() == Order::Normal.goal() { "eval" } else { "conf" };
    let question = format!("{}{keyword} answer :\n  {}\n", definitions.unwrap_or_default(), term.trim());
    let mut options = materials.options.clone();
    options.max_memory = MAX_MEMORY;
    let exercise = Reduce { question, order, steps, options };
    exercise.true_terms().map(|_| exercise)
}

/// The chains of a text, with a checker that has its definitions.
fn read<'a>(sources: &Sources, options: &'a Options) -> Result<(Vec<Chain>, Checker<'a>), String> {
    let (claims, mut checker) =
        (Claims::read(sources.files()).map_err(|error| located(&error, sources))?, Checker::new(options));
    let defined = claims.definitions.iter().try_for_each(|definition| checker.define(definition));
    defined.map_err(|flaw| format!("a definition is wrong: on {}, {}", line_of(sources, flaw.place), flaw.message))?;
    Ok((claims.chains, checker))
}

impl Reduce {
    /// The term before each step that is wanted.
    fn true_terms(&self) -> Result<Vec<Term>, String> {
        let (chains, mut checker) = read(&Sources::of("the definitions and the term", &self.question), &self.options)?;
        let [Chain { start, place, links, .. }] = &chains[..] else {
            return Err("`definitions` may have only `let`".to_owned());
        };
        let start = checker.written_out(start, *place).map_err(|flaw| flaw.message)?;
        let (mut terms, wanted) = (Vec::new(), self.steps.unwrap_or(usize::MAX).min(MOST_STEPS + 1));
        while terms.len() < wanted {
            // A reduction of its own for each step, since a loop is no fault where only some steps are wanted.
            let term = terms.last().map_or(&start, |(_, after)| after);
            let Some(step) = Reduction::new(term, self.order.into(), &self.options).next() else { break };
            terms.push(
                step.map(|step| (step.before, step.after)).map_err(|_| "its terms grow too large to write down")?,
            );
        }
        match terms.len() {
            _ if !links.is_empty() => Err("`term` must be only a term".to_owned()),
            0 => Err(format!("{} order takes no step in its `term`", self.order.name())),
            count if count > MOST_STEPS => {
                Err(format!("its `term` takes more than {MOST_STEPS} steps; `steps` asks for only the first few"))
            }
            count if self.steps.is_some_and(|wanted| wanted > count) => {
                Err(format!("its `term` takes only {}", counted(count, "step")))
            }
            _ => Ok(terms.into_iter().map(|(before, _)| before).collect()),
        }
    }

    fn goal(&self) -> String {
        self.steps.map_or_else(
            || format!("as far as {}", self.order.goal()),
            |steps| format!("for {}", counted(steps, "β step")),
        )
    }

    /// Whether `link` is a β step, or else what is wrong with it.
    fn judge(&self, link: &Link, checker: &mut Checker<'_>) -> Result<bool, String> {
        if link.is_backward || !matches!(link.relation, Relation::Alpha | Relation::Definition | Relation::Step(_)) {
            return Err("here each line must be one step, `=b>`, `=a>` or `=d>`".to_owned());
        }
        checker.link(link, Some(self.order)).map_err(|flaw| without_flag(&flaw.message))?;
        Ok(matches!(link.relation, Relation::Step(_)))
    }
}

impl Task for Reduce {
    fn file(&self, exercise: &str) -> String {
        format!("{exercise}.lc")
    }

    fn starter(&self) -> String {
        format!(
            "-- Reduce the term by {} order, {}. Write a line for each step:\n\
             --   =b> TERM   one β step\n\
             --   =a> TERM   the same term, with other names for bound variables\n\
             --   =d> TERM   the same term, with definitions written out or put back\n\n{}",
            self.order.name(),
            self.goal(),
            self.question
        )
    }

    fn mark(&self, attempt: &Attempt<'_>) -> Result<Marked, String> {
        let (truth, sources) = (self.true_terms()?, Sources::of(attempt.file, &attempt.text()?));
        let (chains, mut checker) = read(&sources, &self.options)?;
        let mut is_term = |written: &Term, wanted: &Term| {
            checker.written_out(written, Default::default()).is_ok_and(|term| term.is_like(wanted))
        };
        let links = match &Vec::from_iter(chains.iter().filter(|chain| is_term(&chain.start, &truth[0])))[..] {
            [] => {
                return Err(
                    "no reduction starts from the term that is asked for; keep that, and its definitions".to_owned()
                );
            }
            [only] if only.links.is_empty() => return Err("no step is written".to_owned()),
            [only] if only.links.len() <= MOST_LINES => &only.links,
            [_] => return Err(format!("the reduction has more than {MOST_LINES} lines")),
            _ => return Err("several reductions start from the term; hand in one".to_owned()),
        };
        let (mut marked, mut earned, mut next) = (Marked::full(), 0, 0);
        for link in links {
            match self.judge(link, &mut checker) {
                Ok(is_beta) => {
                    let from = checker.written_out(&link.from, link.span).ok().filter(|_| is_beta);
                    if let Some(skipped) =
                        from.and_then(|from| truth[next..].iter().position(|term| term.is_like(&from)))
                    {
                        (earned, next) = (earned + 1, next + skipped + 1);
                    }
                }
                Err(fault) => {
                    marked.remarks.push(format!("{}: {fault}", line_of(&sources, link.span)));
                    marked.mistakes.push(one_line(&fault, 100));
                }
            }
            if marked.mistakes.len() == MOST_WRONG {
                break;
            }
        }
        marked.share = share(earned, truth.len().max(earned + marked.mistakes.len()));
        if earned < truth.len() {
            marked.mistakes.extend(marked.mistakes.is_empty().then(|| "the reduction stops too soon".to_owned()));
            marked.remarks.push(format!(
                "it has {earned} of the {} by {} order, {}",
                counted(truth.len(), "β step"),
                self.order.name(),
                self.goal()
            ));
        }
        Ok(marked)
    }
}
