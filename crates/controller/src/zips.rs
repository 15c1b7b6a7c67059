//! Reads and writes zips, for cards and for projects.
//!
//! Invariant: no more than `SOURCE_BYTES` is unpacked, whatever sizes a zip claims, and no path leads outside
//! the zip.

use goto10_syntax::limits::SOURCE_BYTES;
use goto10_syntax::quote;
use std::io::{self, Cursor, Read, Write};
use zip::result::ZipError;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

/// Whether bytes start with a zip's signature. The rest is not checked.
pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Whether a path is a folder, a hidden file, or a file that an operating system or Excel leaves behind.
pub fn is_ignored(path: &str) -> bool {
    let is_junk = |part: &str| {
        ["__MACOSX", "Thumbs.db", "desktop.ini"].iter().any(|junk| junk.eq_ignore_ascii_case(part))
    };
    path.ends_with('/')
        || path
            .split('/')
            .any(|part| is_junk(part) || part.starts_with("~$") || (part.starts_with('.') && part != "."))
}

pub(crate) fn too_large() -> String {
    format!("its contents are larger than the limit of {} MiB", SOURCE_BYTES >> 20)
}

/// Gives each file's path and contents, leaving out folders, hidden files and the likes of `Thumbs.db`. The
/// error is a clause that says what is wrong with the zip.
pub fn unzip(bytes: &[u8]) -> Result<Vec<(String, Vec<u8>)>, String> {
    unzip_where(bytes, |path| !is_ignored(path))
}

/// As [`unzip`], for the files whose paths pass a test.
pub fn unzip_where(bytes: &[u8], is_wanted: fn(&str) -> bool) -> Result<Vec<(String, Vec<u8>)>, String> {
    let damaged = |_: ZipError| {
        "the zip is damaged, cut short, encrypted or of a kind that is not supported".to_owned()
    };
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut files, mut bytes_left) = (Vec::new(), SOURCE_BYTES);
    for position in 0..archive.len() {
        let entry = archive.by_index(position).map_err(damaged)?;
        let path = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        if path.starts_with('/') || path.contains(':') || path.split('/').any(|part| part == "..") {
            return Err(format!("the path {} leads outside the zip", quote(&path)));
        }
        if entry.size() > bytes_left as u64 {
            return Err(too_large());
        }
        if is_wanted(&path) {
            let mut contents = Vec::new();
            entry
                .take(bytes_left as u64 + 1)
                .read_to_end(&mut contents)
                .map_err(|cause| damaged(cause.into()))?;
            bytes_left = bytes_left.checked_sub(contents.len()).ok_or_else(too_large)?;
            files.push((path, contents));
        }
    }
    Ok(files)
}

/// Packs files, each a path and its contents, into a zip in memory.
pub fn zip(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, contents) in files {
        zip.start_file(path, SimpleFileOptions::default())?;
        zip.write_all(&contents)?;
    }
    Ok(zip.finish()?.into_inner())
}
