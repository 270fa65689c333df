//! The manual is true: its console examples and its table of the family are run.

mod common;

use std::fs::read_to_string;
use std::path::PathBuf;

use common::{answers, project};
use funarg_interpreters::Fluid;
use funarg_shared::Dialect;
use funarg_shared::tools::glossary_in;

fn pages() -> Vec<PathBuf> {
    let mut pages: Vec<PathBuf> =
        std::fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.push(project("README.md"));
    pages
}

/// Whether `shown` is `actual`, where a line `...` stands for any number of lines.
#[cfg(unix)]
fn matches(shown: &[&str], actual: &[&str]) -> bool {
    match shown {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        [line, rest @ ..] => {
            actual.first().is_some_and(|first| first.trim_end() == *line) && matches(rest, &actual[1..])
        }
    }
}

/// The commands of a page run in order, in one empty folder, with standard error among the output.
#[cfg(unix)]
#[test]
fn every_console_example_prints_what_is_shown() {
    let binaries = std::path::Path::new(common::FUNARG).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut commands = 0;
    for page in pages() {
        let (text, folder) = (read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        for block in text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap()) {
            for example in block.split("\n$ ").skip(1) {
                let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
                let script = format!("exec 2>&1; {command}");
                let mut shell = assert_cmd::Command::new("sh");
                let done = common::finish(
                    shell.args(["-c", &script]).env("PATH", &path).env("NO_COLOR", "1").current_dir(folder.path()),
                );
                let (shown, actual): (Vec<&str>, Vec<&str>) =
                    (shown.trim_end().lines().collect(), done.stdout.trim_end().lines().collect());
                assert!(matches(&shown, &actual), "{}: `{command}` printed\n{}", page.display(), done.stdout);
                commands += 1;
            }
        }
    }
    assert!(commands >= 8);
}

#[test]
fn every_link_between_pages_leads_somewhere() {
    for page in pages() {
        let text = read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", page.display());
            let is_it = |line: &str| line.starts_with('#') && anchor(line) == section;
            assert!(section.is_empty() || read_to_string(target).unwrap().lines().any(is_it), "{link}");
        }
    }
}

fn anchor(heading: &str) -> String {
    heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-")
}

#[test]
fn the_contents_lead_to_every_page() {
    let contents = read_to_string(project("docs/README.md")).unwrap();
    for page in pages().iter().filter(|page| !page.ends_with("README.md")) {
        assert!(contents.contains(&format!("]({})", page.file_name().unwrap().display())), "{}", page.display());
    }
}

#[test]
fn the_readme_s_first_command_compares() {
    let readme = read_to_string(project("README.md")).unwrap();
    let line = readme.split("cargo run --release -- ").nth(1).unwrap().split('#').next().unwrap();
    assert!(common::funarg(&Vec::from_iter(line.split_whitespace())).stdout.contains("1 of 2 results differs"));
}

#[test]
fn the_table_of_the_family_is_complete_and_its_examples_hold() {
    let page = read_to_string(project("docs/interpreters.md")).unwrap();
    let rows = page
        .lines()
        .filter(|line| line.starts_with("| `"))
        .map(|line| line.split('|').map(|cell| cell.trim().trim_matches('`')).collect::<Vec<_>>());
    let rows: Vec<Vec<&str>> = rows.collect();
    let listing = common::funarg(&["list", "--format", "json"]).json();
    assert_eq!(rows.iter().map(|row| row[1]).collect::<Vec<_>>(), common::family());
    for (row, member) in rows.iter().zip(listing["interpreters"].as_array().unwrap()) {
        let [_, name, parent, _, example, own, inherited, _] = row[..] else { panic!("{row:?}") };
        let last = |interpreter| {
            answers(interpreter, &["--max-steps", "1000"], example).pop().unwrap_or("rejected".to_owned())
        };
        assert_eq!(parent, member["parent"].as_str().unwrap_or_default());
        assert_eq!(last(name), own, "{name}");
        if !parent.is_empty() {
            assert_eq!(last(parent), inherited, "the parent of {name}");
            assert_ne!(own, inherited);
        }
    }
}

#[test]
fn the_table_of_differences_between_dialects_holds() {
    let page = read_to_string(project("docs/dialects.md")).unwrap();
    let rows: Vec<&str> = page.lines().filter(|line| line.starts_with("| `(")).collect();
    assert!(rows.len() > 5);
    for row in rows {
        let cells: Vec<&str> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        for (dialect, shown) in Dialect::lisps().zip(&cells[2..]) {
            let run = common::funarg(&["run", "--format", "json", "--dialect", dialect.name(), "-e", cells[1]]);
            assert_eq!(common::endings(&run.json()), [*shown], "{} in {dialect:?}", cells[1]);
        }
    }
}

/// With `FUNARG_WRITE_INDEX` set, this writes the index in place of checking it.
#[test]
fn the_index_of_names_is_what_each_dialect_has() {
    let mut index = "# Index of names\n\n<!-- FUNARG_WRITE_INDEX=1 cargo test --test manual index -->\n".to_owned();
    for dialect in Dialect::lisps().filter(|&dialect| dialect != Dialect::MEMO) {
        index += &format!("\n## `{}`\n", dialect.name());
        let (forms, others): (Vec<_>, Vec<_>) =
            glossary_in(&Fluid, dialect).into_iter().partition(|(_, summary)| summary.is_none());
        for (title, names) in [("Forms", forms), ("Procedures and variables", others)] {
            let mut lines = vec![String::new()];
            for (name, _) in names {
                lines.extend((lines[lines.len() - 1].len() + name.len() > 116).then(String::new));
                lines.last_mut().unwrap().extend([name, " "]);
            }
            let lines: Vec<&str> = lines.iter().map(|line| line.trim_end()).collect();
            index += &format!("\n{title}:\n\n```text\n{}\n```\n", lines.join("\n"));
        }
    }
    let path = project("docs/names.md");
    match std::env::var_os("FUNARG_WRITE_INDEX") {
        Some(_) => std::fs::write(path, index).unwrap(),
        None => assert!(read_to_string(path).unwrap() == index, "docs/names.md is stale; its comment says what to run"),
    }
}
