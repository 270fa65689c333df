//! One self-contained page that steps through a run, or through two side by side, with environment diagrams.

mod listing;
mod steps;

use listing::Listing;
use serde_json::{Value, json};
use similar::{Algorithm, DiffTag};
use steps::{Recording, Step};

use crate::compare;
use crate::explain::Explanation;
use crate::family::Member;
use crate::run::{Job, Run};
use crate::trace::Filter;

/// How many events before the point where two runs part, and after it, are on the page.
const BEFORE: u64 = 1200;
const AFTER: u64 = 600;

/// A page with the events that `filter` admits.
pub fn of_one_run(job: &Job, member: &Member, filter: &Filter) -> String {
    let mut recording = Recording::new(&job.sources, filter, 0..u64::MAX, None);
    let _ = job.watch(member, usize::MAX, &mut recording);
    let rows: Vec<[usize; 1]> = (0..recording.steps.len()).map(|step| [step]).collect();
    let data = json!({"title": format!("under {}", member.name()), "rows": rows, "parting": null, "cause": null});
    render(data, job, vec![(member, recording, None)])
}

/// A page with the events around the point where the two part.
pub fn of_two_runs(job: &Job, members: [&Member; 2], runs: [&Run; 2], explanation: Option<&Explanation>) -> String {
    let (filter, form) = (Filter::default(), explanation.and_then(|explanation| explanation.form));
    let landmarks = [0, 1].map(|side| explanation.and_then(|explanation| explanation.cause.sides[side].event));
    let recordings = [0, 1].map(|side| {
        // A side that has no event of its own there is shown at about the same distance into its run.
        let around = landmarks[side].or(landmarks[1 - side]);
        let window = around.map_or(0..u64::MAX, |event| event.saturating_sub(BEFORE)..event + AFTER);
        let mut recording = Recording::new(&job.sources, &filter, window, landmarks[side]);
        let (member, plan) =
            explanation.map_or((members[side].clone(), Default::default()), |found| found.watched[side].clone());
        let _ = job.planned(&plan).watch(&member, form.unwrap_or(usize::MAX), &mut recording);
        recording
    });
    let (rows, parting) = in_step([&recordings[0].steps, &recordings[1].steps], landmarks);
    let cause = explanation.map(|Explanation { cause, .. }| {
        let sides = cause.sides.each_ref().map(|side| json!({"text": side.text, "value": side.value}));
        json!({"summary": cause.summary, "isolated": cause.is_isolated, "sides": sides, "advice": cause.advice})
    });
    let title = format!("under {} and {}", members[0].name(), members[1].name());
    let results = runs.map(|run| match (&run.rejected, form) {
        (Some(error), _) => Some(format!("rejected: {error}")),
        (None, form) => form.map(|form| compare::describe(&run.results[form], &[])),
    });
    let sides = members
        .into_iter()
        .zip(recordings)
        .zip(results)
        .map(|((member, recording), result)| (member, recording, result));
    render(json!({"title": title, "rows": rows, "parting": parting, "cause": cause}), job, sides.collect())
}

/// Pairs up the steps of two runs. A side waits while the other does something that it does not. Also gives the row at
/// which the two `landmarks` meet.
fn in_step(steps: [&[Step]; 2], landmarks: [Option<u64>; 2]) -> (Vec<[usize; 2]>, Option<usize>) {
    let moments = steps.map(|steps| steps.iter().map(|step| step.moment).collect::<Vec<u64>>());
    let marks = [0, 1].map(|side| steps[side].iter().position(|step| Some(step.number) == landmarks[side]));
    let mut rows = Vec::new();
    let mut align = |[first, second]: [std::ops::Range<usize>; 2]| {
        for operation in similar::capture_diff(Algorithm::Myers, &moments[0], first, &moments[1], second) {
            let (tag, ours, theirs) = operation.as_tag_tuple();
            let at = |range: &std::ops::Range<usize>, offset: usize| {
                (range.start + offset + 1).min(range.end).saturating_sub(1)
            };
            let length = if tag == DiffTag::Equal { ours.len() } else { ours.len().max(theirs.len()) };
            let previous = rows.last().copied().unwrap_or([0, 0]);
            rows.extend((0..length).map(|offset| {
                [0, 1].map(|side| {
                    if [&ours, &theirs][side].is_empty() { previous[side] } else { at([&ours, &theirs][side], offset) }
                })
            }));
        }
    };
    if let [Some(first), Some(second)] = marks {
        align([0..first, 0..second]);
        align([first..first + 1, second..second + 1]);
        align([first + 1..moments[0].len(), second + 1..moments[1].len()]);
    } else {
        align([0..moments[0].len(), 0..moments[1].len()]);
    }
    let parting = rows
        .iter()
        .position(|row| marks != [None; 2] && (0..2).all(|side| marks[side].is_none_or(|mark| row[side] == mark)));
    (rows, parting)
}

fn render(mut data: Value, job: &Job, mut sides: Vec<(&Member, Recording<'_>, Option<String>)>) -> String {
    let listing = Listing::new(
        &job.sources,
        sides.iter().flat_map(|(_, recording, _)| recording.steps.iter().map(|step| step.span)),
    );
    sides
        .iter_mut()
        .flat_map(|(_, recording, _)| &mut recording.steps)
        .for_each(|step| step.mark = listing.mark(step.span));
    let sides = sides.iter().map(|(member, recording, result)| {
        json!({
            "name": member.name(),
            "rule": member.interpreter.about().rule,
            "result": result,
            "steps": recording.steps,
            "frames": recording.frames,
            "omittedBefore": recording.omitted_before,
            "omitsAfter": recording.omits_after,
        })
    });
    data["sides"] = sides.collect();
    data["lines"] = listing.json();
    let procedure_mark = if job.sources.dialect() == funarg_shared::Dialect::PSEUDOCODE { "proc" } else { "λ" };
    data["procedureMark"] = procedure_mark.into();
    data["program"] = job.sources.files().iter().map(|file| file.name()).collect::<Vec<&str>>().join(", ").into();

    // With no `<` in it, nothing in the data can end its script element or open a comment.
    let data = data.to_string().replace('<', "\\u003c");
    let script = [
        include_str!("elements.js"),
        include_str!("arrows.js"),
        include_str!("diagram.js"),
        include_str!("stepper.js"),
    ]
    .concat();
    let frame =
        include_str!("page.html").replace("/* style */", include_str!("page.css")).replace("/* script */", &script);
    frame.replace("(λ)", &format!("({procedure_mark})")).replacen("\"data\"</script>", &format!("{data}</script>"), 1)
}
