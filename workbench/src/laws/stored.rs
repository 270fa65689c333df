//! A stored value that has been altered, and given a new checksum, may be wrong but must make nothing panic.

use std::sync::Arc;

use fastrand::Rng;
use funarg_shared::tools::{Archive, archived};

use super::fuzz::{Case, small_job};
use super::{member, scale};
use crate::store::Store;

/// Has the same text under every name.
#[derive(Debug)]
struct OneValue(String);

impl Archive for OneValue {
    fn fetch(&self, _: &str) -> Result<Option<String>, String> {
        Ok(Some(self.0.clone()))
    }

    fn replace(&self, _: &str, _: Option<&str>, _: &str) -> Result<bool, String> {
        Ok(true)
    }
}

#[test]
fn an_altered_value_is_fetched_or_refused() {
    let whole = include_str!("../../../tests/stored/store-1/values.store");
    let store = Store::read(whole).unwrap();
    let uses = [("all", "fluid", "((persistent x))"), ("primes", "lazy", "(nth 30 (persistent x))")];
    let mut refused = 0;
    for seed in 0..600 * scale() {
        let mut random = Rng::with_seed(seed);
        let (name, discipline, program) = uses[random.usize(..uses.len())];
        let mut words = Vec::from_iter(store.0[name].split_inclusive([' ', '\n']).map(str::to_owned));
        for _ in 0..random.usize(1..3) {
            let [place, other] = [(); 2].map(|()| random.usize(..words.len()));
            let end = words[place].pop().unwrap_or(' ');
            words[place] = if seed % 8 == 0 { String::new() } else { format!("{}{end}", words[other].trim_end()) };
        }
        let text = words.concat();
        let (_case, mut job) = (Case(&text), small_job("program", program));
        job.options = archived(&job.options, Arc::new(OneValue(text.clone())));
        refused += u64::from(job.run(&member(discipline)).results[0].error().is_some());
        assert!(Store::read(&whole.replace(&store.0[name], &text)).is_err() || text == store.0[name]);
    }
    assert!((100 * scale()..600 * scale()).contains(&refused), "{refused}");
}
