//! A file that is open under several numbers: ACCESS and the locks of OPEN, and LOCK and UNLOCK.
//!
//! Invariant: all the numbers of one file share one channel, so each sees at once what another writes.

use super::call::Call;
use super::paths::cannot;
use super::records::record_number;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::pc::device::{Mode, OpenFile, Sharing, Uses};
use goto10_syntax::Fault;
use std::ops::RangeInclusive;

const WHOLE_FILE: RangeInclusive<usize> = 1..=usize::MAX;
/// This bounds the memory that locks hold, and the time that GET and PUT take to check them.
const MOST_LOCKS: usize = 255;

impl Sharing {
    /// Takes the choices that OPEN gives after ACCESS and before AS, in the order of its usage.
    pub(super) fn asked(mode: Mode, access: Option<usize>, lock: Option<usize>) -> Fallible<Self> {
        let own = match mode {
            Mode::Input => Uses::READ,
            Mode::Output => Uses::WRITE,
            Mode::Append | Mode::Random | Mode::Binary => Uses::BOTH,
        };
        let asked = access.map(|choice| [Uses::BOTH, Uses::READ, Uses::WRITE][choice]);
        let is_direct = matches!(mode, Mode::Random | Mode::Binary);
        if !is_direct && asked.is_some_and(|asked| asked != own) {
            let is_path_error = mode == Mode::Append && asked == Some(Uses::WRITE);
            let fault = if is_path_error { Fault::PATH_ACCESS } else { Fault::Syntax };
            return Err(failure(fault, "this ACCESS does not suit what the file is opened for"));
        }
        Ok(Self {
            access: asked.unwrap_or(own),
            takes_less: is_direct && asked.is_none(),
            denies: lock.map(|choice| [Uses::NONE, Uses::BOTH, Uses::READ, Uses::WRITE][choice]),
            locks: Vec::new(),
        })
    }

    /// Fits in beside an earlier opening of the file, and says whether it can.
    fn join(&mut self, earlier: &Self) -> bool {
        let (Some(denies), Some(denied)) = (self.denies, earlier.denies) else {
            return self.denies == earlier.denies;
        };
        let wanted = self.access;
        self.access = wanted.without(denied);
        let has_enough = if self.takes_less { self.access != Uses::NONE } else { self.access == wanted };
        has_enough && earlier.access.without(denies) == earlier.access
    }
}

impl Call<'_> {
    fn files_on(&self, channel: Option<u8>) -> impl Iterator<Item = (&u8, &OpenFile)> {
        self.state.pc.files.iter().filter(move |(_, file)| channel.is_some() && file.channel == channel)
    }

    /// The channel of a file that is open already, if it may be opened again.
    pub fn channel_to_share(&self, path: &str, mode: Mode, sharing: &mut Sharing) -> Fallible<Option<u8>> {
        let channel = self.state.channels.number_of(path).map(|number| number as u8);
        if channel.is_some() && matches!(mode, Mode::Output | Mode::Append) {
            return Err(cannot(Fault::FILE_ALREADY_OPEN, "open", path, "it is open already"));
        }
        if !self.files_on(channel).all(|(_, earlier)| sharing.join(&earlier.sharing)) {
            let cause = "it is open already, with a SHARED or LOCK that does not agree with this";
            return Err(cannot(Fault::PERMISSION_DENIED, "open", path, cause));
        }
        Ok(channel)
    }

    pub fn is_in_use(&self, channel: u8) -> bool {
        self.files_on(Some(channel)).next().is_some()
    }

    /// Whether a lock covers any of these records. One that `except` holds does not count.
    fn is_locked(&self, channel: Option<u8>, records: &RangeInclusive<usize>, except: Option<u8>) -> bool {
        let others = self.files_on(channel).filter(|(number, _)| Some(**number) != except);
        (others.flat_map(|(_, file)| &file.sharing.locks))
            .any(|lock| lock.start() <= records.end() && records.start() <= lock.end())
    }

    /// Checks that GET or PUT may reach the record that a file is at.
    pub fn check_record(&mut self, number: u8, wanted: Uses) -> Fallible<()> {
        let OpenFile { channel, record, sharing: Sharing { access, .. }, .. } = *self.file(number)?;
        if wanted.without(access) != Uses::NONE {
            return Err(failure(Fault::PATH_ACCESS, format!("file {number} has no ACCESS for this")));
        }
        if self.is_locked(channel, &(record..=record), Some(number)) {
            let cause = format!("record {record} is locked under another number");
            return Err(failure(Fault::PERMISSION_DENIED, cause));
        }
        Ok(())
    }

    /// The file and the records that LOCK or UNLOCK names. A sequential file is locked as a whole.
    fn named_records(&mut self) -> Fallible<(u8, RangeInclusive<usize>)> {
        let number = self.byte(0)?;
        if self.file(number)?.mode != Mode::Random || !(self.has(1) || self.has(2)) {
            return Ok((number, WHOLE_FILE));
        }
        let first = self.optional(1).map_or(Ok(1), record_number)?;
        Ok((number, first..=self.optional(2).map_or(Ok(first), record_number)?))
    }

    pub fn lock(&mut self) -> Fallible<()> {
        let (number, records) = self.named_records()?;
        let channel = self.file(number)?.channel;
        if self.is_locked(channel, &records, None) {
            return Err(failure(Fault::PERMISSION_DENIED, "some of these records are locked already"));
        }
        if self.state.pc.files.values().map(|file| file.sharing.locks.len()).sum::<usize>() == MOST_LOCKS {
            return Err(failure(
                Fault::PERMISSION_DENIED,
                format!("{MOST_LOCKS} locks are held, which is the limit"),
            ));
        }
        self.file(number)?.sharing.locks.push(records);
        Ok(())
    }

    pub fn unlock(&mut self) -> Fallible<()> {
        let (number, records) = self.named_records()?;
        let locks = &mut self.file(number)?.sharing.locks;
        let held = locks.iter().position(|lock| *lock == records);
        locks.remove(
            held.ok_or_else(|| failure(Fault::PERMISSION_DENIED, "no LOCK has named just these records"))?,
        );
        Ok(())
    }
}
