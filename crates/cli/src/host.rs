//! The world of a program that runs from the command line.
//!
//! Invariant: the first failure to write is kept for the caller, and nothing is written after it.

use crate::keyboard::Keyboard;
use goto10_controller::{RBase, Register};
use goto10_engine::{Host, Input, LocalTime};
use goto10_screen::{Ink, Terminal};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write, stdout};

pub struct NativeHost {
    pub keyboard: Keyboard,
    pub rbase: RBase,
    /// Kept only when a screenshot is wanted.
    pub screen: Option<Terminal>,
    output: BufWriter<StdoutLock<'static>>,
    written: io::Result<()>,
    mid_line: bool,
}

impl NativeHost {
    pub fn new(screen: Option<Terminal>) -> Self {
        let output = BufWriter::with_capacity(1 << 16, stdout().lock());
        Self {
            keyboard: Keyboard::default(),
            rbase: RBase::default(),
            screen,
            output,
            written: Ok(()),
            mid_line: false,
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        std::mem::replace(&mut self.written, Ok(()))?;
        self.output.flush()
    }

    /// Keeps a message from running on from the program's last words, where both share a terminal.
    pub fn make_room_for_message(&self) {
        if self.mid_line && stdout().is_terminal() {
            let _ = writeln!(io::stderr());
        }
    }
}

impl Host for NativeHost {
    fn print(&mut self, text: &str) {
        if self.written.is_ok() {
            self.written = self.output.write_all(text.as_bytes());
        }
        self.mid_line = text.bytes().last().map_or(self.mid_line, |last| last != b'\n');
        if let Some(screen) = &mut self.screen {
            screen.print(text, Ink::Output);
        }
    }

    fn read_line(&mut self) -> Input {
        let input = self.keyboard.read_line();
        if let (Input::Line(line), Some(screen)) = (&input, &mut self.screen) {
            screen.print(&format!("{line}\n"), Ink::Output);
        }
        input
    }

    fn poll_key(&mut self) -> Option<char> {
        self.keyboard.poll_key()
    }

    fn now(&mut self) -> LocalTime {
        let now = jiff::ZonedDateTime::now().datetime();
        let milliseconds_since_midnight =
            now.time().duration_since(jiff::civil::Time::midnight()).as_millis() as u32;
        LocalTime {
            year: now.year().into(),
            month: now.month() as u8,
            day: now.day() as u8,
            milliseconds_since_midnight,
        }
    }

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        Ok(self.rbase.get(Register::new(type_number, address)?))
    }

    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String> {
        Ok(self.rbase.set(Register::new(type_number, address)?, value)?)
    }
}
