//! Boxes and pointers. Each structure is drawn once, so what is shared has two arrows, and what is copied two boxes.
//!
//! A cdr goes to the right and a car goes down. Any other pointer keeps to the gutters between the rows, and to lanes
//! on the left, so it never crosses a box.

use funarg_shared::tools::{DrawnPart, DrawnStructure};

use super::drawing::{Drawing, Ink, LINE, Point, width_of};
use crate::view::text::{clipped, harmless};

const WIDEST_PART: usize = 14;
/// A list that gets wider than this goes on in a new row.
const WIDEST_ROW: i32 = 240;
const GAP: i32 = 16;
/// The room for one pointer in a gutter or in a lane, and for one that comes from a binding, with its tag.
const TRACK: i32 = 6;
const TAGGED_TRACK: i32 = 14;
const TAG: i32 = 42;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct HeapLook {
    pub drawing: Drawing,
    /// For each tag, the height at which a pointer from a binding comes in.
    pub entrances: Vec<(usize, i32)>,
}

impl HeapLook {
    pub(super) fn has_a_mark(&self) -> bool {
        self.drawing.patches.iter().any(|&(.., ink)| ink == Ink::Marker)
    }
}

struct Placed<'a> {
    structure: &'a DrawnStructure,
    row: usize,
    /// Where each part starts, and where the last ends.
    edges: Vec<i32>,
    /// The part that it has been put beside or under: the index of a placed structure, and of its part.
    owner: Option<(usize, usize)>,
}

struct Layout<'a> {
    structures: &'a [DrawnStructure],
    procedure_mark: &'a str,
    placed: Vec<Placed<'a>>,
    rows: usize,
}

/// Draws all that the `roots` lead to. Each is a serial, with its tag.
pub(super) fn draw(
    structures: &[DrawnStructure],
    roots: &[(u64, usize)],
    marked: Option<u64>,
    procedure_mark: &str,
) -> HeapLook {
    let mut layout = Layout { structures, procedure_mark, placed: Vec::new(), rows: 0 };
    roots.iter().for_each(|&(serial, _)| layout.place(serial, 0, None));
    let entrances = Vec::from_iter(roots.iter().filter_map(|&(serial, tag)| Some((layout.index_of(serial)?, tag))));
    Painter::new(&layout, &entrances).paint(&entrances, marked)
}

impl<'a> Layout<'a> {
    fn index_of(&self, serial: u64) -> Option<usize> {
        self.placed.iter().position(|placed| placed.structure.serial == serial)
    }

    fn unplaced(&self, serial: u64) -> Option<&'a DrawnStructure> {
        self.structures.iter().find(|structure| structure.serial == serial).filter(|_| self.index_of(serial).is_none())
    }

    /// What is written in the box. A pointer to what has been left out is an ellipsis.
    fn text(&self, part: &DrawnPart) -> Option<String> {
        let text = match part {
            DrawnPart::Pointer(serial) if self.structures.iter().all(|other| other.serial != *serial) => "…".to_owned(),
            DrawnPart::Procedure(name) => format!("{} {}", self.procedure_mark, name.as_deref().unwrap_or_default()),
            DrawnPart::Text(text) => text.replace("#<suspended>", "not yet"),
            _ => return None,
        };
        Some(clipped(&harmless(text.trim_end()), WIDEST_PART).into_owned())
    }

    /// Starts a row, and goes along the cdrs. The recursion is no deeper than a diagram has structures.
    fn place(&mut self, serial: u64, start: i32, mut owner: Option<(usize, usize)>) {
        let Some(first) = self.unplaced(serial) else { return };
        let (mut next, mut x, row, earlier) = (Some(first), start, self.rows, self.placed.len());
        self.rows += 1;
        while let Some(structure) = next.filter(|_| x == start || x < WIDEST_ROW.max(start + WIDEST_ROW / 2)) {
            let widths = structure.parts.iter().map(|part| self.text(part).map_or(LINE, |text| width_of(&text) + 12));
            let edges = Vec::from_iter([0].into_iter().chain(widths).map(|width| {
                x += width;
                x
            }));
            x += GAP;
            self.placed.push(Placed { structure, row, edges, owner });
            owner = Some((self.placed.len() - 1, 1));
            next = match structure.parts[..] {
                [_, DrawnPart::Pointer(cdr)] if structure.is_pair => self.unplaced(cdr),
                _ => None,
            };
        }
        // From right to left, so that no arrow goes down through a row that has been filled.
        for index in (earlier..self.placed.len()).rev() {
            let structure = self.placed[index].structure;
            for (slot, part) in
                structure.parts.iter().enumerate().take(if structure.is_pair { 1 } else { usize::MAX }).rev()
            {
                if let DrawnPart::Pointer(serial) = *part {
                    self.place(serial, self.placed[index].edges[slot], Some((index, slot)));
                }
            }
        }
        next.into_iter().for_each(|rest| self.place(rest.serial, start, None));
    }

    /// Each pointer that is drawn: the index of its structure, of its part, and of its target.
    fn pointers(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        self.placed.iter().enumerate().flat_map(move |(index, placed)| {
            placed.structure.parts.iter().enumerate().filter_map(move |(slot, part)| match part {
                DrawnPart::Pointer(serial) => Some((index, slot, self.index_of(*serial)?)),
                _ => None,
            })
        })
    }

    fn is_near(&self, (index, slot, target): (usize, usize, usize)) -> bool {
        self.placed[target].owner == Some((index, slot))
    }

    fn starts_at_the_margin(&self, index: usize) -> bool {
        self.placed[index].edges[0] == 0
    }
}

struct Painter<'a> {
    layout: &'a Layout<'a>,
    /// The top of each row, and the next free track in the gutter above it. There is a last gutter under them all.
    tops: Vec<i32>,
    tracks: Vec<i32>,
    margin: i32,
    lanes_taken: i32,
    drawing: Drawing,
}

impl<'a> Painter<'a> {
    fn new(layout: &'a Layout<'a>, entrances: &[(usize, usize)]) -> Painter<'a> {
        let (mut gutters, mut lanes) = (vec![0; layout.rows + 1], 0);
        for (index, _, target) in layout.pointers().filter(|&pointer| !layout.is_near(pointer)) {
            let (below, above) = (layout.placed[index].row + 1, layout.placed[target].row);
            gutters[below] += TRACK;
            if below != above {
                (gutters[above], lanes) = (gutters[above] + TRACK, lanes + 1);
            }
        }
        for &(index, _) in entrances.iter().filter(|(index, _)| !layout.starts_at_the_margin(*index)) {
            gutters[layout.placed[index].row] += TAGGED_TRACK;
        }
        let (mut tops, mut tracks, mut y) = (Vec::new(), Vec::new(), 0);
        for (row, gutter) in gutters.into_iter().enumerate() {
            tracks.push(y);
            y += gutter + if row == 0 && gutter == 0 { 1 } else { 14 };
            tops.push(y);
            y += LINE;
        }
        Painter { layout, tops, tracks, margin: TAG + lanes * TRACK, lanes_taken: 0, drawing: Drawing::default() }
    }

    fn corner(&self, index: usize, slot: usize) -> Point {
        let placed = &self.layout.placed[index];
        [self.margin + placed.edges[slot], self.tops[placed.row]]
    }

    fn take_track(&mut self, gutter: usize, room: i32) -> i32 {
        self.tracks[gutter] += room;
        self.tracks[gutter] - (room - TRACK) / 2
    }

    fn paint(mut self, entrances: &[(usize, usize)], marked: Option<u64>) -> HeapLook {
        let layout = self.layout;
        (0..layout.placed.len()).for_each(|index| self.boxes(index, marked));
        layout.pointers().for_each(|pointer| self.pointer(pointer));
        let entrances = entrances.iter().map(|&(index, tag)| (tag, self.entrance(index, tag))).collect();
        HeapLook { drawing: self.drawing, entrances }
    }

    fn boxes(&mut self, index: usize, marked: Option<u64>) {
        let Placed { structure, edges, .. } = &self.layout.placed[index];
        let ([left, top], [right, _]) = (self.corner(index, 0), self.corner(index, edges.len() - 1));
        let ink = if marked == Some(structure.serial) { Ink::Marker } else { Ink::Panel };
        self.drawing.patches.push(([left, top], [right - left, LINE], ink));
        self.drawing.outline(
            [left, top],
            [right - left, LINE],
            if structure.is_pair { Ink::Plain } else { Ink::Strong },
        );
        for (slot, part) in structure.parts.iter().enumerate() {
            let [x, _] = self.corner(index, slot);
            if slot > 0 {
                self.drawing.line(&[[x, top], [x, top + LINE]], Ink::Plain);
            }
            match (self.layout.text(part), part) {
                (Some(text), _) => self.drawing.label([x + 6, top + LINE / 2], &text, Ink::Plain),
                (_, DrawnPart::Empty) => self.drawing.line(&[[x, top + LINE], [x + LINE, top]], Ink::Plain),
                _ => self.drawing.dot([x + LINE / 2, top + LINE / 2]),
            }
        }
        if structure.has_more {
            self.drawing.label([right + 2, top + LINE / 2], "…", Ink::Plain);
        }
    }

    fn pointer(&mut self, pointer @ (index, slot, target): (usize, usize, usize)) {
        let ([x, y], [left, top]) = (self.corner(index, slot).map(|edge| edge + LINE / 2), self.corner(target, 0));
        let (below, above) = (self.layout.placed[index].row + 1, self.layout.placed[target].row);
        let mut points = vec![[x, y]];
        if self.layout.is_near(pointer) {
            points.push(if below > above { [left, y] } else { [x, top] });
        } else {
            let mut track = self.take_track(below, TRACK);
            points.push([x, track]);
            if below != above {
                self.lanes_taken += 1;
                let lane = self.margin - TRACK * (self.lanes_taken + 1);
                points.push([lane, track]);
                track = self.take_track(above, TRACK);
                points.push([lane, track]);
            }
            points.extend([[left + LINE - 2, track], [left + LINE - 2, top]]);
        }
        self.drawing.arrow(&points, Ink::Plain, false);
    }

    fn entrance(&mut self, index: usize, tag: usize) -> i32 {
        let ([left, top], tag) = (self.corner(index, 0), format!("#{tag}"));
        let (y, rest) = if self.layout.starts_at_the_margin(index) {
            (top + LINE / 2, vec![[left, top + LINE / 2]])
        } else {
            let track = self.take_track(self.layout.placed[index].row, TAGGED_TRACK);
            (track, vec![[left + 4, track], [left + 4, top]])
        };
        self.drawing.label([1, y], &tag, Ink::Quiet);
        self.drawing.arrow(&[&[[width_of(&tag) + 3, y]], &rest[..]].concat(), Ink::Plain, false);
        y
    }
}
