//! One self-contained page that steps through a film. `data.d.ts` describes the data that it is given.

mod listing;

use listing::Listing;
use serde_json::{Value, json};

use crate::picture::drawing::Ink;
use crate::picture::heap::HeapLook;
use crate::picture::looks::procedure_mark;
use crate::picture::{Film, Reel, svg};

const SCRIPTS: [&str; 6] = [
    include_str!("elements.js"),
    include_str!("arrows.js"),
    include_str!("panels.js"),
    include_str!("diagram.js"),
    include_str!("stepper.js"),
    include_str!("predict.js"),
];

/// If it `asks_first`, the page hides the answers until its reader has made a prediction.
pub fn render(film: &Film<'_>, asks_first: bool) -> String {
    let listing =
        Listing::new(film.sources, film.sides.iter().flat_map(|side| &side.recording.steps).map(|step| step.span));
    let cause = film.cause.map(|cause| {
        let sides = cause.sides.each_ref().map(|side| json!({"text": side.text, "value": side.value}));
        let remarks = Vec::from_iter(cause.confirmation.iter().chain(&cause.advice).map(String::as_str));
        json!({"summary": cause.summary, "isolated": cause.is_isolated, "sides": sides, "remarks": remarks.join(" ")})
    });
    let data = json!({
        "title": film.title(),
        "lines": listing.json(),
        "sides": Vec::from_iter(film.sides.iter().map(|side| side_json(side, &listing))),
        "rows": film.rows,
        "parting": film.parting,
        "cause": cause,
        "question": film.question,
        "asksFirst": asks_first,
    });
    // With no `<` in it, nothing in the data can end its script element or open a comment.
    let data = data.to_string().replace('<', "\\u003c");
    include_str!("page.html")
        .replace(
            "/* style */",
            &[include_str!("common.css"), include_str!("page.css"), include_str!("media.css")].concat(),
        )
        .replace("/* script */", &SCRIPTS.concat())
        .replace("(λ)", &format!("({})", procedure_mark(film.sources)))
        .replacen("\"data\"</script>", &format!("{data}</script>"), 1)
}

fn side_json(Reel { member, recording, result }: &Reel<'_>, listing: &Listing<'_>) -> Value {
    json!({
        "name": member.name(),
        "rule": member.interpreter.about().rule,
        "result": result,
        "steps": recording.steps,
        "marks": Vec::from_iter(recording.steps.iter().map(|step| listing.mark(step.span))),
        "frames": Vec::from_iter(&recording.looks.frames),
        "heaps": Vec::from_iter(recording.looks.heaps.iter().map(heap_json)),
        "pending": Vec::from_iter(&recording.pending),
        "omittedBefore": recording.omitted_before,
        "omitsAfter": recording.omits_after,
    })
}

/// All the lines of one ink are one path, which keeps a page of many heaps small.
fn heap_json(HeapLook { drawing, entrances }: &HeapLook) -> Value {
    let paths = [Ink::Plain, Ink::Strong].map(|ink| {
        let strokes = drawing.strokes.iter().filter(|stroke| stroke.ink == ink);
        (String::from_iter(strokes.map(|stroke| svg::path_through(&stroke.points))), ink)
    });
    json!({"size": drawing.size(), "patches": drawing.patches, "paths": paths, "labels": drawing.labels, "entrances": entrances})
}
