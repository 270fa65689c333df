//! Lines, patches and words on a plane, which a page, SVG and TikZ can all show. The unit is a pixel, and y goes down.

use unicode_width::UnicodeWidthStr;

/// The width of a character. All text is monospaced, so that it can be laid out without a font.
pub(super) const CHARACTER: i32 = 8;
pub(super) const LINE: i32 = 20;

pub(super) fn width_of(text: &str) -> i32 {
    text.width() as i32 * CHARACTER
}

pub(crate) type Point = [i32; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Ink {
    Plain,
    Strong,
    Quiet,
    /// The way that a lookup goes.
    Followed,
    /// What a procedure keeps.
    Keeps,
    /// Behind what the step is about.
    Marker,
    Panel,
}

impl Ink {
    /// Red, green and blue, on white paper.
    pub(super) fn colour(self) -> [u8; 3] {
        match self {
            Ink::Plain | Ink::Strong => [22, 24, 29],
            Ink::Quiet => [84, 91, 104],
            Ink::Followed => [11, 87, 194],
            Ink::Keeps => [122, 47, 160],
            Ink::Marker => [255, 233, 138],
            Ink::Panel => [244, 245, 247],
        }
    }

    pub(super) fn is_heavy(self) -> bool {
        matches!(self, Ink::Strong | Ink::Followed)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stroke {
    pub points: Vec<Point>,
    pub ink: Ink,
    pub is_dashed: bool,
}

/// Patches are at the back, and labels in front.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Drawing {
    /// Each by its top left corner and its size.
    pub patches: Vec<(Point, Point, Ink)>,
    pub strokes: Vec<Stroke>,
    /// Each by the middle of its left edge.
    pub labels: Vec<(Point, String, Ink)>,
}

impl Drawing {
    pub(super) fn line(&mut self, points: &[Point], ink: Ink) {
        self.strokes.push(Stroke { points: points.to_vec(), ink, is_dashed: false });
    }

    pub(super) fn outline(&mut self, [x, y]: Point, [width, height]: Point, ink: Ink) {
        self.line(&[[x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]], ink);
    }

    pub(super) fn dot(&mut self, [x, y]: Point) {
        self.patches.push(([x - 2, y - 2], [4, 4], Ink::Plain));
    }

    /// Its last stretch must be level or upright.
    pub(super) fn arrow(&mut self, points: &[Point], ink: Ink, is_dashed: bool) {
        let [.., [from_x, from_y], [x, y]] = *points else { return };
        let [along_x, along_y] = [(x - from_x).signum(), (y - from_y).signum()];
        let barb = |side: i32| [x - 6 * along_x + 4 * side * along_y, y - 6 * along_y + 4 * side * along_x];
        self.strokes.push(Stroke { points: points.to_vec(), ink, is_dashed });
        self.line(&[barb(1), [x, y], barb(-1)], ink);
    }

    pub(super) fn label(&mut self, at: Point, text: &str, ink: Ink) {
        self.labels.push((at, text.to_owned(), ink));
    }

    /// Adds `other`, with its origin `at` this point.
    pub(super) fn add(&mut self, other: &Drawing, at: Point) {
        let moved = |[x, y]: Point| [x + at[0], y + at[1]];
        self.patches.extend(other.patches.iter().map(|&(corner, size, ink)| (moved(corner), size, ink)));
        self.labels.extend(other.labels.iter().map(|(at, text, ink)| (moved(*at), text.clone(), *ink)));
        self.strokes.extend(
            other
                .strokes
                .iter()
                .map(|stroke| Stroke { points: stroke.points.iter().copied().map(moved).collect(), ..*stroke }),
        );
    }

    /// The corner that is furthest from the origin.
    pub(crate) fn size(&self) -> Point {
        let of_labels = self.labels.iter().map(|([x, y], text, _)| [x + width_of(text), y + LINE / 2]);
        let corners = self.strokes.iter().flat_map(|stroke| &stroke.points).copied().chain(of_labels);
        corners.fold([0, 0], |most, [x, y]| [most[0].max(x), most[1].max(y)])
    }
}
