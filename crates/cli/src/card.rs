//! Reads a controller project from a folder or a zip, and shows what is wrong in it.

use crate::report::{Reporter, warning};
use crate::sources::{Sources, read_bytes};
use goto10_controller::{ControllerProject, FOLDER, PLANT_FOLDER, SCHEDULE_FILE, TESTS_FOLDER, is_zip};
use goto10_project::Project;
use goto10_session::{Registers, Simulation};
use goto10_syntax::Diagnostic;
use goto10_syntax::limits::SOURCE_BYTES;
use std::fs;
use std::path::{Path, PathBuf};

/// The size limit for a zip. It leaves room for the zip's own records beside contents that do not compress.
pub const LARGEST_ZIP: usize = 2 * SOURCE_BYTES;
/// How many folders deep the files under `plant` and `tests` may be.
const DEEPEST_FOLDER: usize = 3;

pub fn is_named(path: &Path, name: &str) -> bool {
    path.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name.trim_end_matches('/')))
}

/// Finds what a folder holds under a name, in any capitals. A folder that cannot be read holds nothing.
pub fn entry_named(folder: &Path, name: &str) -> Option<PathBuf> {
    entries(folder).ok()?.into_iter().find(|path| is_named(path, name))
}

/// Whether a path is meant as a card, and not as one program.
pub fn is_card(path: &Path) -> bool {
    path.is_dir()
        || is_named(path, SCHEDULE_FILE)
        || (path.is_file() && read_bytes(path, 4).is_ok_and(|start| is_zip(&start)))
}

/// The folder at the top of a project, which may have been given by its SCRIPT folder or its SCRIPT.INI.
pub fn top_folder(path: &Path) -> Option<PathBuf> {
    let parent =
        |path: &Path| path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new(".")).to_owned();
    let folder = if is_named(path, SCHEDULE_FILE) && path.exists() { parent(path) } else { path.to_owned() };
    let holds_schedule = entries(&folder).ok()?.iter().any(|entry| is_named(entry, SCHEDULE_FILE));
    Some(match () {
        _ if holds_schedule && is_named(&folder, FOLDER) => parent(&folder),
        _ if holds_schedule && folder.canonicalize().is_ok_and(|real| is_named(&real, FOLDER)) => {
            folder.join("..")
        }
        _ => folder,
    })
}

/// Reads a controller project from a folder, or any project from a zip.
pub fn read_project(path: &Path) -> Result<Project, String> {
    let project = match top_folder(path) {
        Some(top) => read_folder(&top),
        None => {
            read_bytes(path, LARGEST_ZIP).map_err(|cause| cause.to_string()).and_then(|bytes| {
                match bytes.len() {
                    _ if !is_zip(&bytes) => {
                        Err(format!("a card is a folder or a zip that holds {FOLDER}/{SCHEDULE_FILE}"))
                    }
                    ..=LARGEST_ZIP => Project::from_zip(&bytes),
                    _ => Err(format!("its contents are larger than the limit of {} MiB", SOURCE_BYTES >> 20)),
                }
            })
        }
    };
    project.map_err(|cause| format!("cannot read the card {}: {cause}", path.display()))
}

/// A project that has been read and checked, and is at reset.
pub struct OpenedProject {
    pub stored: Project,
    pub simulation: Simulation,
    pub registers: Registers,
}

pub fn open_project(path: &Path) -> Result<OpenedProject, String> {
    let (stored, mut registers) = (read_project(path)?, Registers::default());
    let adopted = registers.adopt(&stored);
    let simulation = Simulation::of_project(&stored, &mut registers)
        .map_err(|cause| format!("cannot read the card {}: {cause}", path.display()))?;
    if let Err(cause) = adopted {
        warning(&format!("one of the project's settings is not used: {cause}"));
    }
    Ok(OpenedProject { stored, simulation, registers })
}

pub fn entries(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let paths = fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| entry.map(|entry| entry.path())).collect());
    paths.map_err(|cause| cause.to_string())
}

fn files_within(folder: &Path, depth: usize, files: &mut Vec<PathBuf>) -> Result<(), String> {
    for path in entries(folder)? {
        match path.is_dir() {
            true if depth > 0 => files_within(&path, depth - 1, files)?,
            _ => files.extend(path.is_file().then_some(path)),
        }
    }
    Ok(())
}

/// Reads a project's folder, with SCRIPT, `plant` and `tests`. Other subfolders are skipped, since a real card
/// holds much else.
fn read_folder(top: &Path) -> Result<Project, String> {
    let mut paths = Vec::new();
    files_within(top, 0, &mut paths)?;
    for folder in entries(top)?.iter().filter(|path| path.is_dir()) {
        if is_named(folder, FOLDER) {
            files_within(folder, 0, &mut paths)?;
        } else if is_named(folder, PLANT_FOLDER) || is_named(folder, TESTS_FOLDER) {
            files_within(folder, DEEPEST_FOLDER, &mut paths)?;
        }
    }
    let name = |path: &PathBuf| path.strip_prefix(top).unwrap_or(path).to_string_lossy().replace('\\', "/");
    let names: Vec<String> = paths.iter().map(name).collect();
    Project::from_files(&names, |position, room| {
        read_bytes(&paths[position], room).map_err(|cause| cause.to_string())
    })
}

/// Returns the path that messages show for a project's file. If the project is a folder, it is the file's real
/// path.
pub fn path_in(given: &Path, project: &ControllerProject, name: &str) -> String {
    let within = project.path_of(name);
    let path = match (top_folder(given), within.strip_prefix(FOLDER).and_then(|rest| rest.strip_prefix('/')))
    {
        (Some(top), Some(name)) => entry_named(&top, FOLDER).unwrap_or(top).join(name),
        (top, _) => top.unwrap_or(given.to_owned()).join(&within),
    };
    path.display().to_string()
}

/// Writes the problems of one of a project's files to standard error.
pub fn show_problems(given: &Path, project: &ControllerProject, name: &str, problems: &[Diagnostic]) {
    if !problems.is_empty() {
        let sources = Sources::named(&path_in(given, project, name), &project.text(name).unwrap_or_default());
        Reporter::new(&sources).show_all(problems);
    }
}
