//! `goto10 export`: writes what goes on the controller's SD card.
//!
//! Invariant: nothing is written for a card with errors unless that is forced, the project itself is never
//! written over, and no file is deleted.

use crate::Status;
use crate::arguments::ExportArguments;
use crate::card::{LARGEST_ZIP, entries, entry_named, open_project, show_problems, top_folder};
use crate::report::{self, cannot_write, counted, warning};
use crate::sources::read_bytes;
use goto10_controller::{DeviceCard, FOLDER, is_zip, unzip};
use goto10_session::Export;
use std::io::{Write, stdout};
use std::path::Path;

pub fn export(ExportArguments { project, destination, force }: &ExportArguments) -> Result<Status, String> {
    let simulation = open_project(project)?.simulation;
    let real = |path: &Path| top_folder(path).unwrap_or(path.to_owned()).canonicalize().ok();
    if real(destination).is_some_and(|out| real(project) == Some(out)) {
        return Err(format!("{} is the project itself; export to another place", destination.display()));
    }
    let checked = simulation.checked();
    let export = Export::new(&simulation.project, checked);
    export
        .findings
        .iter()
        .for_each(|file| show_problems(project, &checked.project, &file.name, &file.diagnostics));
    let card = match export.card(*force) {
        Ok(card) => card,
        Err(cause) => {
            report::unusable(&format!("nothing is exported: {cause}. --force exports it anyway"));
            return Ok(Status::Failed);
        }
    };
    if destination.extension().is_some_and(|it| it.eq_ignore_ascii_case("zip")) && !destination.is_dir() {
        if !force && holds_more_than_a_card(destination) {
            return Err(format!(
                "{} holds more than a card, which would be lost; --force replaces it",
                destination.display()
            ));
        }
        card.to_zip().and_then(|zip| std::fs::write(destination, zip)).map_err(cannot_write(destination))?;
    } else {
        write_folder(card, destination)?;
    }
    let list = |heading: &str, items: Vec<&str>| {
        if !items.is_empty() {
            let _ = writeln!(stdout(), "{heading}:\n  {}", items.join("\n  "));
        }
    };
    list("Goes to the device", export.goes().collect());
    list("Changed for the device", export.changes().iter().map(String::as_str).collect());
    list("Stays with the project", export.stays.iter().map(String::as_str).collect());
    let (errors, warnings) = export.problems();
    let problems = format!("{} and {}", counted(errors, "error"), counted(warnings, "warning"));
    let _ = writeln!(stdout(), "Exported to {}, with {problems}.", destination.display());
    Ok(Status::Success)
}

fn holds_more_than_a_card(zip: &Path) -> bool {
    let is_on_card =
        |(path, _): &(String, _)| path.split('/').next().is_some_and(|top| top.eq_ignore_ascii_case(FOLDER));
    let old = read_bytes(zip, LARGEST_ZIP).unwrap_or_default();
    is_zip(&old) && !unzip(&old).is_ok_and(|files| files.iter().all(is_on_card))
}

/// Writes SCRIPT into a folder. A file that is there in other capitals is the same file to the device, so it is
/// replaced.
fn write_folder(card: &DeviceCard, top: &Path) -> Result<(), String> {
    let existing = |folder: &Path, name: &str| entry_named(folder, name).unwrap_or_else(|| folder.join(name));
    let (folder, mut written) = (existing(top, FOLDER), Vec::new());
    for (name, bytes) in &card.files {
        let path = name.split('/').skip(1).fold(folder.clone(), |path, part| existing(&path, part));
        let made = path.parent().map_or(Ok(()), std::fs::create_dir_all);
        made.and_then(|()| std::fs::write(&path, bytes)).map_err(cannot_write(&path))?;
        written.push(path);
    }
    for left in entries(&folder)?.iter().filter(|path| path.is_file() && !written.contains(path)) {
        warning(&format!("{} was there already, and is not part of this project", left.display()));
    }
    Ok(())
}
