//! A controller project's files: the card, and beside it the tags, the plant and the scenarios.
//!
//! Invariant: only the card ever goes to the device. A card's file is known by its name within SCRIPT, and any
//! other by its path from the project's top. Both are matched in any letter case.

use crate::card::{Card, FOLDER, is_program_file};
use crate::tags::TagTable;
use goto10_syntax::{quote, with_lf};

/// The table of tags.
pub const TAGS_FILE: &str = "tags.csv";
/// The scenario that may stand beside the SCRIPT folder.
pub const SCENARIO_FILE: &str = "scenario.csv";
/// The folder of the plant's scripts, with its slash.
pub const PLANT_FOLDER: &str = "plant/";
/// The folder of the scenarios, with its slash.
pub const TESTS_FOLDER: &str = "tests/";
const LONGEST_STEM: usize = 60;

/// What a file is to its project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileKind {
    /// SCRIPT.INI.
    Schedule,
    /// Any other file on the card.
    Script,
    /// A script of the simulated plant.
    Plant,
    /// The table of tags.
    Tags,
    /// A scenario.
    Scenario,
}

impl FileKind {
    /// The kind of a file that is beside the card, from its path. It is `None` for any other file.
    pub fn beside_card(path: &str) -> Option<Self> {
        let path = path.to_ascii_lowercase();
        match () {
            _ if path == TAGS_FILE => Some(Self::Tags),
            _ if path.starts_with(PLANT_FOLDER) && is_program_file(&path) => Some(Self::Plant),
            _ if path == SCENARIO_FILE || (path.starts_with(TESTS_FOLDER) && path.ends_with(".csv")) => {
                Some(Self::Scenario)
            }
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct TextFile {
    kind: FileKind,
    path: String,
    text: String,
    /// The file that this one was converted from, such as a workbook.
    origin: Option<String>,
}

/// A card with its tags, its plant and its scenarios.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ControllerProject {
    /// What goes on the device.
    pub card: Card,
    /// The path of each file that belongs beside the card but could not be read, and the cause.
    pub unreadable: Vec<(String, String)>,
    /// In order of kind, and then of name.
    files: Vec<TextFile>,
}

impl From<Card> for ControllerProject {
    fn from(card: Card) -> Self {
        Self { card, ..Self::default() }
    }
}

impl ControllerProject {
    /// Names every file that can be edited: the schedule, the scripts, the plant, the tags and the scenarios.
    pub fn names(&self) -> Vec<&str> {
        let scripts = self.card.script_files().into_iter().filter(|name| self.card.text(name).is_some());
        let beside = self.files.iter().map(|file| file.path.as_str());
        [self.card.schedule_file()].into_iter().chain(scripts).chain(beside).collect()
    }

    /// The path and text of each file beside the card.
    pub fn beside_card(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|file| (file.path.as_str(), file.text.as_str()))
    }

    /// The path and text of each file of one kind beside the card, in order of name.
    pub fn files_of(&self, kind: FileKind) -> impl Iterator<Item = (&str, &str)> {
        self.files
            .iter()
            .filter(move |file| file.kind == kind)
            .map(|file| (file.path.as_str(), file.text.as_str()))
    }

    /// What a file of this name is, or would be if it were added.
    pub fn kind_of(&self, name: &str) -> FileKind {
        let is_on_card = || self.card.files().any(|(own, _)| own.eq_ignore_ascii_case(name));
        match FileKind::beside_card(name) {
            Some(kind) if self.position(name).is_some() || !is_on_card() => kind,
            _ if name.eq_ignore_ascii_case(self.card.schedule_file()) => FileKind::Schedule,
            _ => FileKind::Script,
        }
    }

    /// Where a file is, from the project's top. For a file that was converted, it is the original.
    pub fn path_of(&self, name: &str) -> String {
        match self.position(name).map(|at| &self.files[at]) {
            Some(file) => file.origin.clone().unwrap_or_else(|| file.path.clone()),
            None if self.unreadable.iter().any(|(path, _)| path == name) => name.to_owned(),
            None => format!("{FOLDER}/{name}"),
        }
    }

    /// A file's text, unless there is no such file.
    pub fn text(&self, name: &str) -> Option<String> {
        self.position(name).map(|at| self.files[at].text.clone()).or_else(|| self.card.text(name))
    }

    /// Replaces a file's text, or adds the file.
    pub fn set_text(&mut self, name: &str, text: &str) {
        match (self.position(name), self.kind_of(name)) {
            (Some(at), _) => text.clone_into(&mut self.files[at].text),
            (None, FileKind::Schedule | FileKind::Script) => self.card.set_text(name, text),
            (None, _) => self.insert(name, text),
        }
    }

    /// Adds a file beside the card, even if the card has one of that name. Any other path is ignored.
    pub fn insert(&mut self, path: &str, text: &str) {
        let Some(kind) = FileKind::beside_card(path).filter(|_| self.position(path).is_none()) else {
            return;
        };
        let path = if kind == FileKind::Tags { TAGS_FILE } else { path };
        let at = self
            .files
            .partition_point(|other| (other.kind, other.path.to_lowercase()) < (kind, path.to_lowercase()));
        self.files.insert(at, TextFile { kind, path: path.to_owned(), text: text.to_owned(), origin: None });
    }

    /// Adds a plant script or a scenario, and returns its path. A stem that is taken gets a number. A table of
    /// tags joins the tags that are there.
    pub fn add(&mut self, kind: FileKind, stem: &str, text: &str, origin: Option<String>) -> String {
        if let (FileKind::Tags, Some(at)) = (kind, self.position(TAGS_FILE)) {
            let mut table = TagTable::parse(&self.files[at].text);
            table.paste(usize::MAX, 0, text);
            self.files[at].text = table.to_text();
            return TAGS_FILE.to_owned();
        }
        let stem: String = stem.replace(|c: char| !is_safe(c), "_").chars().take(LONGEST_STEM).collect();
        let stem = stem.trim_start_matches('.');
        let mut paths = (1..).map(|count| {
            path_for(kind, &if count == 1 { stem.to_owned() } else { format!("{stem}{count}") })
        });
        let path = paths.find(|path| self.position(path).is_none()).unwrap_or_default();
        self.insert(&path, text);
        if let Some(at) = self.position(&path) {
            self.files[at].origin = origin;
        }
        path
    }

    /// Gives a plant script or a scenario another stem, and returns its new path.
    pub fn rename(&mut self, name: &str, stem: &str) -> Result<String, String> {
        let at = self.position(name).ok_or_else(|| format!("there is no file {}", quote(name)))?;
        let (stem, kind) = (stem.trim(), self.files[at].kind);
        if !stem.starts_with(char::is_alphanumeric)
            || !stem.chars().all(is_safe)
            || stem.chars().count() > LONGEST_STEM
        {
            return Err(format!("a name has up to {LONGEST_STEM} letters, digits, blanks, _ and -"));
        }
        if self.position(&path_for(kind, stem)).is_some_and(|other| other != at) {
            return Err(format!("the name {} is taken", quote(stem)));
        }
        let text = self.files.remove(at).text;
        Ok(self.add(kind, stem, &text, None))
    }

    /// Deletes a file. The slots that ran a script of the card are turned off.
    pub fn remove(&mut self, name: &str) {
        self.unreadable.retain(|(path, _)| path != name);
        match self.position(name) {
            Some(at) => _ = self.files.remove(at),
            None => self.card.remove_script(name),
        }
    }

    /// Takes a script off the card and makes it part of the plant, with its period. Returns its new path.
    pub fn move_to_plant(&mut self, name: &str) -> Option<String> {
        let (text, slots) = (self.card.text(name)?, self.card.schedule().slots);
        let period =
            slots.iter().find(|slot| self.card.script_of(slot) == Some(name)).map_or(0, |slot| slot.period());
        let text = crate::plant::with_period(&with_lf(&text), period);
        self.card.remove_script(name);
        Some(self.add(FileKind::Plant, stem_of(name), &text, None))
    }

    /// Whether a simulation of the other project would load the same scripts.
    pub fn runs_like(&self, other: &Self) -> bool {
        self.card == other.card && self.files_of(FileKind::Plant).eq(other.files_of(FileKind::Plant))
    }

    /// The same project with LF line ends, as an editor holds its files.
    pub fn with_lf(&self) -> Self {
        let mut project = self.clone();
        for name in self.names() {
            project.set_text(name, &with_lf(&self.text(name).unwrap_or_default()));
        }
        project
    }

    fn position(&self, path: &str) -> Option<usize> {
        self.files.iter().position(|file| file.path.eq_ignore_ascii_case(path))
    }
}

/// A file's name without its folders and its extension.
pub fn stem_of(path: &str) -> &str {
    let name = path.rsplit('/').next().unwrap_or(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

fn is_safe(c: char) -> bool {
    c.is_alphanumeric() || " _-.()".contains(c)
}

fn path_for(kind: FileKind, stem: &str) -> String {
    match kind {
        FileKind::Plant => format!("{PLANT_FOLDER}{stem}.BAS"),
        FileKind::Tags => TAGS_FILE.to_owned(),
        _ => format!("{TESTS_FOLDER}{stem}.csv"),
    }
}
