//! What a program for the PC holds besides its variables: traps, files, keys, notes and memory.
//!
//! Invariant: this is plain data that allocates nothing until it is used. The screen is the host's.

pub(crate) mod device;
pub(crate) mod games;
pub(crate) mod memory;
pub(crate) mod numbers;
pub(crate) mod random;
pub(crate) mod traps;

use crate::bytecode::Address;
use device::{Device, OpenFile};
use goto10_screen::pc::{Draw, Music, Paint, Play};
use goto10_syntax::tree::Declarations;
use std::collections::{BTreeMap, VecDeque};
use std::ops::RangeInclusive;

#[derive(Default)]
pub(crate) struct Pc {
    pub errors: traps::ErrorTrap,
    pub events: traps::Events,
    pub random: random::Random,
    pub is_tracing: bool,
    /// What the current statement prints to or reads from.
    pub device: Device,
    /// The line that WRITE has gathered so far.
    pub written: String,
    pub files: BTreeMap<u8, OpenFile>,
    /// The record of each file number. Like the fields in it, it outlasts the file.
    pub records: BTreeMap<u8, Vec<u8>>,
    pub fields: BTreeMap<Address, Field>,
    pub printer: device::Carriage,
    pub keyboard: Keyboard,
    pub speaker: Speaker,
    pub game: games::GameSlot,
    pub memory: memory::Memory,
    /// How far TIME$ and DATE$ have set the run's clock from the host's, in seconds and in days.
    pub clock_offset: (f64, i64),
    pub environment: Vec<String>,
    /// The statement that is part way through its work.
    pub unfinished: Option<Box<Unfinished>>,
    /// What the next `Recompile` operation asks for.
    pub request: Option<Box<Request>>,
    /// The notices that are given only once in a run, and have been.
    pub noticed: Vec<&'static str>,
}

/// A string that stands for part of a record.
pub(crate) struct Field {
    pub file: u8,
    pub start: usize,
    /// What the string was last set to from the record. If it holds anything else, the program has assigned to it,
    /// which parts it from the record.
    pub bytes: Vec<u8>,
}

#[derive(Default)]
pub(crate) struct Keyboard {
    /// Keys that have been taken from the host, and that the program has yet to read.
    pub waiting: VecDeque<char>,
    /// The rest of a function key's text.
    pub expansion: VecDeque<char>,
    /// The texts that KEY has given, by the key's number.
    pub texts: BTreeMap<usize, String>,
    /// The scan code of the last key, and the host's uptime when it came.
    pub last_key: Option<(u8, f64)>,
    /// What an unfinished INPUT$ has read.
    pub typed: String,
}

#[derive(Default)]
pub(crate) struct Speaker {
    pub music: Music,
    /// The host's uptime at which each note that has been queued ends.
    pub ends: VecDeque<f64>,
    /// The divisor of the timer that drives the speaker, as the program has written it to its port.
    pub divisor: u16,
}

pub(crate) enum Unfinished {
    Paint(Paint),
    Draw(Draw),
    Play(Play),
    /// The statement has queued its notes, and waits until at most this many are left.
    Notes(usize),
    /// SLEEP or _DELAY waits for a key, or until this uptime of the host.
    Sleep(f64),
}

/// A change that only the owner of the program's text can make.
pub(crate) enum Request {
    /// Compile the same text under these declarations, and go on.
    Declare(Declarations),
    /// Run another text from a line, or from its start.
    Chain { file: ProgramFile, start: Option<u32>, declarations: Declarations },
    /// Add a file's lines to the program.
    Merge(ProgramFile),
}

pub(crate) struct ProgramFile {
    pub name: String,
    pub text: String,
    /// If the text is merged with the running program, the lines to take out of that first.
    pub merges: Option<RangeInclusive<u32>>,
}
