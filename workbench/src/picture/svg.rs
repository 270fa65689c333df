//! A drawing as SVG.

use std::fmt::Write;

use super::drawing::{Drawing, Ink, Point};

fn colour(ink: Ink) -> String {
    let [red, green, blue] = ink.colour();
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub(crate) fn path_through(points: &[Point]) -> String {
    format!("M{}", Vec::from_iter(points.iter().map(|[x, y]| format!("{x} {y}"))).join("L"))
}

/// XML has no way to write the last two code points of the first plane.
fn escaped(text: &str) -> String {
    quick_xml::escape::escape(text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")).into_owned()
}

pub(super) fn render(drawing: &Drawing, title: &str) -> String {
    const MARGIN: i32 = 8;
    let [width, height] = drawing.size().map(|length| length + 2 * MARGIN);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"-{MARGIN} -{MARGIN} {width} {height}\" role=\"img\" \
         font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" font-size=\"13.3\">\n\
         <title>{}</title>\n\
         <rect x=\"-{MARGIN}\" y=\"-{MARGIN}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n",
        escaped(title)
    );
    for &([x, y], [width, height], ink) in &drawing.patches {
        let _ = writeln!(svg, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{}"/>"#, colour(ink));
    }
    for stroke in &drawing.strokes {
        let (path, weight) = (path_through(&stroke.points), if stroke.ink.is_heavy() { 2 } else { 1 });
        let dashes = if stroke.is_dashed { r#" stroke-dasharray="6 4""# } else { "" };
        let _ = writeln!(
            svg,
            r#"<path d="{path}" fill="none" stroke="{}" stroke-width="{weight}"{dashes}/>"#,
            colour(stroke.ink)
        );
    }
    for ([x, y], text, ink) in &drawing.labels {
        let weight = if ink.is_heavy() { r#" font-weight="bold""# } else { "" };
        let _ = writeln!(
            svg,
            r#"<text x="{x}" y="{}" fill="{}"{weight} xml:space="preserve">{}</text>"#,
            y + 4,
            colour(*ink),
            escaped(text)
        );
    }
    svg + "</svg>\n"
}
