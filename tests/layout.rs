//! The house rules of `docs/architecture.md`, checked on the source.

mod common;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use common::project;
use walkdir::WalkDir;

/// The crates whose modules are in one order. Members of the family name only their parents, which a test of theirs checks.
const ORDERED: [&str; 4] = ["shared/src", "workbench/src", "src", "playground/src"];

struct File {
    path: PathBuf,
    /// The position of its top-level module in `lib.rs`.
    rank: usize,
    /// How many modules enclose its items.
    depth: usize,
    /// Without its comments, or the tests at its end.
    code: String,
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn code_of(path: &Path) -> String {
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
    lines.filter(|line| !line.trim_start().starts_with("//")).flat_map(|line| [line, "\n"]).collect()
}

/// The top-level modules of a crate, in order, and its other files.
fn read_crate(root: &Path) -> (Vec<String>, Vec<File>) {
    let declared =
        |line: &str| Some(line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')?.to_owned());
    let modules: Vec<String> = code_of(&root.join("lib.rs")).lines().filter_map(declared).collect();
    let paths = WalkDir::new(root).into_iter().map(|entry| entry.unwrap().into_path());
    let files = paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).filter_map(|path| {
        let inside = path.strip_prefix(root).unwrap().with_extension("");
        let rank = modules.iter().position(|module| inside.starts_with(module))?;
        Some(File { rank, depth: inside.iter().filter(|part| *part != "mod").count(), code: code_of(&path), path })
    });
    let files = files.collect();
    (modules, files)
}

/// The first name of each path that starts with `prefix`, also where several are in braces.
fn names_after<'a>(prefix: &str, code: &'a str) -> Vec<&'a str> {
    let firsts = code.split(prefix).skip(1).flat_map(|rest| {
        let Some(group) = rest.strip_prefix('{') else { return Vec::from_iter(words(rest).next()) };
        let mut depth = 0;
        let is_outer_comma = |c: char| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            c == ',' && depth == 0
        };
        group.split(';').next().unwrap().split(is_outer_comma).filter_map(|path| words(path).next()).collect()
    });
    firsts.collect()
}

/// What is named that is no earlier module. A name from the crate's root counts, since it hides where it is from.
fn backward_imports(modules: &[String], file: &File) -> Vec<String> {
    let mut names = names_after("crate::", &file.code);
    names.extend(names_after(&"super::".repeat(file.depth), &file.code));
    names.retain(|name| !modules[..=file.rank].iter().any(|module| module == name));
    names.iter().map(|name| format!("{} imports `{name}`", file.path.display())).collect()
}

/// Each type that a file declares outside any function or inner module.
fn types_of(file: &File) -> impl Iterator<Item = &str> {
    file.code.lines().filter(|line| !line.starts_with(' ')).filter_map(|line| {
        let mut words = words(line).skip_while(|word| ["pub", "crate", "super"].contains(word));
        words.next().filter(|keyword| ["struct", "enum", "trait", "type"].contains(keyword)).and(words.next())
    })
}

#[test]
fn each_module_imports_only_earlier_ones() {
    for root in ORDERED {
        let (modules, files) = read_crate(&project(root));
        assert!(modules.len() > 3 && files.len() >= modules.len(), "{root}");
        let wrong: Vec<String> = files.iter().flat_map(|file| backward_imports(&modules, file)).collect();
        assert!(wrong.is_empty(), "{wrong:#?}");
    }
}

#[test]
fn an_import_that_points_the_wrong_way_is_found_however_it_is_written() {
    let modules = ["early", "middle", "late"].map(str::to_owned);
    let found =
        |code: &str| backward_imports(&modules, &File { path: "f".into(), rank: 1, depth: 2, code: code.into() });
    assert_eq!(found("use crate::{early::{late, b}, middle}; use super::late;"), [""; 0]);
    for code in ["use crate::late::X;", "use crate::{early::{a, b}, late};", "let x = super::super::late::f();"] {
        assert_eq!(found(code), ["f imports `late`"]);
    }
}

/// A method needs no import, so an earlier module could call one that a later module had added to its type.
#[test]
fn a_method_added_to_an_earlier_type_stays_in_its_own_module() {
    let (_, files) = read_crate(&project("shared/src"));
    let homes: HashMap<&str, usize> =
        files.iter().flat_map(|file| types_of(file).map(|name| (name, file.rank))).collect();
    for file in &files {
        for block in file.code.split("\nimpl").skip(1).map(|rest| rest.split("\n}").next().unwrap()) {
            let heading = block.lines().next().unwrap();
            let is_foreign = words(heading).find_map(|name| homes.get(name)).is_some_and(|&home| home < file.rank);
            let is_wide = block.contains("\n    pub ") || block.contains("\n    pub(crate) ");
            assert!(!(is_foreign && is_wide), "{}: impl{heading}", file.path.display());
        }
    }
}

#[test]
fn no_two_types_of_shared_have_one_name() {
    let (_, files) = read_crate(&project("shared/src"));
    let mut seen = HashMap::new();
    for (name, file) in files.iter().flat_map(|file| types_of(file).map(move |name| (name, file))) {
        assert_eq!(seen.insert(name, &file.path), None, "`{name}` is also in {}", file.path.display());
    }
    assert!(seen.contains_key("Scope"));
}

#[test]
fn the_libraries_reach_for_no_file_process_clock_thread_or_terminal() {
    for root in ["shared/src", "interpreters/src", "notations/src", "workbench/src"] {
        let paths = WalkDir::new(project(root)).into_iter().map(|entry| entry.unwrap().into_path());
        let is_test = |path: &Path| path.with_extension("").iter().any(|part| part == "laws");
        for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs") && !is_test(path)) {
            let code = code_of(&path);
            let from_std = names_after("std::", &code)
                .into_iter()
                .filter(|name| ["fs", "process", "thread", "env", "net", "os"].contains(name));
            let others = words(&code).filter(|word| ["Instant", "SystemTime", "stdin", "mpsc"].contains(word));
            let others = others.chain(code.matches("println!"));
            assert_eq!(from_std.chain(others).next(), None, "{}", path.display());
        }
    }
}
