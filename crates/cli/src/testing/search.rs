//! Finds the controller projects that a path stands for.
//!
//! Invariant: the search follows no symbolic link and enters no project, so it always ends.

use crate::card::{entries, entry_named, is_card, is_named, top_folder};
use goto10_controller::{FOLDER, SCHEDULE_FILE};
use std::path::{Path, PathBuf};

/// Folders that are large, and hold none of the user's own projects.
const SKIPPED: [&str; 3] = ["node_modules", "target", "__MACOSX"];

fn is_project_folder(folder: &Path) -> bool {
    let holds_schedule = |folder: &Path| entry_named(folder, SCHEDULE_FILE).is_some();
    holds_schedule(folder)
        || entries(folder).is_ok_and(|all| all.iter().any(|it| is_named(it, FOLDER) && holds_schedule(it)))
}

/// Whether a zip that the search has come upon holds a card. Any other zip is none of its business.
fn is_project_zip(path: &Path) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case("zip"))
        && crate::card::read_project(path).is_ok_and(|it| it.is_card())
}

/// Lists the projects in order of path. A file that is given by name must be a project.
pub fn projects_in(path: &Path) -> Result<Vec<PathBuf>, String> {
    if !path.is_dir() {
        return match path.metadata() {
            Err(cause) => Err(format!("cannot read {}: {cause}", path.display())),
            Ok(_) if is_card(path) && !goto10_project::is_workbook(&path.to_string_lossy()) => {
                Ok(vec![path.to_owned()])
            }
            Ok(_) => Err(format!(
                "{} is not a project; give the folder or the zip that holds {FOLDER}",
                path.display()
            )),
        };
    }
    let (mut found, mut waiting) = (Vec::new(), vec![path.to_owned()]);
    while let Some(folder) = waiting.pop() {
        if is_project_folder(&folder) {
            found.extend(top_folder(&folder));
            continue;
        }
        for entry in entries(&folder).map_err(|cause| format!("cannot read {}: {cause}", folder.display()))? {
            let is_hidden = entry.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            match entry.is_dir() {
                _ if is_hidden || entry.is_symlink() || SKIPPED.iter().any(|name| is_named(&entry, name)) => {
                }
                true => waiting.push(entry),
                false => found.extend(is_project_zip(&entry).then_some(entry)),
            }
        }
    }
    found.sort();
    Ok(found)
}
