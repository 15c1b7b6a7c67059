//! A user's project, and the links that carry one.
//!
//! Invariant: the field names here are a stored format. A field may be added, with a default that
//! keeps the old meaning; none may be renamed or removed.

mod link;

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
    /// The first is the program.
    pub files: Vec<File>,
    /// Written to the registers, in this order, when the project is opened.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub presets: Vec<Preset>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preset {
    /// Written like `4:03001/FLOAT_LH`.
    pub register: String,
    pub value: f64,
}

impl Project {
    pub fn of_program(source: String, dialect: &str) -> Self {
        let files = vec![File { name: MAIN_FILE.to_owned(), text: source }];
        Self { dialect: dialect.to_owned(), files, ..Self::default() }
    }

    pub fn source(&self) -> &str {
        self.files.first().map_or("", |file| &file.text)
    }
}
