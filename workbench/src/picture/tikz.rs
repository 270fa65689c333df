//! A drawing as a TikZ picture, which needs no other package and no library.

use std::fmt::Write;

use super::drawing::{Drawing, Ink, Point};

fn colour(ink: Ink) -> String {
    let [red, green, blue] = ink.colour();
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn point([x, y]: Point) -> String {
    format!("({x},{y})")
}

/// Text that TeX takes for nothing but text. What pdfTeX has no glyph for is shown by its code.
fn escaped(text: &str) -> String {
    let spelled = |character: char| match character {
        ' ' => "\\ ".to_owned(),
        'λ' => "$\\lambda$".to_owned(),
        '•' => "$\\bullet$".to_owned(),
        '…' => "\\makebox[.525em]{.\\kern-.35em.\\kern-.35em.}".to_owned(),
        _ if character.is_ascii_alphanumeric() || "().=+*/[]@".contains(character) => character.to_string(),
        // In braces it joins no ligature, and by its number it is active in no language.
        _ if character.is_ascii() => format!("{{\\char{}}}", character as u32),
        'À'..='ÿ' if character.is_alphabetic() && !"ÐÞðþ".contains(character) => character.to_string(),
        _ => format!("{{\\tiny U+{:04X}}}", character as u32),
    };
    text.chars().map(spelled).collect()
}

pub(super) fn render(drawing: &Drawing) -> String {
    // A character of the typewriter font is 0.525 em wide, which at this size is eight units.
    let mut tikz = "% Needs \\usepackage{tikz}. To make it fit: \\resizebox{\\linewidth}{!}{\\input{FILE}}\n\
        \\begin{tikzpicture}[x=0.525pt, y=-0.525pt, line join=round,\n  \
        every node/.style={anchor=base west, inner sep=0, font=\\fontsize{8}{10}\\ttfamily}]\n"
        .to_owned();
    for &([x, y], [width, height], ink) in &drawing.patches {
        let _ = writeln!(
            tikz,
            "\\fill[color={}] {} rectangle {};",
            colour(ink),
            point([x, y]),
            point([x + width, y + height])
        );
    }
    for stroke in &drawing.strokes {
        let (weight, dashes) =
            (if stroke.ink.is_heavy() { "1" } else { "0.5" }, if stroke.is_dashed { ", dashed" } else { "" });
        let path = Vec::from_iter(stroke.points.iter().copied().map(point)).join(" -- ");
        let _ = writeln!(tikz, "\\draw[color={}, line width={weight}pt{dashes}] {path};", colour(stroke.ink));
    }
    for ([x, y], text, ink) in &drawing.labels {
        let _ = writeln!(tikz, "\\node[text={}] at {} {{{}}};", colour(*ink), point([*x, y + 4]), escaped(text));
    }
    tikz + "\\end{tikzpicture}%\n"
}
