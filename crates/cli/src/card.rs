//! Reads a card from a folder or a zip, and shows what is wrong on it.

use crate::report::Reporter;
use crate::sources::{Sources, read_bytes};
use goto10_assist::FileFindings;
use goto10_controller::{Card, FOLDER, Opened, SCHEDULE_FILE, is_zip};
use goto10_project::Project;
use goto10_syntax::limits::SOURCE_BYTES;
use std::fs;
use std::path::{Path, PathBuf};

/// The size limit for a zip. It leaves room for the zip's own records beside contents that do not compress.
const LARGEST_ZIP: usize = 2 * SOURCE_BYTES;

fn is_named(path: &Path, name: &str) -> bool {
    path.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name))
}

/// Whether a path is meant as a card, and not as one program.
pub fn is_card(path: &Path) -> bool {
    path.is_dir()
        || is_named(path, SCHEDULE_FILE)
        || (path.is_file() && read_bytes(path, 4).is_ok_and(|start| is_zip(&start)))
}

pub fn read_card(path: &Path) -> Result<Opened, String> {
    read(path, |opened| opened, Card::from_zip)
}

/// Reads a project from a card, or from the zip of any project.
pub fn read_project(path: &Path) -> Result<Project, String> {
    read(path, |opened| Project::of_card(&opened), Project::from_zip)
}

fn read<T>(
    path: &Path,
    of_folder: fn(Opened) -> T,
    of_zip: fn(&[u8]) -> Result<T, String>,
) -> Result<T, String> {
    let opened = match () {
        _ if path.is_dir() => read_folder(path).map(of_folder),
        _ if is_named(path, SCHEDULE_FILE) && path.exists() => {
            read_folder(&path.with_file_name(".")).map(of_folder)
        }
        _ => read_bytes(path, LARGEST_ZIP).map_err(|cause| cause.to_string()).and_then(|bytes| {
            match bytes.len() {
                _ if !is_zip(&bytes) => {
                    Err(format!("a card is a folder or a zip that holds {FOLDER}/{SCHEDULE_FILE}"))
                }
                ..=LARGEST_ZIP => of_zip(&bytes),
                _ => Err(format!("its contents are larger than the limit of {} MiB", SOURCE_BYTES >> 20)),
            }
        }),
    };
    opened.map_err(|cause| format!("cannot read the card {}: {cause}", path.display()))
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let paths = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| entry.map(|entry| entry.path())).collect());
    paths.map_err(|cause| cause.to_string())
}

/// Reads a card from a folder and its SCRIPT subfolder. Other subfolders are skipped, since a real card holds
/// much else.
fn read_folder(top: &Path) -> Result<Opened, String> {
    let mut paths = entries(top)?;
    if let Some(folder) = paths.iter().find(|path| is_named(path, FOLDER) && path.is_dir()).cloned() {
        paths.extend(entries(&folder)?);
    }
    paths.retain(|path| path.is_file());
    let name = |path: &PathBuf| path.strip_prefix(top).unwrap_or(path).to_string_lossy().replace('\\', "/");
    let names: Vec<String> = paths.iter().map(name).collect();
    Card::from_files(&names, |position, room| {
        read_bytes(&paths[position], room).map_err(|cause| cause.to_string())
    })
}

/// Returns the path that messages show for a file on a card. If the card is a folder, it is the file's real
/// path.
pub fn path_on(card: &Path, name: &str) -> String {
    let folder = match () {
        _ if is_named(card, SCHEDULE_FILE) => card.with_file_name(""),
        _ if card.is_dir() => {
            entries(card).into_iter().flatten().find(|path| is_named(path, FOLDER)).unwrap_or(card.to_owned())
        }
        _ => card.join(FOLDER),
    };
    folder.join(name).display().to_string()
}

pub fn show_findings(card: &Path, file: &FileFindings) {
    Reporter::new(&Sources::named(&path_on(card, &file.name), &file.text)).show_all(&file.diagnostics);
}
