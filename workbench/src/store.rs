//! The file of persistent values: a version, each value under its name, and a checksum of all that.
//!
//! ```text
//! funarg store 1
//! value "primes"
//! "lexical" "memo" #0
//! 0 pair 2 nil
//! end 5d0c7a11
//! ```

use std::fmt::{self, Write};

use indexmap::IndexMap;

const HEADING: &str = "funarg store ";
const VERSION: u32 = 1;

/// The text of each value, by its name, oldest first.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Store(pub IndexMap<String, String>);

/// Why a text is not taken for a store.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unusable {
    /// It does not start as one does.
    #[error("it is no store of funarg's")]
    Foreign,
    /// It has this version.
    #[error(
        "it is in version {0} of the format, and this funarg knows only version {VERSION}; a newer one can open it"
    )]
    Newer(u32),
    /// For this reason.
    #[error("it is damaged: {0}")]
    Damaged(&'static str),
}

impl Store {
    /// An empty text is an empty store. It may have been through a system that has other line ends.
    pub fn read(text: &str) -> Result<Store, Unusable> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let Some(first) = text.lines().next() else { return Ok(Store::default()) };
        match first.strip_prefix(HEADING).ok_or(Unusable::Foreign)?.parse() {
            Ok(VERSION) => {}
            Ok(newer) if newer > VERSION => return Err(Unusable::Newer(newer)),
            _ => return Err(Unusable::Damaged("it has no version")),
        }
        let (body, checksum) = text.trim_end().rsplit_once("end ").ok_or(Unusable::Damaged("its end is missing"))?;
        if checksum != checksum_of(body) {
            return Err(Unusable::Damaged("it does not match the checksum at its end"));
        }
        let mut store = Store::default();
        for line in body.split_inclusive('\n').skip(1) {
            let name = line.strip_prefix("value ").and_then(|name| serde_json::from_str::<String>(name).ok());
            match (name, store.0.last_mut()) {
                (Some(name), _) => _ = store.0.insert(name, String::new()),
                (None, Some((_, value))) => value.push_str(line),
                (None, None) => return Err(Unusable::Damaged("a value has no name")),
            }
        }
        Ok(store)
    }
}

fn checksum_of(body: &str) -> String {
    format!("{:08x}", crc32fast::hash(body.as_bytes()))
}

impl fmt::Display for Store {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut body = format!("{HEADING}{VERSION}\n");
        for (name, value) in &self.0 {
            write!(body, "value {}\n{value}", serde_json::Value::from(name.as_str()))?;
        }
        writeln!(out, "{body}end {}", checksum_of(&body))
    }
}
