//! Damaged Scheme, Common Lisp and Emacs Lisp, each with the names of its own library.

use fastrand::Rng;
use funarg_interpreters::Fluid;
use funarg_shared::Dialect;
use funarg_shared::tools::glossary_in;

use super::fuzz::{Case, assert_sound, damaged, small_job};
use super::scale;
use crate::dialects::ladder_for;
use crate::run::Job;

macro_rules! texts {
    ($($file:literal)*) => { &[$(include_str!(concat!("../../../tests/dialects/", $file))),*] };
}

const SAMPLES: [(&str, &[&str]); 3] = [
    ("scheme", texts!("books.scm" "containers.scm" "forms.scm" "lists.scm" "numbers.scm" "strings.scm")),
    ("common-lisp", texts!("containers.cl" "forms.cl" "lists.cl" "numbers.cl" "sequences.cl" "strings.cl")),
    ("elisp", texts!("forms.el" "lists.el" "strings.el")),
];

#[test]
fn a_damaged_program_runs_or_gets_a_located_error_in_every_dialect() {
    for (name, texts) in SAMPLES {
        let dialect = Dialect::named(name).unwrap();
        let words = Vec::from_iter(glossary_in(&Fluid, dialect).into_iter().map(|(name, _)| name.to_owned()));
        let cases = Vec::from_iter(texts.iter().flat_map(|text| text.split_inclusive("\n;=>")));
        let mut accepted = 0;
        for seed in 0..100 * scale() {
            let mut random = Rng::with_seed(seed);
            // Its first line is the answer to the case before it.
            let forms = cases[random.usize(..cases.len())].split_once('\n').map_or("", |(_, forms)| forms);
            let text = damaged(forms, &words, &mut random);
            let (_case, job) = (Case(&text), small_job("damaged", &text));
            let job = Job { sources: job.sources.in_dialect(dialect), ..job };
            let runs = Vec::from_iter(ladder_for(&job.sources).iter().map(|member| job.run(member)));
            assert_sound(&runs, &job.sources);
            accepted += u64::from(!runs[0].results.is_empty());
        }
        assert!(accepted > 40 * scale(), "only {accepted} in {name} get past the reader");
    }
}
