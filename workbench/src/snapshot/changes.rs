//! How a program's behaviour differs from its snapshot.

use serde::Serialize;
use similar::{Algorithm, DiffTag};

use super::{Behaviour, Entry, Snapshot};

/// One form, for the interpreters under which it changed in one way. An empty side means that it is new, or gone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Change {
    pub(crate) form: String,
    pub(crate) interpreters: Vec<String>,
    pub(crate) old: Vec<String>,
    pub(crate) new: Vec<String>,
}

impl Entry {
    fn lines_for(&self, interpreter: &str) -> Vec<String> {
        let group = self.groups.iter().find(|(names, _)| names.iter().any(|name| name == interpreter));
        group.map(|(_, behaviour)| Behaviour::lines(behaviour)).unwrap_or_default()
    }
}

impl Snapshot {
    pub(crate) fn accepters(&self) -> impl Iterator<Item = &str> {
        self.interpreters.iter().map(String::as_str).filter(|name| self.rejection(name).is_none())
    }

    fn rejection(&self, interpreter: &str) -> Option<&str> {
        self.rejections.iter().find(|(name, _)| name == interpreter).map(|(_, kind)| kind.as_str())
    }

    /// From this snapshot to the `new` one, under the interpreters that both have.
    pub(crate) fn changes_to(&self, new: &Snapshot) -> Vec<Change> {
        let mut changes = Vec::new();
        let shared: Vec<&str> =
            new.interpreters.iter().filter(|name| self.interpreters.contains(name)).map(String::as_str).collect();
        let verdict = |snapshot: &Snapshot, name: &str| {
            vec![snapshot.rejection(name).map_or("accepted".to_owned(), |kind| format!("rejected as {kind}"))]
        };
        changes.extend(grouped("the whole program", &shared, |name| [verdict(self, name), verdict(new, name)]));

        let running: Vec<&str> =
            shared.into_iter().filter(|name| self.rejection(name).or(new.rejection(name)).is_none()).collect();
        let [old_forms, new_forms] =
            [self, new].map(|snapshot| snapshot.entries.iter().map(|entry| entry.form.as_str()).collect::<Vec<&str>>());
        for operation in similar::capture_diff_slices(Algorithm::Myers, &old_forms, &new_forms) {
            let (tag, before, after) = operation.as_tag_tuple();
            let (before, after) = (self.entries[before].iter().map(Some), new.entries[after].iter().map(Some));
            let pairs: Vec<[Option<&Entry>; 2]> = match tag {
                DiffTag::Equal => before.zip(after).map(Into::into).collect(),
                _ => before.map(|old| [old, None]).chain(after.map(|new| [None, new])).collect(),
            };
            for pair in pairs {
                let form = pair.iter().flatten().map(|entry| entry.form.as_str()).next().unwrap_or_default();
                changes.extend(grouped(form, &running, |name| {
                    pair.map(|entry| entry.map(|entry| entry.lines_for(name)).unwrap_or_default())
                }));
            }
        }
        changes
    }
}

fn grouped(form: &str, interpreters: &[&str], old_and_new: impl Fn(&str) -> [Vec<String>; 2]) -> Vec<Change> {
    let mut changes: Vec<Change> = Vec::new();
    for &name in interpreters {
        let [old, new] = old_and_new(name);
        match changes.iter_mut().find(|change| change.old == old && change.new == new) {
            _ if old == new => {}
            Some(change) => change.interpreters.push(name.to_owned()),
            None => changes.push(Change { form: form.to_owned(), interpreters: vec![name.to_owned()], old, new }),
        }
    }
    changes
}
