//! The files and devices that a program for the PC prints to and reads from.
//!
//! Invariant: only positions and modes are here. The bytes of a file on disk are in its channel.

use std::ops::RangeInclusive;

/// The width at which a line never wraps.
pub(crate) const ENDLESS: usize = 255;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Device {
    #[default]
    Screen,
    Keyboard,
    Printer,
    /// Discards what it is given, and has nothing to read.
    Null,
    Disk(u8),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Input,
    Output,
    Append,
    Random,
    Binary,
}

/// Where the next character goes in a line of output.
#[derive(Clone, Copy)]
pub(crate) struct Carriage {
    /// The column, counted from 0.
    pub column: usize,
    pub width: usize,
}

impl Default for Carriage {
    /// A printer's, when it is switched on.
    fn default() -> Self {
        Self { column: 0, width: 80 }
    }
}

/// Reading, writing, both or neither.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Uses(u8);

impl Uses {
    pub const NONE: Self = Self(0);
    pub const READ: Self = Self(1);
    pub const WRITE: Self = Self(2);
    pub const BOTH: Self = Self(3);

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// What may be done with a file under one number, and what that keeps from its other numbers.
pub(crate) struct Sharing {
    pub access: Uses,
    /// OPEN named no ACCESS, so it makes do with what is not denied.
    pub takes_less: bool,
    /// `None` if OPEN said neither SHARED nor LOCK.
    pub denies: Option<Uses>,
    pub locks: Vec<RangeInclusive<usize>>,
}

pub(crate) struct OpenFile {
    pub device: Device,
    /// The channel of a file on disk.
    pub channel: Option<u8>,
    pub sharing: Sharing,
    pub mode: Mode,
    pub carriage: Carriage,
    /// The next byte to read or write: in the file, or in the record of a random file.
    pub position: usize,
    pub record_length: usize,
    /// The last record that was read or written, or 0.
    pub record: usize,
    /// The file has line feeds and no carriage return, as a modern editor saves it, so a line feed ends a line.
    pub has_unix_lines: bool,
}
