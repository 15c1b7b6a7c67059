//! What goes on the device's SD card, what stays behind, and whether the card is fit to go.
//!
//! Invariant: nothing but the card's own files ever goes.

use crate::check::CheckedProject;
use crate::error::Error;
use goto10_assist::FileFindings;
use goto10_controller::{ControllerProject, DeviceCard, FileKind};

/// An export that has been prepared, and not yet written.
pub struct Export<'a> {
    /// The path of each of the project's files that does not go to the device.
    pub stays: Vec<String>,
    /// The findings of the card's files.
    pub findings: Vec<&'a FileFindings>,
    card: DeviceCard,
}

impl<'a> Export<'a> {
    /// Prepares the export of a project, given the result of checking it.
    pub fn new(project: &ControllerProject, checked: &'a CheckedProject) -> Self {
        let is_on_card = |file: &&FileFindings| {
            project.kind_of(&file.name) <= FileKind::Script
                && project.unreadable.iter().all(|(path, _)| *path != file.name)
        };
        let beside = project.beside_card().map(|(path, _)| project.path_of(path));
        Self {
            stays: beside.chain(project.unreadable.iter().map(|(path, _)| path.clone())).collect(),
            findings: checked.findings.files.iter().filter(is_on_card).collect(),
            card: project.card.for_device(),
        }
    }

    /// The path of each file that goes, such as `SCRIPT/PUMP.BAS`.
    pub fn goes(&self) -> impl Iterator<Item = &str> {
        self.card.files.iter().map(|(path, _)| path.as_str())
    }

    /// A sentence for each name or row that is rewritten for the device.
    pub fn changes(&self) -> &[String] {
        &self.card.changes
    }

    /// How many errors the card has, and how many warnings.
    pub fn problems(&self) -> (usize, usize) {
        let all = || self.findings.iter().flat_map(|file| &file.diagnostics);
        let errors = all().filter(|found| found.is_error()).count();
        (errors, all().count() - errors)
    }

    /// Gives the files for the device. A card with errors is refused unless `is_forced` is true.
    pub fn card(&self, is_forced: bool) -> Result<&DeviceCard, Error> {
        match self.problems() {
            (errors @ 1.., _) if !is_forced => Err(Error::CardHasErrors(errors)),
            _ => Ok(&self.card),
        }
    }
}

/// The name of a project's export, which differs from that of the project's own zip.
pub fn export_name(project_name: &str) -> String {
    let stem = project_name.trim().replace(['/', '\\'], "-");
    if stem.is_empty() { "SD card.zip".to_owned() } else { format!("{stem} SD card.zip") }
}
