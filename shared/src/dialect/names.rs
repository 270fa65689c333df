//! A long list of names, which is indexed when it is first searched.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

/// A name that starts or ends with `…` stands for any more letters there.
#[derive(Debug)]
pub(crate) struct Names {
    text: &'static str,
    /// The whole names, and the others.
    index: OnceLock<(FxHashSet<&'static str>, Vec<&'static str>)>,
}

impl Names {
    /// `text` has blanks between them.
    pub const fn new(text: &'static str) -> Names {
        Names { text, index: OnceLock::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn contains(&self, name: &str) -> bool {
        let (whole, patterns) = self.index.get_or_init(|| {
            let (patterns, whole): (Vec<&str>, Vec<&str>) =
                self.text.split_ascii_whitespace().partition(|name| !name.is_ascii());
            (whole.into_iter().collect(), patterns)
        });
        whole.contains(name)
            || patterns.iter().any(|pattern| match pattern.strip_prefix('…') {
                Some(end) => name.ends_with(end),
                None => name.starts_with(pattern.trim_end_matches('…')),
            })
    }
}
