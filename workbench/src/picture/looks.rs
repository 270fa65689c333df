//! The environment at one step as it is to be shown: whole, and if that is large, just what matters.

use funarg_shared::tools::{BindingState, Diagram, DrawnBinding, DrawnFrame, DrawnObject, Event, EventKind, FrameLink};
use funarg_shared::{Dialect, Sources};
use indexmap::IndexSet;
use serde::Serialize;

use super::heap::{self, HeapLook};
use crate::trace::narrate;
use crate::view::text::{clipped, harmless, one_line};
use crate::written::shape::parameters_and_body;

const WIDEST_BODY: usize = 100;

/// Frames go by their numbers, and the top level is 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct FrameLook {
    pub id: u64,
    pub title: String,
    /// Where a lookup goes on, and whether that is by the dynamic rule.
    pub link: Option<(u64, bool)>,
    pub bindings: Vec<BindingLook>,
    pub more: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct BindingLook {
    pub id: String,
    pub name: String,
    pub state: &'static str,
    /// Empty if the value is just its one object.
    pub value: Option<String>,
    /// The number of the structure that the value is.
    pub tag: Option<usize>,
    pub remark: Option<String>,
    pub objects: Vec<Thing>,
}

/// A procedure or a suspension.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Thing {
    pub suspension: bool,
    /// Its mark, with its name and parameters if it has them.
    pub heading: String,
    pub body: String,
    pub facts: String,
    pub keeps: Option<u64>,
}

/// Indices into [`Looks`].
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct View {
    pub frames: Vec<usize>,
    pub heap: usize,
    /// Some frames are left out.
    pub partial: bool,
}

/// Each look that a frame or the heap has had in one run. Most steps change neither.
#[derive(Default)]
pub(crate) struct Looks {
    pub frames: IndexSet<FrameLook>,
    pub heaps: IndexSet<HeapLook>,
    /// The serials of the structures that bindings have led to. A tag is a place in this, counting from 1.
    tagged: IndexSet<u64>,
}

pub(crate) fn frame_name(id: u64) -> String {
    if id == 0 { "top level".to_owned() } else { format!("frame {id}") }
}

pub(crate) fn procedure_mark(sources: &Sources) -> &'static str {
    if sources.dialect() == Dialect::PSEUDOCODE { "proc" } else { "λ" }
}

impl Looks {
    pub fn view(&mut self, diagram: &Diagram, event: &Event<'_>, sources: &Sources) -> View {
        let frames = diagram.frames.iter().map(|frame| {
            let look = self.frame(frame, sources);
            self.frames.insert_full(look).0
        });
        let frames = frames.collect();
        let altered = diagram.concerned.filter(|_| matches!(event.kind, EventKind::Alter { .. }));
        let bound = diagram.frames.iter().flat_map(|frame| &frame.bindings).filter_map(|binding| binding.points_to);
        let mut roots: IndexSet<u64> = bound.collect();
        let mut drawn = self.heap(diagram, &roots, altered, sources);
        if let Some(altered) = altered.filter(|_| !drawn.has_a_mark()) {
            roots.insert(altered);
            drawn = self.heap(diagram, &roots, Some(altered), sources);
        }
        View { frames, heap: self.heaps.insert_full(drawn).0, partial: diagram.is_partial }
    }

    fn heap(&mut self, diagram: &Diagram, roots: &IndexSet<u64>, altered: Option<u64>, sources: &Sources) -> HeapLook {
        let roots = Vec::from_iter(roots.iter().map(|&serial| (serial, self.tag(serial))));
        heap::draw(&diagram.structures, &roots, altered, procedure_mark(sources))
    }

    fn tag(&mut self, serial: u64) -> usize {
        self.tagged.insert_full(serial).0 + 1
    }

    fn frame(&mut self, frame: &DrawnFrame, sources: &Sources) -> FrameLook {
        FrameLook {
            id: frame.number,
            title: narrate::frame_title(frame.kind, frame.procedure.as_deref()),
            link: frame.link.map(|(link, to)| (to, link == FrameLink::Caller)),
            bindings: frame.bindings.iter().map(|binding| self.binding(binding, sources)).collect(),
            more: frame.more_bindings,
        }
    }

    fn binding(&mut self, binding: &DrawnBinding, sources: &Sources) -> BindingLook {
        let (state, remark) = match binding.state {
            BindingState::Plain => ("plain", None),
            BindingState::Latest => ("latest", None),
            BindingState::Hidden => ("hidden", Some("hidden by a later binding".to_owned())),
            BindingState::Ended => ("ended", Some("this binding has ended".to_owned())),
        };
        let is_just_an_object = binding.objects.first().is_some_and(|object| object.is_whole_value);
        BindingLook {
            id: binding.moment.to_string(),
            name: harmless(&binding.name).into_owned(),
            state,
            value: binding
                .value
                .as_deref()
                .map(|value| harmless(if is_just_an_object { "" } else { value }).into_owned()),
            tag: binding.points_to.map(|serial| self.tag(serial)),
            remark: binding.alias_of.map(|frame| format!("stands for a variable of {}", frame_name(frame))).or(remark),
            objects: binding.objects.iter().map(|object| thing(object, &binding.name, sources)).collect(),
        }
    }
}

fn thing(object: &DrawnObject, bound_to: &str, sources: &Sources) -> Thing {
    let at = sources.locate(object.span);
    let whole = |text: &str| (String::new(), one_line(text, WIDEST_BODY));
    let (parameters, body) = match &at {
        None if object.is_suspension => whole("the rest of a built-in's work"),
        None => whole(""),
        Some(at) if object.is_suspension || sources.dialect() == Dialect::PSEUDOCODE => whole(at.text()),
        Some(at) => {
            let start = &at.text()[..at.text().floor_char_boundary(40 * WIDEST_BODY)];
            parameters_and_body(start, at.source.notation()).unwrap_or_else(|| whole(start))
        }
    };
    let mark = if object.is_suspension { "…" } else { procedure_mark(sources) };
    let words = [
        Some(mark),
        object.procedure.as_deref().filter(|&name| name != bound_to && !object.is_suspension),
        Some(&parameters),
    ];
    let keeps = object.keeps.map_or("keeps nothing".to_owned(), |frame| format!("keeps {}", frame_name(frame)));
    Thing {
        suspension: object.is_suspension,
        heading: one_line(&Vec::from_iter(words.into_iter().flatten()).join(" "), WIDEST_BODY),
        body: clipped(&harmless(&body), WIDEST_BODY).into_owned(),
        facts: at.map_or(keeps.clone(), |at| format!("line {}, {keeps}", at.line)),
        keeps: object.keeps,
    }
}
