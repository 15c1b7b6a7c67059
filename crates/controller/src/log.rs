//! What scripts have printed, and how they have failed.
//!
//! Invariant: it holds only the newest lines, and each is short, so it never grows past a bound.

use crate::Time;
use goto10_screen::SCROLLBACK_ROWS;
use std::collections::VecDeque;

/// In bytes. A longer line goes on in the next entry.
const LONGEST_LINE: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub time: Time,
    pub slot: u8,
    /// The number of the BASIC line.
    pub line: Option<u32>,
    pub text: String,
    pub is_error: bool,
}

#[derive(Default)]
pub struct Log {
    entries: VecDeque<Entry>,
    /// The last entry is a line that has not been ended.
    is_open: bool,
    dropped: u64,
}

impl Log {
    pub fn entries(&self) -> &VecDeque<Entry> {
        &self.entries
    }

    /// How many older ones are gone.
    pub fn dropped(&self) -> u64 {
        self.dropped
    }

    /// Hands over what is there, for a host that shows the log as it grows.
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
