//! Reading and checking `lab.toml`.

use funarg_shared::Dialect;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::{Spanned, Table, Value};

use super::exercise::{self, Materials};
use super::folder::{DESCRIPTION, Folder};
use super::grade::Visibility;
use super::submission::STUDENT_FILE;
use super::{Exercise, Lab};
use crate::dialects;
use crate::family::Family;
use crate::view::Refusal;

/// The version of the format. Every later release must read every earlier version.
const VERSION: i64 = 2;
const NEW_IN_FORMAT_2: [&str; 4] = ["dialect", "edition", "visibility", "term"];
const DEFAULT_STEPS: u64 = 200_000;
const DEFAULT_POINTS: f64 = 10.0;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Description {
    format: i64,
    name: String,
    title: String,
    dialect: Option<String>,
    edition: Option<u32>,
    #[serde(default)]
    visibility: Visibility,
    max_steps: Option<u64>,
    exercise: Vec<Spanned<Table>>,
}

/// The exercises in `replacements` take the place of those with their names.
pub(crate) fn read(folder: Folder, family: &Family, replacements: Option<&str>) -> Result<Lab, Refusal> {
    let file = std::path::Path::new(&folder.name).join(DESCRIPTION);
    let wrong = |reason: String| Refusal::unreadable(file.display(), reason);
    let text = folder.text(DESCRIPTION).map_err(wrong)?;
    let description = parse(&text).map_err(wrong)?;
    check_name(&description.name).map_err(wrong)?;

    let dialect = description.dialect.map_or(Ok(Dialect::MEMO), |name| dialects::named(&name)).map_err(wrong)?;
    if [Dialect::FP, Dialect::LAMBDA].contains(&dialect) {
        return Err(wrong(
            "a lab is in a Lisp or in pseudocode; an exercise of kind `reduce` needs no `dialect`".to_owned(),
        ));
    }
    let replacements =
        replacements.map(parse).transpose().map_err(wrong)?.map(|other| other.exercise).unwrap_or_default();

    let materials = Materials::new(&folder, family, dialect, description.max_steps.unwrap_or(DEFAULT_STEPS));
    let mut exercises: Vec<Exercise> = Vec::new();
    for table in description.exercise {
        let line = line_at(&text, table.span().start);
        let wrong = |reason: String| wrong(format!("in the exercise on line {line}, {reason}"));
        let replacement = replacements.iter().find(|other| other.get_ref().get("name") == table.get_ref().get("name"));
        let table = replacement.unwrap_or(&table).get_ref().clone();
        let exercise = read_exercise(table, description.visibility, &materials).map_err(wrong)?;
        let is_taken = |earlier: &Exercise| earlier.name == exercise.name || earlier.file == exercise.file;
        if exercise.file == STUDENT_FILE || exercises.iter().any(is_taken) {
            return Err(wrong(format!("the name `{}` or its file is already in use", exercise.name)));
        }
        exercises.push(exercise);
    }
    if exercises.is_empty() {
        return Err(wrong("it has no [[exercise]]".to_owned()));
    }
    Ok(Lab {
        format: description.format,
        name: description.name,
        title: description.title,
        dialect,
        edition: description.edition.unwrap_or(1),
        exercises,
        folder,
    })
}

fn line_at(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
}

fn parse(text: &str) -> Result<Description, String> {
    let located = |error: toml::de::Error| {
        let line = line_at(text, error.span().map_or(0, |span| span.start));
        let pasted =
            text.lines().nth(line - 1).and_then(|line| line.chars().find(|&c| "“”‘’\u{a0}\u{200b}−–".contains(c)));
        let cause = pasted.map(|c| format!("; the line has {c:?}, and TOML needs plain quotes, spaces and hyphens"));
        format!("on line {line}, {}{}", error.message(), cause.unwrap_or_default())
    };
    // The version is looked at first, since a later format may have keys that this release does not know.
    let whole: Table = toml::from_str(text).map_err(located)?;
    let exercises = whole.get("exercise").and_then(Value::as_array).into_iter().flatten();
    let is_used =
        |key: &&&str| whole.contains_key(**key) || exercises.clone().any(|exercise| exercise.get(**key).is_some());
    match whole.get("format").and_then(Value::as_integer) {
        Some(1) if let Some(key) = NEW_IN_FORMAT_2.iter().find(is_used) => Err(format!("`{key}` needs `format = 2`")),
        Some(1..=VERSION) => toml::from_str(text).map_err(located),
        Some(newer) if newer > VERSION => {
            Err(format!("it is in format {newer}, from a newer funarg; this one reads up to format {VERSION}"))
        }
        _ => Err(format!("it must start with `format = {VERSION}`")),
    }
}

/// A name becomes that of a file, on any system.
fn check_name(name: &str) -> Result<(), String> {
    let is_fit = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-' || c == '_';
    if name.starts_with(|c: char| c.is_ascii_alphanumeric()) && name.chars().all(is_fit) {
        return Ok(());
    }
    Err(format!("the name `{name}` may have only small letters, digits, `-` and `_`"))
}

fn read_exercise(mut table: Table, visibility: Visibility, materials: &Materials<'_>) -> Result<Exercise, String> {
    fn take<T: DeserializeOwned>(table: &mut Table, key: &str) -> Result<Option<T>, String> {
        table.remove(key).map(Value::try_into).transpose().map_err(|error| format!("`{key}`: {}", error.message()))
    }
    let name: String = take(&mut table, "name")?.ok_or("`name` is missing")?;
    let kind: String = take(&mut table, "kind")?.ok_or("`kind` is missing")?;
    let (points, hint) = (take(&mut table, "points")?.unwrap_or(DEFAULT_POINTS), take(&mut table, "hint")?);
    check_name(&name)?;
    let visibility = take(&mut table, "visibility")?.unwrap_or(visibility);
    if points != 0.0 && !(0.01..=1e6).contains(&points) {
        return Err("`points` must be between 0.01 and a million, or 0 for an ungraded exercise".to_owned());
    }
    let task = exercise::prepare(&kind, table, materials)?;
    Ok(Exercise { file: task.file(&name), name, kind, points: points.abs(), hint, visibility, task })
}
