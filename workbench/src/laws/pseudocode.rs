//! Damaged pseudocode is refused with a place, or else runs, and means what its layout does.

use fastrand::Rng;
use funarg_notations::pseudocode::{Program, tokens_and_comments};
use funarg_shared::{Collector, Dialect};

use super::fuzz::{Case, assert_sound, damaged_among, small_job};
use super::scale;
use crate::compare::Grid;
use crate::explain;
use crate::family::{Family, Member};
use crate::run::{Job, Run};

/// The styles that the corpus lacks.
const STYLES: [&str; 6] = [
    include_str!("../../../tests/pseudocode/ada-blocks.pseudo"),
    include_str!("../../../tests/pseudocode/declared-modes.pseudo"),
    include_str!("../../../tests/pseudocode/javascript.pseudo"),
    include_str!("../../../tests/pseudocode/no-printing.pseudo"),
    include_str!("../../../tests/pseudocode/numbered-listing.pseudo"),
    include_str!("../../../tests/pseudocode/recursion-and-closures.pseudo"),
];

const WORDS: &str = "( ) { } [ ] ; , . : := = == < + - * / % ++ -- & ? .. \" ' // /* (* # ← ≤ – \n \r \t 漢 \u{1b} 0 1 2 -1 0.5 \
    99999999999999999999 begin end if then else while do for to in repeat until break continue return var int static \
    array of procedure function def global ref out name print cout << not and true #define";

fn job_of(text: &str) -> Job {
    let job = small_job("damaged.pseudo", text);
    Job { sources: job.sources.in_dialect(Dialect::PSEUDOCODE), ..job }
}

fn assert_does_the_same(run: &Run, job: &Job, member: &Member) {
    let (first, again) = (&run.results[0], job.run(member));
    let is_same = again.results.first().is_some_and(|again| first.is_cut_short() || again.agrees_with(first));
    assert!(is_same, "under {}, as\n{}", member.name(), job.sources.files()[0].text());
}

#[test]
fn damaged_pseudocode_runs_or_gets_a_located_error_under_every_combination() {
    let corpus = funarg_corpus::examples().into_iter().filter(|example| example.group == "pseudocode");
    let (texts, family) = (Vec::from_iter(corpus.map(|example| example.text).chain(STYLES)), Family::combinations());
    let mut accepted = 0;
    for seed in 0..400 * scale() {
        let mut random = Rng::with_seed(seed);
        let text = damaged_among(texts[random.usize(..texts.len())], tokens_and_comments, WORDS, &mut random);
        let (_case, mut job) = (Case(&text), job_of(&text));
        let runs = Vec::from_iter(family.iter().map(|member| job.run(member)));
        assert_sound(&runs, &job.sources);
        if runs[0].rejected.is_some() {
            continue;
        }
        accepted += 1;
        Grid::of(&runs).unwrap().render(&job.sources, 50, &job.notes(&runs), |_| None);

        let pair = [(); 2].map(|()| random.usize(..family.len()));
        explain::explain(&job, pair.map(|index| &family[index]), pair.map(|index| &runs[index]), explain::in_turn);
        let layout = job_of(&Program::read(&job.sources).unwrap().laid_out());
        job.options.stress = true;
        job.options.collector = [Collector::MarkSweep, Collector::Refcount][random.usize(..2)];
        assert_does_the_same(&runs[pair[0]], &layout, &family[pair[0]]);
        assert_does_the_same(&runs[pair[1]], &job, &family[pair[1]]);
    }
    assert!(accepted > 100 * scale(), "too few get past the parser to try the machine");
}
