//! Values that outlive the run, after section 3 of Finkel's chapter.
//!
//! A value is stored as a graph, in which code is core forms. To fetch it is to make a new copy, so nothing that a program
//! does can change it. The one thing that flows back is the value of a suspension, at the moment when it gets one.

mod graph;
mod loading;
mod loading_forms;
mod saving;
mod saving_forms;
mod words;

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use graph::{FORCED, Field, Graph};
pub(crate) use loading::Fetched;
use loading::Loader;
use rustc_hash::FxHashMap;
use saving::{Saver, Saving, line};

use crate::data::{Tag, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::forms::Form;
use crate::store::Store;
use crate::translate::Language;

/// Where persistent values are kept between runs, each as a text. An error is a sentence for the user.
pub trait Archive: Debug + Send + Sync + RefUnwindSafe {
    /// The text under `name`, if there is any.
    fn fetch(&self, name: &str) -> Result<Option<String>, String>;

    /// Puts `new` under `name`, but only if what is there is `old`. Says whether it was.
    fn replace(&self, name: &str, old: Option<&str>, new: &str) -> Result<bool, String>;
}

/// Which node each part of one copy of a value is.
#[derive(Default)]
struct Likeness {
    nodes: FxHashMap<Value, usize>,
    /// By their addresses, which no others can take while something that is `held` has them.
    routines: FxHashMap<usize, usize>,
    held: Vec<Value>,
    forms: FxHashMap<*const Form, (Arc<Form>, usize)>,
}

impl Likeness {
    fn forget_from(&mut self, first: usize) {
        self.nodes.retain(|_, node| *node < first);
        self.routines.retain(|_, node| *node < first);
        self.forms.retain(|_, (_, node)| *node < first);
    }
}

struct Persistent {
    graph: Graph,
    /// What the archive has, as far as this run knows.
    text: String,
    has_advanced: bool,
}

/// A copy that has parts with no value yet.
struct Unfinished {
    name: String,
    likeness: Likeness,
    unforced: usize,
}

/// The persistent values that one run has met.
#[derive(Default)]
pub(crate) struct Persistence {
    values: FxHashMap<String, Persistent>,
    copies: slab::Slab<Unfinished>,
    /// For each suspension and each state of a promise that has no value yet, the copies that it is a part of.
    awaited: FxHashMap<Value, Vec<usize>>,
    /// How many of those are suspensions.
    pub suspensions_awaited: usize,
}

fn out_of_reach(reason: String) -> Error {
    Error::new(ErrorKind::Interrupted, reason)
}

fn damaged(name: &str) -> Error {
    out_of_reach(format!("the persistent value `{name}` is damaged"))
}

/// Saves `value` into `graph`, and also gives the parts of it that have no value yet.
fn save(
    value: Value,
    (graph, likeness): (&mut Graph, &mut Likeness),
    store: &Store,
    language: &Language,
) -> Saving<(Field, Vec<Value>)> {
    let mut saver = Saver { store, language, graph, likeness, pending: Vec::new(), unforced: Vec::new() };
    Ok((saver.save(value)?, saver.unforced))
}

impl Persistence {
    pub fn introduce(
        &mut self,
        (name, value): (&str, Value),
        store: &Store,
        language: &Language,
        archive: Option<&dyn Archive>,
    ) -> Result<()> {
        let twice = || {
            Error::new(ErrorKind::User, format!("there is already a persistent value `{name}`"))
                .with_help("a stored value never changes, so a new one needs a new name")
        };
        if self.values.contains_key(name) {
            return Err(twice());
        }
        let (interpreter, dialect) = (language.interpreter.about().name.into(), language.dialect.name.into());
        let mut graph = Graph { interpreter, dialect, root: Field::Link(0), lines: Vec::new() };
        let mut likeness = Likeness::default();
        let (root, unforced) = save(value, (&mut graph, &mut likeness), store, language).map_err(|what| {
            Error::new(ErrorKind::Type, format!("`{name}` cannot be stored, since it reaches {what}"))
        })?;
        graph.root = root;
        // The machine is about to report that.
        if store.data.heap.has_read_dangling() {
            return Ok(());
        }
        let text = archive.map(|_| graph.to_string()).unwrap_or_default();
        if !archive.map_or(Ok(true), |archive| archive.replace(name, None, &text)).map_err(out_of_reach)? {
            return Err(twice());
        }
        self.values.insert(name.to_owned(), Persistent { graph, text, has_advanced: false });
        self.await_results(name, likeness, unforced);
        Ok(())
    }

    pub fn fetch(
        &mut self,
        name: &str,
        store: &mut Store,
        language: &mut Language,
        archive: Option<&dyn Archive>,
    ) -> Result<Fetched> {
        if !self.values.contains_key(name) {
            let text = archive.map_or(Ok(None), |archive| archive.fetch(name)).map_err(out_of_reach)?;
            let text = text.ok_or_else(|| {
                let error = Error::new(ErrorKind::Unbound, format!("there is no persistent value `{name}`"));
                if archive.is_some() {
                    error
                } else {
                    error.with_help("without `--store FILE`, values last only for the run")
                }
            })?;
            let graph = Graph::read(&text).ok_or_else(|| damaged(name))?;
            self.values.insert(name.to_owned(), Persistent { graph, text, has_advanced: false });
        }
        let graph = &self.values[name].graph;
        check_origin(name, graph, language)?;
        let (objects, forms, likeness, unforced) = Default::default();
        let mut loader = Loader { store, language, graph, objects, forms, likeness, unforced };
        let fetched = loader.load().ok_or_else(|| damaged(name))?;
        let Loader { likeness, unforced, .. } = loader;
        self.await_results(name, likeness, unforced);
        Ok(fetched)
    }

    fn await_results(&mut self, name: &str, likeness: Likeness, unforced: Vec<Value>) {
        if !unforced.is_empty() {
            let copy = self.copies.insert(Unfinished { name: name.to_owned(), likeness, unforced: 0 });
            self.await_in(copy, unforced);
        }
    }

    fn await_in(&mut self, copy: usize, unforced: Vec<Value>) {
        for part in unforced {
            let copies = self.awaited.entry(part).or_default();
            self.suspensions_awaited += usize::from(copies.is_empty() && part.is(Tag::Suspension));
            self.copies[copy].unforced += 1;
            copies.push(copy);
        }
    }

    /// A suspension or the state of a promise has just got its `result`. If that cannot be stored, the part stays as it was.
    pub fn note_result(&mut self, part: Value, result: Value, store: &Store, language: &Language) {
        let Some(copies) = (!self.awaited.is_empty()).then(|| self.awaited.remove(&part)).flatten() else { return };
        self.suspensions_awaited -= usize::from(part.is(Tag::Suspension));
        for copy in copies {
            let Unfinished { name, likeness, unforced } = &mut self.copies[copy];
            *unforced -= 1;
            if let Some((stored, &node)) = self.values.get_mut(name).zip(likeness.nodes.get(&part))
                && !has_value(&stored.graph, node)
                && let Ok((field, unforced)) = save(result, (&mut stored.graph, likeness), store, language)
            {
                stored.graph.lines[node] =
                    if part.is_pair() { line("pair", [Field::word(0), field]) } else { line(FORCED, [field]) };
                stored.has_advanced = true;
                self.await_in(copy, unforced);
            }
            if self.copies[copy].unforced == 0 {
                self.copies.remove(copy);
            }
        }
    }

    /// Hands the results that have come since the last time to the archive. If another run was first, its results stand.
    pub fn write_back(&mut self, archive: &dyn Archive) -> Result<()> {
        for (name, stored) in self.values.iter_mut().filter(|(_, stored)| stored.has_advanced) {
            let text = stored.graph.to_string();
            stored.has_advanced = false;
            if archive.replace(name, Some(&stored.text), &text).map_err(out_of_reach)? {
                stored.text = text;
            }
        }
        Ok(())
    }

    /// What must not be collected, or another object could be taken for it.
    pub fn held(&self) -> impl Iterator<Item = Value> {
        self.copies.iter().flat_map(|(_, copy)| copy.likeness.nodes.keys().chain(&copy.likeness.held).copied())
    }

    /// An estimate.
    pub fn bytes(&self) -> usize {
        self.values.values().map(|stored| 128 * stored.graph.lines.len()).sum()
    }
}

/// Whether another copy has already given this suspension, or this state of a promise, its value.
fn has_value(graph: &Graph, node: usize) -> bool {
    let line = &graph.lines[node];
    *line.kind == *FORCED || (*line.kind == *"pair" && line.fields[0] == Field::word(0))
}

/// Code means something else under another interpreter, and so do truth and case in another dialect.
fn check_origin(name: &str, graph: &Graph, language: &Language) -> Result<()> {
    let (interpreter, dialect) = (language.interpreter.about().name, language.dialect.name);
    let code = graph.reached().into_iter().find_map(|node| match &*graph.lines[node].kind {
        "procedure" | "primitive" => Some("a procedure"),
        "suspension" | "thunk" => Some("a suspension"),
        _ => None,
    });
    let (message, flag) = match code {
        _ if *graph.dialect != *dialect => (
            format!("`{name}` was stored by a program in `{}`, and this one is in `{dialect}`", graph.dialect),
            format!("--dialect {}", graph.dialect),
        ),
        Some(code) if *graph.interpreter != *interpreter => (
            format!(
                "`{name}` holds {code} that was stored under `{}`, and so cannot be used under `{interpreter}`",
                graph.interpreter
            ),
            format!("-i {}", graph.interpreter),
        ),
        _ => return Ok(()),
    };
    Err(Error::new(ErrorKind::Type, message).with_help(format!("fetch it with `{flag}`")))
}
