//! What a program can reach outside itself.
//!
//! Invariant: no method waits. A host that has no input yet says so, and the VM stops until it has.

use crate::files::Files;
use goto10_screen::{Display, Tone};
use std::cell::RefCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Pressed(char),
    Pending,
    Ended,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// One line, without its line end.
    Line(String),
    Pending,
    Ended,
}

/// What a wall clock shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LocalTime {
    pub year: i32,
    pub month: u8,
    pub day: u8,
    pub milliseconds_since_midnight: u32,
}

pub trait Host {
    /// A host also prints this on its display, and so too each line of input that it gives.
    fn print(&mut self, text: &str);
    /// Shows text only where a person is typing, as the start of their answer.
    fn echo(&mut self, text: &str);
    /// One line from the interpreter, which is no part of the program's output.
    fn notice(&mut self, text: &str);
    /// Whether a person is typing at the prompt, and so can be asked a question.
    fn is_attended(&self) -> bool {
        false
    }
    fn clear_screen(&mut self);
    /// The engine never holds it across a call to the host.
    fn display(&self) -> &RefCell<Display>;
    /// Starts a tone, where there is a speaker.
    fn play(&mut self, _tone: Tone) {}
    /// Makes a text the start of the next line that is typed, where lines can be edited.
    fn offer_line(&mut self, text: &str) {
        self.print(&format!("{text}\n"));
    }
    /// Where RND starts, asked once for each run.
    fn seed(&mut self) -> u64;
    fn files(&mut self) -> &mut dyn Files;
    /// SAVE has written the program.
    fn saved(&mut self) {}
    fn read_line(&mut self) -> Input;
    fn poll_key(&mut self) -> Option<char>;
    /// For a program that cannot go on without one.
    fn read_key(&mut self) -> Key;
    fn now(&mut self) -> LocalTime;
    /// Seconds since the host started. They never go back.
    fn uptime(&mut self) -> f64;
    /// In a script for a device, names the line that is about to print or to write a register.
    fn enter_line(&mut self, _line: u32) {}
    /// Whether a run is to pause when certain registers are written.
    fn has_watchpoints(&self) -> bool {
        #[expect(deprecated, reason = "a host may implement only the former name")]
        self.has_tripwires()
    }
    /// The name of a watched register, if one has been written since this was last asked.
    fn take_watchpoint_hit(&mut self) -> Option<String> {
        #[expect(deprecated, reason = "a host may implement only the former name")]
        self.take_tripped()
    }
    /// The former name of [`has_watchpoints`](Self::has_watchpoints), which calls this by default.
    #[deprecated = "renamed to `has_watchpoints`"]
    fn has_tripwires(&self) -> bool {
        false
    }
    /// The former name of [`take_watchpoint_hit`](Self::take_watchpoint_hit), which calls this by default.
    #[deprecated = "renamed to `take_watchpoint_hit`"]
    fn take_tripped(&mut self) -> Option<String> {
        None
    }
    /// The type and address are as the script gave them. An error says which is wrong, and why.
    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String>;
    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String>;
}
