//! Finds files and folders by the names that DOS gave them, and carries out FILES, KILL, NAME and their kin.
//!
//! Invariant: a name matches in any letter case, and never leads out of the top folder.

use super::call::Call;
use crate::files::{from_top, missing};
use crate::runtime::failure::{Failure, Fallible, failure};
use goto10_syntax::limits::MEMORY_BYTES;
use goto10_syntax::{Fault, quote};

/// What a visit to the host's files costs, in bytes of work.
const VISIT_WORK: usize = 1 << 12;
/// The room on an empty disk of 360 KB, which FILES shows unless the project has less.
const DISK_BYTES: usize = 362_496;
const LISTED_COLUMNS: usize = 18;

/// A file or a folder, which need not exist.
pub(super) struct Found {
    /// The path from the top folder, as the host spells it. A new name is in capitals.
    pub path: String,
    pub is_file: bool,
    pub is_folder: bool,
}

pub(super) fn cannot(fault: Fault, verb: &str, name: &str, cause: &str) -> Box<Failure> {
    failure(fault, format!("cannot {verb} {}: {cause}", quote(name)))
}

/// A name's stem and extension, in capitals and cut to 8 and 3 characters.
fn short_name(name: &str) -> (String, String) {
    let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
    let cut = |part: &str, length| part.trim().to_uppercase().chars().take(length).collect();
    (cut(stem, 8), cut(extension, 3))
}

fn fits(pattern: &str, name: &str) -> bool {
    let part_fits = |pattern: &str, part: &str| {
        let (fixed, is_open) = pattern.split_once('*').map_or((pattern, false), |(fixed, _)| (fixed, true));
        let mut characters = part.chars();
        fixed.chars().all(|wanted| characters.next() == Some(wanted) || wanted == '?')
            && (is_open || characters.next().is_none())
    };
    let parts = |name: &str| {
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        (stem.trim().to_uppercase(), extension.trim().to_uppercase())
    };
    let ((stem, extension), name) = (parts(pattern), parts(name));
    part_fits(&stem, &name.0) && part_fits(&extension, &name.1)
}

fn joined(folder: &str, name: &str) -> String {
    if folder.is_empty() { name.to_owned() } else { format!("{folder}/{name}") }
}

impl Call<'_> {
    /// The path from the top folder that a name stands for, in the program's own spelling.
    fn plain_path(&self, name: &str) -> Fallible<String> {
        let without_drive = match name.trim().as_bytes() {
            [b'A'..=b'Z' | b'a'..=b'z' | b'@', b':', ..] => &name.trim()[2..],
            _ => name.trim(),
        };
        from_top(&self.state.channels.folder, &without_drive.replace('\\', "/"))
            .map_err(|cause| cannot(Fault::PATH_NOT_FOUND, "reach", name, &cause))
    }

    fn entries(&mut self, folder: &str) -> Vec<String> {
        let entries = self.host.files().list(folder).unwrap_or_default();
        self.state.meter.charge(VISIT_WORK + entries.len() * 64);
        entries
    }

    pub fn find_path(&mut self, name: &str) -> Fallible<Found> {
        let mut found = Found { path: String::new(), is_file: false, is_folder: true };
        for part in self.plain_path(name)?.split('/').filter(|part| !part.is_empty()) {
            if !found.is_folder {
                return Err(cannot(Fault::PATH_NOT_FOUND, "reach", name, "there is no such folder"));
            }
            let (stem, extension) = part.split_once('.').unwrap_or((part, ""));
            let dotted =
                |stem: &str, extension: &str| format!("{stem}.{extension}").trim_end_matches('.').to_owned();
            let (wanted, short) = (dotted(stem.trim(), extension.trim()).to_uppercase(), short_name(part));
            if wanted.is_empty() || wanted.contains(|c: char| c.is_control() || "\"*+,:;<=>?[]|".contains(c))
            {
                return Err(cannot(Fault::BAD_FILE_NAME, "reach", name, "no file can have that name"));
            }
            // DOS cut long names, so a disk may have only the start of one.
            let entries = self.entries(&found.path);
            let entry = [wanted.clone(), dotted(&short.0, &short.1)].into_iter().find_map(|wanted| {
                let alike =
                    || entries.iter().filter(|entry| entry.trim_end_matches('/').to_uppercase() == wanted);
                alike().find(|entry| entry.trim_end_matches('/') == part).or(alike().next())
            });
            let is_folder = entry.is_some_and(|entry| entry.ends_with('/'));
            let path = joined(&found.path, entry.map_or(&wanted, |entry| entry.trim_end_matches('/')));
            found = Found { path, is_file: entry.is_some() && !is_folder, is_folder };
        }
        Ok(found)
    }

    /// Finds a program or a picture, whose name has `.BAS` after it unless it has an extension.
    pub fn find_with_extension(&mut self, name: &str, must_exist: bool) -> Fallible<Found> {
        if name.trim().is_empty() {
            return Err(cannot(Fault::BAD_FILE_NAME, "reach", name, "no file can have that name"));
        }
        if name.rsplit(['\\', '/']).next().is_some_and(|last| last.contains('.')) {
            return self.find_path(name);
        }
        let (longer, bare) = (self.find_path(&format!("{name}.BAS"))?, self.find_path(name)?);
        Ok(if must_exist && !longer.is_file && bare.is_file { bare } else { longer })
    }

    pub fn read_whole(&mut self, found: &Found) -> Fallible<Vec<u8>> {
        self.state.channels.flush(self.host.files())?;
        let read =
            if found.is_file { self.host.files().read(&found.path, MEMORY_BYTES, false) } else { Ok(None) };
        let Some(bytes) = read.map_err(|cause| cannot(Fault::PATH_ACCESS, "read", &found.path, &cause))?
        else {
            return Err(cannot(
                Fault::FILE_NOT_FOUND,
                "open",
                &found.path,
                &missing(self.host.files(), &found.path),
            ));
        };
        self.state.meter.charge(bytes.len());
        Ok(bytes)
    }

    /// Makes or replaces a file, which counts against the run's limits as any other that it writes.
    pub fn write_whole(&mut self, path: &str, bytes: &[u8]) -> Fallible<()> {
        self.check_closed(path)?;
        let state = &mut *self.state;
        let saved = state.channels.save(path, bytes, self.host.files(), &mut state.meter);
        saved.map_err(|failure| failure.or_kind(Fault::PATH_ACCESS))
    }

    fn check_closed(&self, path: &str) -> Fallible<()> {
        match self.state.channels.number_of(path) {
            Some(_) => Err(cannot(Fault::FILE_ALREADY_OPEN, "change", path, "it is open")),
            None => Ok(()),
        }
    }

    /// The folder that a pattern is in, and those of its entries that fit it.
    fn matching(&mut self, pattern: &str) -> Fallible<(String, Vec<String>)> {
        let (folder, last) = pattern.split_at(pattern.rfind(['\\', '/', ':']).map_or(0, |at| at + 1));
        let folder = self.find_path(folder)?.path;
        let mut entries = self.entries(&folder);
        entries.retain(|entry| fits(if last.is_empty() { "*.*" } else { last }, entry.trim_end_matches('/')));
        Ok((folder, entries))
    }

    pub fn list_files(&mut self) -> Fallible<()> {
        let pattern = if self.has(0) { self.text(0).to_owned() } else { "*.*".to_owned() };
        if pattern.is_empty() {
            return Err(cannot(Fault::BAD_FILE_NAME, "list", "", "the pattern is empty"));
        }
        let (folder, mut entries) = self.matching(&pattern)?;
        self.show(&format!("C:\\{}\r", folder.replace('/', "\\").to_uppercase()));
        entries.sort_by_key(|entry| (!entry.ends_with('/'), entry.to_uppercase()));
        if pattern.ends_with([':', '\\'])
            || pattern.ends_with("*.*")
            || pattern.ends_with('*') && !pattern.contains('.')
        {
            entries.splice(..0, ["./".to_owned(), "../".to_owned()]);
        }
        if entries.is_empty() {
            return Err(cannot(Fault::FILE_NOT_FOUND, "list", &pattern, "no name fits it"));
        }
        let listed = |entry: &String| match (entry.as_str(), short_name(entry.trim_end_matches('/'))) {
            (dots @ ("./" | "../"), _) => format!("{:8}{:4}<DIR>", "", dots.trim_end_matches('/')),
            (_, (stem, extension)) => {
                let (dot, kind) = (
                    if extension.is_empty() { ' ' } else { '.' },
                    if entry.ends_with('/') { "<DIR>" } else { "" },
                );
                format!("{stem:8}{dot}{extension:3}{kind:5}")
            }
        };
        for row in entries.chunks(self.screen(|screen| screen.columns()) / LISTED_COLUMNS) {
            self.show(&format!("{}\r", row.iter().map(listed).collect::<Vec<_>>().join(" ").trim_end()));
        }
        let room = self.host.files().room().min(DISK_BYTES);
        self.show(&format!(" {room} Bytes free\r\r"));
        Ok(())
    }

    pub fn kill(&mut self) -> Fallible<()> {
        let pattern = self.text(0).to_owned();
        let paths: Vec<String> = if pattern.contains(['*', '?']) {
            let (folder, entries) = self.matching(&pattern)?;
            entries.iter().filter(|entry| !entry.ends_with('/')).map(|entry| joined(&folder, entry)).collect()
        } else {
            Some(self.find_path(&pattern)?)
                .filter(|found| found.is_file)
                .map(|found| found.path)
                .into_iter()
                .collect()
        };
        if paths.is_empty() {
            return Err(cannot(Fault::FILE_NOT_FOUND, "delete", &pattern, "there is no such file"));
        }
        paths.iter().try_for_each(|path| self.delete(path))
    }

    fn delete(&mut self, path: &str) -> Fallible<()> {
        self.check_closed(path)?;
        self.host.files().delete(path).map_err(|cause| cannot(Fault::PATH_ACCESS, "delete", path, &cause))?;
        self.state.channels.forget(path, &mut self.state.meter)
    }

    pub fn rename(&mut self) -> Fallible<()> {
        let [old, new] = [0, 1].map(|position| self.text(position).to_owned());
        let (old, new) = (self.find_path(&old)?, self.find_path(&new)?);
        self.check_closed(&old.path)?;
        let bytes = self.read_whole(&old)?;
        if new.is_file || new.is_folder {
            return Err(cannot(Fault::FILE_ALREADY_EXISTS, "make", &new.path, "it exists already"));
        }
        self.write_whole(&new.path, &bytes)?;
        self.delete(&old.path)
    }

    fn named_folder(&mut self) -> Fallible<Found> {
        match self.text(0).to_owned() {
            name if name.is_empty() => Err(cannot(Fault::BAD_FILE_NAME, "reach", "", "the name is empty")),
            name => self.find_path(&name),
        }
    }

    fn existing_folder(&mut self) -> Fallible<String> {
        let Found { path, is_folder, .. } = self.named_folder()?;
        if is_folder {
            Ok(path)
        } else {
            Err(cannot(Fault::PATH_NOT_FOUND, "reach", &path, "there is no such folder"))
        }
    }

    pub fn change_folder(&mut self) -> Fallible<()> {
        self.state.channels.folder = self.existing_folder()?;
        Ok(())
    }

    pub fn make_folder(&mut self) -> Fallible<()> {
        let Found { path, is_file, is_folder } = self.named_folder()?;
        self.state.channels.count_as_written(&path, &mut self.state.meter)?;
        let made = if is_file || is_folder {
            Err("it exists already".into())
        } else {
            self.host.files().make_folder(&path)
        };
        made.map_err(|cause| cannot(Fault::PATH_ACCESS, "make", &path, &cause))
    }

    pub fn remove_folder(&mut self) -> Fallible<()> {
        let path = self.existing_folder()?;
        let is_in_use =
            path.is_empty() || path == self.state.channels.folder || !self.entries(&path).is_empty();
        let removed =
            if is_in_use { Err("it is in use".into()) } else { self.host.files().remove_folder(&path) };
        removed.map_err(|cause| cannot(Fault::PATH_ACCESS, "remove", &path, &cause))?;
        self.state.channels.forget(&path, &mut self.state.meter)
    }
}
