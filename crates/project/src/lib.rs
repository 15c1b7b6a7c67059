//! A user's project, and the links that carry one.
//!
//! Invariant: the field names here are a stored format. A field may be added, with a default that
//! keeps the old meaning; none may be renamed or removed.

mod archive;
mod card;
mod link;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use goto10_controller::Signal;
pub use link::{Link, LinkError};
use serde::{Deserialize, Serialize};

/// The name of the file in a project that has one program.
pub const MAIN_FILE: &str = "main.bas";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Project {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// A dialect's name, or `auto`.
    pub dialect: String,
    /// What `auto` had chosen for the program as it stands, so that a later release reads it in the same way.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub detected: Option<String>,
    /// The first is the program, or a card's schedule.
    pub files: Vec<File>,
    /// Written to the registers, in this order, when the project is opened.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub presets: Vec<Preset>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// Statements a second, if the program is to be slowed down.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub speed: Option<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub watch: Vec<Watch>,
    /// The names and units of registers that are not watched.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub labels: Vec<Watch>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holds: Vec<Hold>,
    /// The text of its CSV table.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scenario: Option<String>,
    /// A card's clock at reset, like `2026-01-01T06:00:00`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub text: String,
    /// The contents of a file that is not UTF-8, whose text is then empty.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base64: Option<String>,
}

impl File {
    pub fn new(name: &str, bytes: &[u8]) -> Self {
        let text = str::from_utf8(bytes);
        let base64 = text.is_err().then(|| STANDARD.encode(bytes));
        Self { name: name.to_owned(), text: text.unwrap_or("").to_owned(), base64 }
    }

    /// Its name and its contents.
    pub fn into_parts(self) -> (String, Vec<u8>) {
        (self.name, self.base64.and_then(|data| STANDARD.decode(data).ok()).unwrap_or(self.text.into_bytes()))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preset {
    /// Written like `4:03001/FLOAT_LH`.
    pub register: String,
    pub value: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Watch {
    pub register: String,
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub unit: String,
}

/// A register that is driven by a signal, or without one, forced to the value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hold {
    pub register: String,
    #[serde(default)]
    pub value: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub signal: Option<Signal>,
}

impl Project {
    pub fn of_program(source: String, dialect: &str) -> Self {
        let files = vec![File { name: MAIN_FILE.to_owned(), text: source, base64: None }];
        Self { dialect: dialect.to_owned(), files, ..Self::default() }
    }

    pub fn source(&self) -> &str {
        self.files.first().map_or("", |file| &file.text)
    }
}
