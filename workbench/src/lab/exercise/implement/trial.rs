//! The programs on which a student's interpreter is tried, and what passing them is worth.

use std::sync::OnceLock;

use fastrand::Rng;
use funarg_shared::Options;

use crate::family::Member;
use crate::lab::exercise::share;
use crate::run::{Run, Runner};
use crate::search::dice::Dice;
use crate::search::generate::{Ingredient, common_ingredients, program, program_numbered_after};

/// How many programs of each sort the trials are drawn from.
const POOL: usize = 60;
const MOST_GENERATED: u64 = 10_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    /// Generated, and the starter gets it wrong. Only these earn anything.
    Telling,
    /// Generated, and the starter gets it right.
    Common,
    Given,
}

pub(crate) struct Trial {
    pub program: String,
    /// The target's run, which has no error in it.
    pub wanted: Run,
    sort: Sort,
}

impl Trial {
    pub fn is_given(&self) -> bool {
        self.sort == Sort::Given
    }
}

pub(crate) struct Trials {
    pub target: Member,
    /// What the student starts from.
    baseline: Option<Member>,
    ingredients: Vec<Ingredient>,
    given: Vec<String>,
    options: Options,
    /// The seeds of the telling programs, and of the common ones.
    pool: OnceLock<[Vec<u64>; 2]>,
}

impl Trials {
    pub fn new(
        target: Member,
        baseline: Option<Member>,
        uses: Option<Vec<Ingredient>>,
        given: Vec<String>,
        options: &Options,
    ) -> Result<Trials, String> {
        let usual = [Ingredient::Numbers, Ingredient::Lambda, Ingredient::Let, Ingredient::TopLevelVariables];
        let mut ingredients = common_ingredients(&mut [Runner::small(&target)]);
        ingredients.retain(|ingredient| uses.as_deref().unwrap_or(&usual).contains(ingredient));
        if uses.is_some_and(|uses| uses.iter().any(|wanted| !ingredients.contains(wanted))) {
            return Err(format!("`uses` has something that `{}` lacks", target.name()));
        }
        if given.iter().any(|program| Runner::new(&target, options).run(program).has_errors()) {
            return Err(format!("one of its `programs` has an error under `{}`", target.name()));
        }
        Ok(Trials { target, baseline, ingredients, given, options: options.clone(), pool: OnceLock::new() })
    }

    /// The lab's own programs may take more steps than generated ones.
    pub fn runner_for_given<'a>(&self, member: &'a Member) -> Runner<'a> {
        Runner::new(member, &self.options)
    }

    /// The target's run of a generated program, unless that has an error, and which sort it is.
    fn trial(&self, program: String, target: &mut Runner<'_>, baseline: &mut Option<Runner<'_>>) -> Option<Trial> {
        let wanted = Some(target.run(&program)).filter(|wanted| !wanted.has_errors())?;
        // A command shows only its last answer, so that is where the difference must be.
        let last = baseline.as_mut().and_then(|baseline| baseline.run(&program).results.pop());
        let is_common = last.zip(wanted.results.last()).is_some_and(|(got, wanted)| got.agrees_with(wanted));
        Some(Trial { program, wanted, sort: if is_common { Sort::Common } else { Sort::Telling } })
    }

    fn runners(&self) -> (Runner<'_>, Option<Runner<'_>>) {
        (Runner::small(&self.target), self.baseline.as_ref().map(Runner::small))
    }

    /// Telling programs can be rare, so they are searched for once, and not for each answer.
    fn pool(&self) -> &[Vec<u64>; 2] {
        self.pool.get_or_init(|| {
            let ((mut target, mut baseline), mut pool) = (self.runners(), [Vec::new(), Vec::new()]);
            for seed in 0..MOST_GENERATED {
                match self.trial(program(seed, &self.ingredients), &mut target, &mut baseline) {
                    _ if pool[Sort::Telling as usize].len() == POOL => break,
                    Some(trial) if pool[trial.sort as usize].len() < POOL => pool[trial.sort as usize].push(seed),
                    _ => {}
                }
            }
            pool
        })
    }

    /// Up to `count` programs of each generated sort, each with new constants, and then the given ones.
    fn draw(&self, seed: u64, count: usize) -> Vec<Trial> {
        let ((mut target, mut baseline), mut random, mut trials) = (self.runners(), Rng::with_seed(seed), Vec::new());
        for sort in [Sort::Telling, Sort::Common] {
            let seeds = random.shuffled(self.pool()[sort as usize].clone());
            let programs =
                seeds.into_iter().map(|seed| program_numbered_after(random.within(0..900), seed, &self.ingredients));
            let drawn = programs.filter_map(|program| self.trial(program, &mut target, &mut baseline));
            trials.extend(drawn.filter(|trial| trial.sort == sort).take(count));
        }
        for program in &self.given {
            let wanted = self.runner_for_given(&self.target).run(program);
            trials.push(Trial { program: program.clone(), wanted, sort: Sort::Given });
        }
        trials
    }

    /// The share of the points that is earned, and the trials that were failed.
    ///
    /// `seed` is to come from the answer itself, so that no answer can hold a table of its own trials.
    pub fn conduct(
        &self,
        seed: u64,
        count: usize,
        mut passes: impl FnMut(&Trial) -> Result<bool, String>,
    ) -> Result<(f64, Vec<Trial>), String> {
        let trials = self.draw(seed, count);
        let telling = trials.iter().filter(|trial| trial.sort == Sort::Telling).count();
        if telling == 0 {
            return Err("no generated program tells the target from the starter, so this cannot be marked".to_owned());
        }
        let (others, mut failed) = (trials.len() - telling, Vec::new());
        for trial in trials {
            if !passes(&trial)? {
                failed.push(trial);
            }
        }
        let missed = failed.iter().filter(|trial| trial.sort == Sort::Telling).count();
        Ok((share(telling - missed, telling) * share(others - (failed.len() - missed), others), failed))
    }

    pub fn shortage(&self, count: usize) -> Option<String> {
        let found = self.draw(0, count).iter().filter(|trial| trial.sort == Sort::Telling).count();
        (found < count).then(|| {
            format!("too few generated programs tell `{}` from the starter; add to `uses`", self.target.name())
        })
    }
}
