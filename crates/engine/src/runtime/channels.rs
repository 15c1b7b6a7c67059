//! The files that a program has open.
//!
//! Invariant: an open file is held whole, and counts against the memory limit; one that was written
//! counts for the rest of the run. What was written reaches the host at the end of each slice, so no
//! way of stopping loses it. A write that the host has no room for fails at once, whatever the budget.

use super::failure::{Failure, Fallible, failure};
use super::format::exact;
use super::meter::Meter;
use crate::files::{Files, locate, missing};
use goto10_syntax::limits::MEMORY_BYTES;
use goto10_syntax::{Fault, decode_data, quote};
use std::collections::BTreeMap;
use std::ops::Range;

const MOST_OPEN: usize = 1000;
/// The bytes that a file counts as besides its contents, which bounds how many files a run can make.
const FILE_BYTES: usize = 4096;
/// What a visit to the host's files costs, in bytes of work.
const VISIT_WORK: usize = 1 << 16;

pub(crate) struct Channel {
    number: f64,
    name: String,
    bytes: Vec<u8>,
    position: usize,
    reads: bool,
    writes: bool,
    appends: bool,
    /// Where the bytes start that the host has not yet been given.
    unsaved_from: Option<usize>,
    /// How many characters have been written since the last line end.
    pub column: usize,
}

#[derive(Default)]
pub(crate) struct Channels {
    /// The folder that the names of files are relative to.
    pub folder: String,
    open: Vec<Channel>,
    /// The bytes that each file still counts as, if it was written and then closed.
    closed: BTreeMap<String, usize>,
    /// What is left of the host's room, once it has been asked since the last flush.
    room: Option<usize>,
}

pub(crate) fn cannot(verb: &str, name: &str, cause: &str) -> Box<Failure> {
    failure(Fault::File, format!("cannot {verb} {}: {cause}", quote(name)))
}

impl Channels {
    pub fn open(
        &mut self,
        number: f64,
        mode: &str,
        path: &str,
        files: &mut dyn Files,
        meter: &mut Meter,
    ) -> Fallible<()> {
        let mode = mode.to_ascii_lowercase();
        let (kind, is_both) = mode.strip_suffix('+').map_or((mode.as_str(), false), |kind| (kind, true));
        if !matches!(kind, "r" | "w" | "a") {
            let error = failure(Fault::BadValue, format!("there is no mode {}", quote(&mode)));
            return Err(
                error.hint("Use \"r\" or 0 to read, \"w\" or 1 to write, or \"a\" to add to the end.")
            );
        }
        let (writes, refusal) = (kind != "r" || is_both, |cause: String| cannot("open", path, &cause));
        let name = locate(&self.folder, path).map_err(refusal)?;
        self.check_free(number, &name, writes).map_err(refusal)?;
        self.flush(files)?;
        let found =
            if kind == "w" { None } else { files.read(&name, MEMORY_BYTES, false).map_err(refusal)? };
        let bytes = match found {
            Some(bytes) if writes => bytes,
            Some(bytes) => decode_data(&bytes).map_or(bytes, |text| text.replace("\r\n", "\n").into_bytes()),
            None if kind == "r" => return Err(refusal(missing(files, &name))),
            None => Vec::new(),
        };
        self.hold(number, name, bytes, writes, files, meter)?;
        let channel = self.numbered(number)?;
        (channel.reads, channel.appends) = (kind == "r" || is_both, kind == "a");
        Ok(())
    }

    /// Opens a file whose contents have been read. If it is to be written, it is made or cut to those contents.
    pub fn hold(
        &mut self,
        number: f64,
        name: String,
        bytes: Vec<u8>,
        writes: bool,
        files: &mut dyn Files,
        meter: &mut Meter,
    ) -> Fallible<()> {
        let counted = self.closed.get(&name).filter(|_| writes).copied().unwrap_or(0);
        meter.check(counted, FILE_BYTES + bytes.len())?;
        if writes {
            files.replace_tail(&name, bytes.len(), &[]).map_err(|cause| cannot("open", &name, &cause))?;
            self.closed.remove(&name);
        }
        meter.replace(counted, FILE_BYTES + bytes.len())?;
        meter.charge(VISIT_WORK + bytes.len());
        self.open.push(Channel {
            number,
            name,
            bytes,
            position: 0,
            reads: true,
            writes,
            appends: false,
            unsaved_from: None,
            column: 0,
        });
        Ok(())
    }

    pub fn is_written(&self, name: &str) -> bool {
        self.open.iter().any(|open| open.writes && open.name == name)
    }

    /// The number under which a file is open.
    pub fn number_of(&self, name: &str) -> Option<f64> {
        self.open.iter().find(|open| open.name == name).map(|open| open.number)
    }

    /// Replaces a file that is not open.
    pub fn save(
        &mut self,
        name: &str,
        bytes: &[u8],
        files: &mut dyn Files,
        meter: &mut Meter,
    ) -> Fallible<()> {
        self.flush(files)?;
        self.count(name, FILE_BYTES + bytes.len(), meter)?;
        files.save(name, bytes, false).map_err(|cause| cannot("write", name, &cause))
    }

    /// Counts a new folder as an empty file, which bounds how many a run can make.
    pub fn count_as_written(&mut self, name: &str, meter: &mut Meter) -> Fallible<()> {
        self.count(name, FILE_BYTES, meter)
    }

    /// Stops counting a file that has been deleted.
    pub fn forget(&mut self, name: &str, meter: &mut Meter) -> Fallible<()> {
        meter.replace(self.closed.remove(name).unwrap_or(0), 0)
    }

    fn count(&mut self, name: &str, bytes: usize, meter: &mut Meter) -> Fallible<()> {
        meter.replace(self.closed.get(name).copied().unwrap_or(0), bytes)?;
        meter.charge(VISIT_WORK + bytes);
        self.closed.insert(name.to_owned(), bytes);
        Ok(())
    }

    fn check_free(&self, number: f64, name: &str, writes: bool) -> Result<(), String> {
        Err(if number == 0.0 || number.is_nan() {
            format!("a file's number cannot be {}", exact(number))
        } else if self.open.iter().any(|open| open.number == number) {
            format!("number {} is in use; CLOSE it first", exact(number))
        } else if writes && self.is_written(name) {
            "it is open for writing already".to_owned()
        } else if self.open.len() == MOST_OPEN {
            format!("{MOST_OPEN} files are open, which is the limit")
        } else {
            return Ok(());
        })
    }

    /// Closes the file that has a number. With no number, it closes every file.
    pub fn close(&mut self, number: Option<f64>, files: &mut dyn Files, meter: &mut Meter) -> Fallible<()> {
        self.flush(files)?;
        for channel in self.open.extract_if(.., |open| number.is_none_or(|number| open.number == number)) {
            if channel.writes {
                self.closed.insert(channel.name.clone(), channel.held());
            } else {
                meter.replace(channel.held(), 0)?;
            }
        }
        Ok(())
    }

    pub fn write(
        &mut self,
        number: f64,
        text: &str,
        files: &mut dyn Files,
        meter: &mut Meter,
    ) -> Fallible<()> {
        let replaced = self.numbered(number)?.covered_by(text)?;
        self.replace(number, replaced, text.as_bytes(), files, meter)
    }

    /// Overwrites a file from an offset on. Any gap before that is filled with zeros.
    pub fn write_at(
        &mut self,
        number: f64,
        offset: usize,
        bytes: &[u8],
        files: &mut dyn Files,
        meter: &mut Meter,
    ) -> Fallible<()> {
        let length = self.numbered(number)?.bytes.len();
        let gap = offset.saturating_sub(length);
        meter.check(0, gap)?;
        meter.charge(gap);
        let replaced = offset.min(length)..offset.saturating_add(bytes.len()).min(length);
        self.replace(number, replaced, &[&vec![0; gap], bytes].concat(), files, meter)
    }

    fn replace(
        &mut self,
        number: f64,
        replaced: Range<usize>,
        text: &[u8],
        files: &mut dyn Files,
        meter: &mut Meter,
    ) -> Fallible<()> {
        let room = *self.room.get_or_insert_with(|| files.room());
        self.room = room.saturating_add(replaced.len()).checked_sub(text.len());
        if self.room.is_none() {
            // The write seems not to fit. Only the host can say for sure, and word the error.
            self.flush(files)?;
            let Channel { name, bytes, .. } = self.numbered(number)?;
            let tail = [text, &bytes[replaced.end..]].concat();
            files.replace_tail(name, replaced.start, &tail).map_err(|cause| cannot("write", name, &cause))?;
        }
        self.numbered(number)?.replace(replaced, text, meter)
    }

    pub fn flush(&mut self, files: &mut dyn Files) -> Fallible<()> {
        self.room = None;
        for Channel { name, bytes, unsaved_from, .. } in &mut self.open {
            if let Some(from) = unsaved_from.take() {
                files
                    .replace_tail(name, from, &bytes[from..])
                    .map_err(|cause| cannot("write", name, &cause))?;
            }
        }
        Ok(())
    }

    /// The bytes that the files count as against the memory limit.
    pub fn held(&self) -> usize {
        self.open.iter().map(Channel::held).chain(self.closed.values().copied()).sum()
    }

    pub fn numbered(&mut self, number: f64) -> Fallible<&mut Channel> {
        let not_open = || failure(Fault::File, format!("no file is open as number {}", exact(number)));
        self.open.iter_mut().find(|open| open.number == number).ok_or_else(not_open)
    }
}

impl Channel {
    fn held(&self) -> usize {
        FILE_BYTES + self.bytes.len()
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn is_at_end(&self) -> bool {
        !self.reads || self.position >= self.bytes.len()
    }

    /// The bytes that writing a text would replace.
    fn covered_by(&self, text: &str) -> Fallible<Range<usize>> {
        if !self.writes {
            return Err(cannot("write", &self.name, "it is open only for reading"));
        }
        let start = if self.appends { self.bytes.len() } else { self.position };
        // The text replaces as many characters as it has, and not as many bytes, so that none is cut in two.
        let mut starts = (start..self.bytes.len()).filter(|&at| self.bytes[at] & 0xC0 != 0x80);
        Ok(start..starts.nth(text.chars().count()).unwrap_or(self.bytes.len()))
    }

    fn replace(&mut self, replaced: Range<usize>, text: &[u8], meter: &mut Meter) -> Fallible<()> {
        let start = replaced.start;
        meter.charge(if replaced.len() == text.len() { 0 } else { self.bytes.len() - replaced.end });
        meter.replace(replaced.len(), text.len())?;
        self.bytes.splice(replaced, text.iter().copied());
        self.position = start + text.len();
        self.unsaved_from = Some(self.unsaved_from.map_or(start, |from| from.min(start)));
        Ok(())
    }

    pub fn read_line(&mut self) -> Fallible<Option<String>> {
        let Some(line) = self.unread()?.split_inclusive(|&byte| byte == b'\n').next() else {
            return Ok(None);
        };
        let text = String::from_utf8_lossy(line).lines().next().unwrap_or("").to_owned();
        self.position += line.len();
        Ok(Some(text))
    }

    pub fn read_character(&mut self) -> Fallible<Option<char>> {
        let unread = self.unread()?;
        let Some(start) = unread[..unread.len().min(4)].utf8_chunks().next() else { return Ok(None) };
        let character = start.valid().chars().next();
        self.position += character.map_or(1, char::len_utf8);
        Ok(character.or(Some(char::REPLACEMENT_CHARACTER)))
    }

    fn unread(&self) -> Fallible<&[u8]> {
        if self.reads {
            Ok(&self.bytes[self.position..])
        } else {
            Err(cannot("read", &self.name, "it is open only for writing"))
        }
    }
}
