//! Finds a card among the files of a folder or a zip.
//!
//! Invariant: no more than `SOURCE_BYTES` is read in all, however large the files are.

use super::{Card, FOLDER, SCHEDULE_FILE};
use crate::zips::{is_ignored, too_large, unzip};
use goto10_syntax::limits::SOURCE_BYTES;
use goto10_syntax::{decode, quote};

const MOST_FILES: usize = 1000;

/// A card as it was found in a folder or a zip, with the scenario that came with it.
pub struct Opened {
    /// The contents of the folder that holds SCRIPT.INI.
    pub card: Card,
    /// The text of a scenario beside the SCRIPT folder: `scenario.csv`, or else the only CSV file there.
    pub scenario: Option<String>,
}

fn split_path(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

/// Where a card's files are, as indexes into a list of paths.
struct CardPaths<'a> {
    /// Each file's index and its name within the SCRIPT folder. The schedule is first.
    files: Vec<(usize, &'a str)>,
    scenario: Option<usize>,
}

fn find_card(paths: &[String]) -> Result<CardPaths<'_>, String> {
    let useful = || paths.iter().map(String::as_str).enumerate().filter(|(_, path)| !is_ignored(path));
    let mut schedules: Vec<_> =
        useful().filter(|(_, path)| split_path(path).1.eq_ignore_ascii_case(SCHEDULE_FILE)).collect();
    let depth = |path: &str| path.matches('/').count();
    schedules.sort_by_key(|(_, path)| depth(path));
    let (schedule, folder) = match schedules[..] {
        [] => return Err(format!("it holds no {FOLDER}/{SCHEDULE_FILE}")),
        [(_, one), (_, other), ..] if depth(one) == depth(other) => {
            return Err(format!("it holds more than one card: {} and {}", quote(one), quote(other)));
        }
        [(position, path), ..] => (position, split_path(path).0),
    };
    let mut files: Vec<_> =
        useful().filter_map(|(position, path)| Some((position, path.strip_prefix(folder)?))).collect();
    files.sort_by_cached_key(|&(position, name)| (position != schedule, name.to_ascii_uppercase()));
    if let Some(pair) = files.windows(2).find(|pair| pair[0].1.eq_ignore_ascii_case(pair[1].1)) {
        return Err(format!("{} and {} would be one file on the device", quote(pair[0].1), quote(pair[1].1)));
    }
    if files.len() > MOST_FILES {
        return Err(format!("its {FOLDER} folder has more than the limit of {MOST_FILES} files"));
    }
    let top = split_path(folder.trim_end_matches('/')).0;
    let is_table =
        |&(_, path): &(usize, &str)| split_path(path).0 == top && path.to_ascii_lowercase().ends_with(".csv");
    let tables: Vec<_> = useful().filter(is_table).collect();
    let named = tables.iter().find(|(_, path)| split_path(path).1.eq_ignore_ascii_case("scenario.csv"));
    Ok(CardPaths {
        files,
        scenario: named.or(tables.first().filter(|_| tables.len() == 1)).map(|&(position, _)| position),
    })
}

impl Card {
    /// The indexes of the paths that [`Self::from_files`] will read, for a caller that must fetch them
    /// beforehand. Paths have `/` between folders.
    pub fn wanted(paths: &[String]) -> Result<Vec<usize>, String> {
        find_card(paths)
            .map(|found| found.files.iter().map(|&(position, _)| position).chain(found.scenario).collect())
    }

    /// Opens the card whose SCRIPT.INI is nearest the top of `paths`.
    ///
    /// `read` is given an index into `paths` and the number of bytes still allowed. It may cut a longer file
    /// off one byte past that number.
    pub fn from_files(
        paths: &[String],
        mut read: impl FnMut(usize, usize) -> Result<Vec<u8>, String>,
    ) -> Result<Opened, String> {
        let (found, mut bytes_left, mut files) = (find_card(paths)?, SOURCE_BYTES, Vec::new());
        for (position, name) in found.files {
            let bytes = read(position, bytes_left).map_err(|cause| format!("{}: {cause}", quote(name)))?;
            bytes_left = bytes_left.checked_sub(bytes.len()).ok_or_else(too_large)?;
            files.push((name.to_owned(), bytes));
        }
        decode(&files[0].1).map_err(|cause| format!("{SCHEDULE_FILE}: {cause}"))?;
        // A table beside the card may as well be a data log, which is no reason to refuse the card.
        let table = found
            .scenario
            .and_then(|position| read(position, bytes_left).ok())
            .filter(|bytes| bytes.len() <= bytes_left);
        let scenario =
            table.and_then(|bytes| decode(&bytes).ok()).filter(|text| crate::Scenario::has_header(text));
        Ok(Opened { card: Self { files }, scenario })
    }

    /// Opens the card in a zip, in whichever folder it is. The error is a clause that says what is wrong with
    /// the zip.
    pub fn from_zip(bytes: &[u8]) -> Result<Opened, String> {
        let (paths, mut contents): (Vec<_>, Vec<_>) = unzip(bytes)?.into_iter().unzip();
        Self::from_files(&paths, |position, _| Ok(std::mem::take(&mut contents[position])))
    }
}
