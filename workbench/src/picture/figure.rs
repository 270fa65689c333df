//! One step of one run as a still picture: a caption, the frames, and beside them what is pending and the heap.

use super::drawing::{CHARACTER, Drawing, Ink, LINE, width_of};
use super::heap::HeapLook;
use super::looks::{BindingLook, FrameLook, frame_name};
use super::steps::{Recording, Step};
use crate::view::text::{clipped, wrapped};

/// In characters: a frame, and a caption.
const WIDEST_ROW: usize = 44;
const WIDEST_CAPTION: usize = 52;
const PADDING: i32 = 8;
const LANE: i32 = 8;

/// A line of a frame.
#[derive(Default)]
struct Row {
    text: String,
    /// What follows it, more quietly.
    remark: String,
    starts_binding: bool,
    is_marked: bool,
    keeps: Option<u64>,
    tag: Option<usize>,
}

impl Row {
    fn width(&self) -> i32 {
        width_of(&self.text) + width_of(&self.remark) + 2 * PADDING + if self.remark.is_empty() { 0 } else { CHARACTER }
    }
}

fn heading(frame: &FrameLook, step: &Step) -> Row {
    let text = if frame.id == 0 { "Top level".to_owned() } else { format!("Frame {}: {}", frame.id, frame.title) };
    let link =
        frame.link.map(|(to, dynamic)| format!("{} {}", if dynamic { "on top of" } else { "inside" }, frame_name(to)));
    let words = [link, (frame.id == step.current).then(|| "current".to_owned())];
    Row { text, remark: Vec::from_iter(words.into_iter().flatten()).join(", "), ..Row::default() }
}

fn rows_of(binding: &BindingLook, frame: &FrameLook, step: &Step) -> Vec<Row> {
    let is_marked = step.binding.as_ref() == Some(&binding.id);
    let row = |text: &str, remark: String| Row {
        text: clipped(text, WIDEST_ROW).into_owned(),
        remark,
        is_marked,
        ..Row::default()
    };
    let mut rows = Vec::from_iter(match binding.value.as_deref() {
        Some("") => None,
        Some(value) => Some(row(
            &format!("{} = {value}", binding.name),
            binding.tag.map_or(String::new(), |tag| format!("#{tag}")),
        )),
        None => Some(row(&binding.name, "no value yet".to_owned())),
    });
    for thing in &binding.objects {
        let start = if rows.is_empty() { format!("{} =", binding.name) } else { " ".to_owned() };
        let text = format!("{start} {} {}", thing.heading, thing.body);
        // The top level's own procedures are in the program's text, and in full they would bury the rest.
        if frame.id == 0 && thing.keeps.is_none_or(|kept| kept == 0) {
            rows.push(row(&text, String::new()));
        } else {
            let lines = wrapped(&text, WIDEST_ROW - 2);
            let indents = [""].into_iter().chain(std::iter::repeat("  "));
            rows.extend(indents.zip(lines).map(|(indent, line)| row(&format!("{indent}{line}"), String::new())));
            rows.push(Row { keeps: thing.keeps, ..row(" ", thing.facts.clone()) });
        }
    }
    rows.extend(binding.remark.iter().map(|remark| row(" ", remark.clone())));
    rows.first_mut().into_iter().for_each(|first| (first.starts_binding, first.tag) = (true, binding.tag));
    rows
}

/// The frames, with the heights that arrows need.
#[derive(Default)]
struct Column {
    drawing: Drawing,
    width: i32,
    headings: Vec<(u64, i32)>,
    keeps: Vec<(i32, u64)>,
    pointers: Vec<(i32, usize)>,
}

impl Column {
    fn of(frames: &[&FrameLook], step: &Step) -> Column {
        let tables = Vec::from_iter(frames.iter().map(|frame| {
            let more = (frame.more > 0).then(|| Row {
                remark: format!("and {} more", frame.more),
                starts_binding: true,
                ..Row::default()
            });
            let bindings = frame.bindings.iter().flat_map(|binding| rows_of(binding, frame, step));
            Vec::from_iter([heading(frame, step)].into_iter().chain(bindings).chain(more))
        }));
        let mut column =
            Column { width: tables.iter().flatten().map(Row::width).max().unwrap_or(0), ..Column::default() };
        let mut top = 0;
        for (frame, rows) in frames.iter().zip(&tables) {
            let size = [column.width, rows.len() as i32 * LINE];
            column.drawing.patches.push(([0, top], size, Ink::Panel));
            column.drawing.outline([0, top], size, if frame.id == step.current { Ink::Strong } else { Ink::Quiet });
            column.headings.push((frame.id, top + LINE / 2));
            for (row, index) in rows.iter().zip(0..) {
                column.row(row, top + index * LINE, if index == 0 || row.is_marked { Ink::Strong } else { Ink::Plain });
            }
            top += size[1] + LINE / 2;
        }
        column
    }

    fn row(&mut self, row: &Row, top: i32, ink: Ink) {
        let middle = top + LINE / 2;
        self.drawing.patches.extend(row.is_marked.then_some(([0, top], [self.width, LINE], Ink::Marker)));
        if row.starts_binding {
            self.drawing.line(&[[0, top], [self.width, top]], Ink::Quiet);
        }
        for (x, text, ink) in
            [(PADDING, &row.text, ink), (row.width() - PADDING - width_of(&row.remark), &row.remark, Ink::Quiet)]
        {
            if !text.trim().is_empty() {
                self.drawing.label([x, middle], text, ink);
            }
        }
        self.keeps.extend(row.keeps.map(|frame| (middle, frame)));
        self.pointers.extend(row.tag.map(|tag| (middle, tag)));
    }

    /// Draws arrows in one margin, each from a height to a frame. Those to one frame share a lane. Gives the room taken.
    fn arrows(&mut self, arrows: &[(i32, u64, Ink, bool)], edge: i32, outward: i32) -> i32 {
        let targets =
            Vec::from_iter(self.headings.iter().rev().filter(|(id, _)| arrows.iter().any(|arrow| arrow.1 == *id)));
        for &(from, frame, ink, is_dashed) in arrows {
            if let Some((&&(_, middle), lane)) = targets.iter().zip(2..).find(|((id, _), _)| *id == frame) {
                let (lane, to) = (edge + outward * lane * LANE, middle + 4);
                self.drawing.arrow(&[[edge, from], [lane, from], [lane, to], [edge, to]], ink, is_dashed);
            }
        }
        (targets.len() as i32 + 2) * LANE
    }

    /// The links of the `frames`, and the way that the step's lookup goes.
    fn links(&self, frames: &[&FrameLook], step: &Step) -> Vec<(i32, u64, Ink, bool)> {
        let path = Vec::from_iter(step.path.iter().copied().filter(|id| frames.iter().any(|frame| frame.id == *id)));
        let links = frames.iter().zip(&self.headings).flat_map(|(frame, &(_, middle))| {
            let next = path.windows(2).find(|pair| pair[0] == frame.id).map(|pair| pair[1]);
            let link = frame
                .link
                .map(|(to, dynamic)| (to, if next == Some(to) { Ink::Followed } else { Ink::Quiet }, dynamic));
            let leap = next
                .filter(|&next| frame.link.is_none_or(|(to, _)| to != next))
                .map(|next| (next, Ink::Followed, true));
            link.into_iter().chain(leap).map(move |(to, ink, is_dashed)| (middle - 4, to, ink, is_dashed))
        });
        links.collect()
    }
}

/// `title` names the run.
pub(super) fn caption(title: &str, step: Option<&Step>) -> Drawing {
    let mut drawing = Drawing::default();
    drawing.label([0, LINE / 2], &clipped(title, WIDEST_CAPTION), Ink::Strong);
    for (line, index) in
        wrapped(step.map_or("There are no steps to show.", |step| &step.text), WIDEST_CAPTION).iter().zip(1..)
    {
        drawing.label([0, index * LINE + LINE / 2], line, Ink::Plain);
    }
    drawing
}

pub(super) fn environment(recording: &Recording<'_>, step: &Step) -> Drawing {
    let view = step.focus.as_ref().unwrap_or(&step.whole);
    let frames = Vec::from_iter(view.frames.iter().map(|&look| &recording.looks.frames[look]));
    let mut column = Column::of(&frames, step);
    let keeps = Vec::from_iter(column.keeps.iter().map(|&(from, frame)| (from, frame, Ink::Keeps, false)));
    let left = column.arrows(&column.links(&frames, step), 0, -1);
    let right = column.width + column.arrows(&keeps, column.width, 1);
    if view.partial {
        column.drawing.label([0, column.drawing.size()[1] + LINE], "Other frames are left out.", Ink::Quiet);
    }
    let pending = pending(recording, step);
    let below = if pending.labels.is_empty() { 0 } else { pending.size()[1] + LINE };
    let beside =
        recording.looks.heaps.get_index(view.heap).map_or(right, |heap| add_heap(&mut column, heap, right, below));
    column.drawing.add(&pending, [beside, 0]);
    let mut drawing = Drawing::default();
    drawing.add(&column.drawing, [left, 0]);
    drawing
}

fn pending(recording: &Recording<'_>, step: &Step) -> Drawing {
    let mut drawing = Drawing::default();
    let Some(pending) = recording.pending.get_index(step.pending).filter(|pending| !pending.contexts.is_empty()) else {
        return drawing;
    };
    let contexts = pending.contexts.iter().flat_map(|context| {
        let after = context.after.as_ref().map_or(String::new(), |after| format!("•{after}"));
        let lines = wrapped(&format!("{}{after}", context.before), WIDEST_ROW * 2 / 3)
            .into_iter()
            .map(|line| (line, Ink::Plain));
        lines.chain([(format!("  {}", clipped(&context.place, WIDEST_ROW * 2 / 3)), Ink::Quiet)])
    });
    let more = (pending.more > 0).then(|| (format!("and {} further out", pending.more), Ink::Quiet));
    for ((text, ink), index) in [("Pending".to_owned(), Ink::Strong)].into_iter().chain(contexts).chain(more).zip(0..) {
        drawing.label([PADDING, index * LINE + LINE / 2], &text, ink);
    }
    let [width, height] = drawing.size();
    drawing.outline([0, 0], [width + PADDING, height], Ink::Quiet);
    drawing
}

/// Puts the heap no higher than `top`, with a lane for the pointers to each structure. Gives where it starts.
fn add_heap(column: &mut Column, heap: &HeapLook, lanes: i32, top: i32) -> i32 {
    let left = lanes + (heap.entrances.len() as i32 + 1) * LANE;
    let first =
        heap.entrances.first().and_then(|&(tag, y)| Some(column.pointers.iter().find(|(_, own)| *own == tag)?.0 - y));
    let top = top.max(first.unwrap_or(0));
    column.drawing.add(&heap.drawing, [left, top]);
    for (&(tag, y), lane) in heap.entrances.iter().zip((lanes..).step_by(LANE as usize)) {
        for &(from, _) in column.pointers.iter().filter(|(_, own)| *own == tag) {
            // It must not seem to run on into another structure.
            let from = from
                + if heap.entrances.iter().any(|&(other, y)| other != tag && (top + y - from).abs() < 3) {
                    6
                } else {
                    0
                };
            column.drawing.dot([column.width, from]);
            column
                .drawing
                .line(&[[column.width, from], [lane, from], [lane, top + y], [left - 2, top + y]], Ink::Plain);
        }
    }
    left
}
