//! The world of a program that runs from the command line.
//!
//! Invariant: the first failure to write is kept for the caller, and nothing is written after it.

use crate::arguments::RunArguments;
use crate::files::Files;
use crate::keyboard::Keyboard;
use crate::line_editor::{LineEditor, Typed};
use goto10_controller::{RBase, Register};
use goto10_engine::{Host, Input, LocalTime};
use goto10_screen::{Ink, Terminal};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write, stdout};

/// No more of an unfinished row is kept to stand before what is typed.
const LONGEST_PROMPT: usize = 1000;

pub struct NativeHost {
    pub rbase: RBase,
    /// Kept only when a screenshot is wanted.
    pub screen: Option<Terminal>,
    /// The seed that was picked for the last run, if none is fixed.
    pub picked_seed: Option<u64>,
    fixed_seed: Option<u64>,
    files: Files,
    keyboard: Keyboard,
    /// Present when a person is typing at a terminal.
    editor: Option<LineEditor>,
    typed: Option<Input>,
    output: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
    written: io::Result<()>,
    /// What a terminal shows on the cursor's row.
    row: String,
}

impl NativeHost {
    pub fn new(arguments: &RunArguments) -> Self {
        Self {
            rbase: RBase::default(),
            screen: arguments.screenshot.as_ref().map(|_| Terminal::default()),
            picked_seed: None,
            fixed_seed: arguments.seed,
            files: Files::new(arguments.folder.clone()),
            keyboard: Keyboard::default(),
            editor: LineEditor::if_interactive(),
            typed: None,
            output: BufWriter::with_capacity(1 << 16, stdout().lock()),
            is_terminal: stdout().is_terminal(),
            written: Ok(()),
            row: String::new(),
        }
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    /// Returns when there is a line to read, or soon in any case. Says whether Ctrl-C was typed instead.
    pub fn wait_for_line(&mut self) -> bool {
        let Some(editor) = &mut self.editor else {
            self.keyboard.wait();
            return false;
        };
        self.typed = match editor.read(&std::mem::take(&mut self.row)) {
            Typed::Line(line) => Some(Input::Line(line)),
            Typed::End => Some(Input::Ended),
            Typed::Interrupt => None,
        };
        self.typed.is_none()
    }

    pub fn flush(&mut self) -> io::Result<()> {
        std::mem::replace(&mut self.written, Ok(()))?;
        self.output.flush()
    }

    /// Keeps a message or a prompt from running on from the program's last words.
    pub fn start_row(&mut self) {
        if !self.row.is_empty() {
            self.show("\n");
        }
        self.written = self.flush();
    }

    fn show(&mut self, text: &str) {
        if self.written.is_ok() {
            self.written = self.output.write_all(text.as_bytes());
        }
        if self.is_terminal {
            let last_row = text.rsplit(['\n', '\r']).next().unwrap_or(text);
            if last_row.len() < text.len() || self.row.len() > LONGEST_PROMPT {
                self.row.clear();
            }
            self.row += last_row;
        }
    }
}

impl Host for NativeHost {
    fn print(&mut self, text: &str) {
        self.show(text);
        self.screen.iter_mut().for_each(|screen| screen.print(text, Ink::Output));
    }

    fn echo(&mut self, text: &str) {
        if self.is_interactive() {
            self.show(text);
        }
        self.screen.iter_mut().for_each(|screen| screen.print(text, Ink::Output));
    }

    fn notice(&mut self, text: &str) {
        self.start_row();
        let _ = writeln!(io::stderr(), "{text}");
    }

    fn clear_screen(&mut self) {
        if self.is_terminal {
            self.show("\x1b[2J\x1b[H");
            self.row.clear();
        }
        self.screen.iter_mut().for_each(|screen| *screen = Terminal::default());
    }

    fn seed(&mut self) -> u64 {
        self.fixed_seed.unwrap_or_else(|| *self.picked_seed.insert(fastrand::u64(..1_000_000_000)))
    }

    fn read_file(&mut self, name: &str, typed: bool) -> Result<String, String> {
        self.files.read(name, typed).map_err(|error| error.to_string())
    }

    fn write_file(&mut self, name: &str, text: &str, typed: bool) -> Result<(), String> {
        self.files.write(name, text, typed).map_err(|error| error.to_string())
    }

    fn read_line(&mut self) -> Input {
        let input = if self.is_interactive() {
            self.typed.take().unwrap_or(Input::Pending)
        } else {
            self.keyboard.read_line()
        };
        if let (Input::Line(line), Some(screen)) = (&input, &mut self.screen) {
            screen.print(&format!("{line}\n"), Ink::Output);
        }
        input
    }

    fn poll_key(&mut self) -> Option<char> {
        match &mut self.editor {
            Some(editor) => editor.poll_key(),
            None => self.keyboard.poll_key(),
        }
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
