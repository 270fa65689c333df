//! Running the real program.

#![allow(dead_code)]

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;

pub const FUNARG: &str = env!("CARGO_BIN_EXE_funarg");

#[derive(Debug)]
pub struct Done {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Done {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(FUNARG);
    command.args(arguments).env_remove("CLICOLOR_FORCE");
    command
}

pub fn finish(command: &mut Command) -> Done {
    let output = command.output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    let (stdout, stderr) = (text(output.stdout), text(output.stderr));
    assert!(!stderr.contains("panicked"), "{stderr}");
    Done { status: output.status.code().unwrap_or_else(|| panic!("killed: {stderr}")), stdout, stderr }
}

pub fn funarg(arguments: &[&str]) -> Done {
    finish(&mut command(arguments))
}

pub fn piped(input: impl Into<Vec<u8>>, arguments: &[&str]) -> Done {
    finish(command(arguments).write_stdin(input))
}

pub fn in_folder(folder: &Path, arguments: &[&str]) -> Done {
    finish(command(arguments).current_dir(folder))
}

/// A temporary folder that holds these files.
pub fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn names(command: &str, key: &str) -> Vec<String> {
    let listing = funarg(&[command, "--format", "json"]).json();
    listing[key].as_array().unwrap().iter().map(|entry| entry["name"].as_str().unwrap().to_owned()).collect()
}

pub fn examples() -> Vec<String> {
    names("examples", "examples")
}

/// Those that interpreters run, which terms of the lambda calculus are not.
pub fn programs() -> Vec<String> {
    let listing = funarg(&["examples", "--format", "json"]).json();
    let entries = listing["examples"].as_array().unwrap().iter().filter(|entry| entry["group"] != "lambda-calculus");
    entries.map(|entry| entry["name"].as_str().unwrap().to_owned()).collect()
}

pub fn family() -> Vec<String> {
    names("list", "interpreters")
}

/// Each form's value, or `error KIND`, from a `run` object. Definitions are left out.
pub fn endings(run: &Value) -> Vec<String> {
    let results = run["results"].as_array().unwrap().iter();
    results
        .filter_map(|result| {
            result["value"]
                .as_str()
                .map(str::to_owned)
                .or(result["error"]["kind"].as_str().map(|kind| format!("error {kind}")))
        })
        .collect()
}

/// The endings of `program` under `interpreter`, with further `flags`.
pub fn answers(interpreter: &str, flags: &[&str], program: &str) -> Vec<String> {
    endings(&piped(program, &[&["run", "-i", interpreter, "--format", "json", "-"], flags].concat()).json())
}

/// The names of the elements of a document, which must be well formed.
pub fn xml_elements(xml: &str) -> Vec<String> {
    use quick_xml::events::Event;
    let (mut reader, mut names) = (quick_xml::Reader::from_str(xml), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(element) | Event::Empty(element) => names.push(element.name().as_ref().to_owned()),
            Event::Eof => return names,
            _ => {}
        }
    }
}
