//! The rules in which the BASICs of the IBM PC differ from one another.
//!
//! Invariant: a field decides the one rule that it is named for, and nothing else is inferred from it.

use super::screen::ScreenRules;
use crate::types::Promotion;

/// The rules for typed numbers, files and the console on a PC. A dialect for another machine ignores them.
#[derive(Clone, Copy, Debug)]
pub struct PcRules {
    /// There are integers of 32 bits, which literals, HEX$ and the operators on bits use too.
    pub has_longs: bool,
    /// How the type of a result follows from those of its operands.
    pub promotion: Promotion,
    /// Floats have IEEE's range, bytes and digits. Otherwise they have those of Microsoft's binary format.
    pub floats_are_ieee: bool,
    /// A float that overflows prints a warning and the run goes on. Otherwise that is an error.
    pub warns_of_overflow: bool,
    /// The sequence that RND gives.
    pub generator: Generator,
    /// A file can be opened to be read and written at any byte.
    pub has_binary_files: bool,
    /// A file that is written in sequence ends in DOS's end-of-file mark.
    pub marks_end_of_file: bool,
    /// An item that starts a new row of the screen, for lack of room, starts a new line of redirected output too.
    pub wraps_stream: bool,
    /// What INPUT prints before it asks again.
    pub redo_notice: &'static str,
    /// ON ERROR can trap the failure of a statement that could not be parsed.
    pub traps_syntax_errors: bool,
    /// POKE and OUT write the low byte of any integer. Otherwise a value outside 0 to 255 is an error.
    pub writes_low_byte: bool,
    /// How the statements of the screen behave.
    pub screen: ScreenRules,
    /// The statements a second of the machine that a program is likely to have been timed on.
    pub period_speed: u32,
}

/// A linear congruential generator of 24 bits, with its way of taking a seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// It multiplies by 214,013, and its first number is .1213501.
    Early,
    /// It multiplies by 16,598,013, and its first number is .7055475.
    Late,
}

impl PcRules {
    /// The rules of the first BASIC for the PC.
    pub const FIRST: Self = Self {
        has_longs: false,
        promotion: Promotion::ToSingle,
        floats_are_ieee: false,
        warns_of_overflow: true,
        generator: Generator::Early,
        has_binary_files: false,
        marks_end_of_file: true,
        wraps_stream: true,
        redo_notice: "?Redo from start",
        traps_syntax_errors: true,
        writes_low_byte: false,
        screen: ScreenRules::FIRST,
        period_speed: 800,
    };
}
