//! Finds a controller project among the files of a folder or a zip.
//!
//! Invariant: the tags, the plant, the tests and the settings never count as files of the card, even where the
//! scripts are not in a SCRIPT folder of their own.

use crate::import::is_table;
use crate::{File, Project};
use goto10_controller::{Card, FOLDER, PLANT_FOLDER, TESTS_FOLDER, is_ignored, is_program_file, stem_of};
use goto10_syntax::limits::SOURCE_BYTES;
use goto10_syntax::{decode, quote};

/// The file that holds a project's settings.
pub(crate) const SETTINGS_FILE: &str = "goto10.json";
const MOST_FILES: usize = 1000;

/// Whether a path from a project's top is one of its files beside the card.
pub(crate) fn is_beside_card(path: &str) -> bool {
    let path = path.to_ascii_lowercase();
    let is_at_top = !path.contains('/') && ["tags", "scenario"].contains(&stem_of(&path));
    (path.starts_with(PLANT_FOLDER) && is_program_file(&path))
        || (is_table(&path) && (is_at_top || path.starts_with(TESTS_FOLDER)))
}

/// A list of paths in two parts, each by its indexes into the list.
struct Layout<'a> {
    /// The settings and the files beside the card, with their paths from the project's top.
    beside: Vec<(usize, &'a str)>,
    rest: Vec<usize>,
    rest_paths: Vec<String>,
}

impl<'a> Layout<'a> {
    fn of(paths: &'a [String]) -> Result<Self, String> {
        let parent =
            |path: &'a str| &path[..path.trim_end_matches('/').rfind('/').map_or(0, |slash| slash + 1)];
        let folder = parent(&paths[Card::wanted(paths)?[0]]);
        let is_own_folder = folder[parent(folder).len()..].trim_end_matches('/').eq_ignore_ascii_case(FOLDER);
        let top = if is_own_folder { parent(folder) } else { folder };
        let mut layout = Self { beside: Vec::new(), rest: Vec::new(), rest_paths: Vec::new() };
        for (position, path) in paths.iter().enumerate().filter(|(_, path)| !is_ignored(path)) {
            match path.strip_prefix(top).filter(|&path| path == SETTINGS_FILE || is_beside_card(path)) {
                Some(path) => layout.beside.push((position, path)),
                None => {
                    layout.rest.push(position);
                    layout.rest_paths.push(path.clone());
                }
            }
        }
        if layout.beside.len() > MOST_FILES {
            return Err(format!("it has more than the limit of {MOST_FILES} files beside its card"));
        }
        layout.beside.sort_by_key(|&(_, path)| path);
        Ok(layout)
    }
}

impl Project {
    /// The indexes of the paths that [`Self::from_files`] will read, for a caller that must fetch them
    /// beforehand. Paths have `/` between folders.
    pub fn wanted(paths: &[String]) -> Result<Vec<usize>, String> {
        let Layout { beside, rest, rest_paths } = Layout::of(paths)?;
        let on_card = Card::wanted(&rest_paths)?.into_iter().map(|at| rest[at]);
        Ok(beside.iter().map(|&(position, _)| position).chain(on_card).collect())
    }

    /// Opens the controller project whose SCRIPT.INI is nearest the top of `paths`. `read` is as for
    /// [`Card::from_files`].
    pub fn from_files(
        paths: &[String],
        mut read: impl FnMut(usize, usize) -> Result<Vec<u8>, String>,
    ) -> Result<Self, String> {
        let Layout { beside, rest, rest_paths } = Layout::of(paths)?;
        let mut project = Self::of_card(&Card::from_files(&rest_paths, |at, room| read(rest[at], room))?);
        let (mut settings, mut room) =
            (None, SOURCE_BYTES.saturating_sub(project.files.iter().map(|file| file.text.len()).sum()));
        for (position, path) in beside {
            let bytes = read(position, room).map_err(|cause| format!("{}: {cause}", quote(path)))?;
            let too_large =
                || format!("its contents are larger than the limit of {} MiB", SOURCE_BYTES >> 20);
            room = room.checked_sub(bytes.len()).ok_or_else(too_large)?;
            match decode(&bytes) {
                _ if path == SETTINGS_FILE => settings = Some(Self::from_settings(&bytes)?),
                Ok(text) if path.eq_ignore_ascii_case(goto10_controller::SCENARIO_FILE) => {
                    project.scenario = Some(text)
                }
                _ => project.files.push(File::new(path, &bytes)),
            }
        }
        Ok(project.with_settings(settings))
    }

    /// Reads `goto10.json`. One that was written by hand may leave out the dialect and the files.
    pub(crate) fn from_settings(bytes: &[u8]) -> Result<Self, String> {
        let damaged = |cause: &dyn std::fmt::Display| format!("{SETTINGS_FILE} is damaged: {cause}");
        let text = decode(bytes).map_err(|cause| damaged(&cause))?;
        let mut fields: serde_json::Map<_, _> =
            serde_json::from_str(&text).map_err(|cause| damaged(&cause))?;
        fields.entry("dialect").or_insert("".into());
        fields.entry("files").or_insert(serde_json::Value::Array(Vec::new()));
        serde_json::from_value(fields.into()).map_err(|cause| damaged(&cause))
    }

    pub(crate) fn with_settings(self, settings: Option<Self>) -> Self {
        let Some(settings) = settings else { return self };
        let dialect = if settings.dialect.is_empty() { self.dialect } else { settings.dialect };
        Self { files: self.files, dialect, scenario: self.scenario.or(settings.scenario), ..settings }
    }
}
