//! Converts between a project and a controller's card.
//!
//! Invariant: the files of such a project are the card's, under `SCRIPT/`, with the schedule first.

use crate::{File, Project};
use goto10_controller::{Card, FOLDER, Opened, SCHEDULE_FILE};
use goto10_syntax::RDAC;

impl Project {
    /// Makes an `rdac` project from a card's files and its scenario.
    pub fn of_card(Opened { card, scenario }: &Opened) -> Self {
        let files = card.files().map(|(name, bytes)| File::new(&format!("{FOLDER}/{name}"), bytes));
        Self {
            dialect: RDAC.name.to_owned(),
            files: files.collect(),
            scenario: scenario.clone(),
            ..Self::default()
        }
    }

    /// Whether the project is a controller's card, which it is if its first file is `SCRIPT/SCRIPT.INI`.
    pub fn is_card(&self) -> bool {
        self.files
            .first()
            .is_some_and(|first| first.name.eq_ignore_ascii_case(&format!("{FOLDER}/{SCHEDULE_FILE}")))
    }

    /// Builds a card from the project's files. It is an error if they hold no usable SCRIPT.INI, or are too
    /// large.
    pub fn card(&self) -> Result<Card, String> {
        let paths: Vec<String> = self.files.iter().map(|file| file.name.clone()).collect();
        Card::from_files(&paths, |position, _| Ok(self.files[position].clone().into_parts().1))
            .map(|opened| opened.card)
    }
}
