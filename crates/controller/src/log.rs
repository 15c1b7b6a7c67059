//! The log of what scripts have printed, and of their errors.
//!
//! Invariant: the log keeps a fixed number of the newest entries, and printed lines are cut into short ones,
//! so its memory is bounded.

use crate::Time;
use goto10_screen::SCROLLBACK_ROWS;
use std::collections::VecDeque;

/// The length in bytes at which a printed line continues in a new entry.
const LONGEST_LINE: usize = 1000;

/// One line that a script printed, or the error that ended a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// When the script ran.
    pub time: Time,
    /// The script's slot in the schedule, or a plant script's number.
    pub slot: u8,
    /// The number of the BASIC line that printed or failed, if it is known.
    pub line: Option<u32>,
    /// The printed line without its line end, or the error's message.
    pub text: String,
    /// Whether the entry reports a failed run, and is not output.
    pub is_error: bool,
}

/// The newest output and errors of all the scripts, in the order in which they happened.
#[derive(Default)]
pub struct Log {
    entries: VecDeque<Entry>,
    /// Whether the last entry is a line that has no line end yet.
    is_open: bool,
    dropped: u64,
}

impl Log {
    /// The entries that are kept, oldest first.
    pub fn entries(&self) -> &VecDeque<Entry> {
        &self.entries
    }

    /// How many old entries have been discarded to make room for new ones.
    pub fn dropped(&self) -> u64 {
        self.dropped
    }

    /// Removes and gives the finished entries, for a host that shows the log as it grows.
    pub fn drain(&mut self) -> impl Iterator<Item = Entry> {
        self.entries.drain(..self.entries.len() - usize::from(self.is_open))
    }

    pub(crate) fn print(&mut self, time: Time, slot: u8, line: u32, text: &str) {
        for character in text.chars() {
            if !self.is_open || self.entries.back().is_some_and(|open| open.text.len() >= LONGEST_LINE) {
                self.add(Entry { time, slot, line: Some(line), text: String::new(), is_error: false });
            }
            self.is_open = character != '\n';
            if let Some(open) =
                self.entries.back_mut().filter(|_| character == '\t' || !character.is_control())
            {
                open.text.push(character);
            }
        }
    }

    pub(crate) fn end_line(&mut self) {
        self.is_open = false;
    }

    pub(crate) fn add(&mut self, entry: Entry) {
        if self.entries.len() == SCROLLBACK_ROWS {
            self.entries.pop_front();
            self.dropped += 1;
        }
        self.entries.push_back(entry);
    }
}
