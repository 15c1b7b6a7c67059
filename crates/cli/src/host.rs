//! The engine's host on the command line: the terminal, files, clock and registers that a program uses.

use crate::arguments::RunArguments;
use crate::files::Folder;
use crate::keyboard::{Keyboard, LONGEST_WAIT};
use crate::line_editor::{LineEditor, Typed};
use crate::output::Output;
use crate::single_keys::SingleKeys;
use goto10_controller::{RBase, Register};
use goto10_engine::{Files, Host, Input, Key, LocalTime};
use goto10_screen::{Display, pc};
use goto10_session::Frontend;
use std::cell::RefCell;
use std::io::{self, IsTerminal, stdin};
use std::time::{Duration, Instant};

/// The most characters in a line that is typed on a PC's screen, as on a PC.
const LONGEST_PC_LINE: usize = 254;

pub struct NativeHost {
    pub rbase: RBase,
    pub output: Output,
    /// The seed that was picked for the last run, if none is fixed.
    pub picked_seed: Option<u64>,
    fixed_seed: Option<u64>,
    display: RefCell<Display>,
    folder: Folder,
    keyboard: Keyboard,
    /// The line editor, which is present when a person is typing at a terminal.
    editor: Option<LineEditor>,
    typed: Option<Input>,
    /// The line that is being typed on a view of a PC's screen, which the line editor would write over.
    draft: Option<String>,
    /// Whether it has yet to be said that a terminal cannot show a PC's graphics.
    owes_graphics_note: bool,
    has_keys: bool,
    keys: Option<SingleKeys>,
    pressed: Option<char>,
    started: Instant,
}

impl NativeHost {
    pub fn new(arguments: &RunArguments) -> Self {
        let mut display = Display::default();
        display.is_watched = arguments.screenshot.is_some() || arguments.screen_text.is_some();
        Self {
            rbase: RBase::default(),
            output: Output::new(),
            picked_seed: None,
            fixed_seed: arguments.seed,
            display: RefCell::new(display),
            folder: Folder::new(arguments.folder.clone()),
            keyboard: Keyboard::default(),
            editor: LineEditor::if_interactive(),
            typed: None,
            draft: None,
            owes_graphics_note: arguments.screenshot.is_none(),
            has_keys: stdin().is_terminal(),
            keys: None,
            pressed: None,
            started: Instant::now(),
        }
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    /// Waits for a line of input, and returns true if Ctrl-C was typed instead. A wait on a pipe times out
    /// after [`LONGEST_WAIT`].
    pub fn wait_for_line(&mut self) -> bool {
        if self.output.shows_pc() && self.is_interactive() && self.single_keys().is_some() {
            self.edit_draft();
            return false;
        }
        self.keys = None;
        let Some(editor) = &mut self.editor else {
            self.keyboard.wait();
            return false;
        };
        self.typed = match editor.read(&self.output.take_row()) {
            Typed::Line(line) => Some(Input::Line(line)),
            Typed::End => Some(Input::Ended),
            Typed::Interrupt => None,
        };
        self.typed.is_none()
    }

    /// Waits for a key for at most [`LONGEST_WAIT`], and applies it to the line that is being typed.
    fn edit_draft(&mut self) {
        let key = self.draft.as_ref().and(self.keys.as_mut()).and_then(|keys| keys.next(LONGEST_WAIT, true));
        let draft = self.draft.get_or_insert_default();
        match key {
            Some('\r') => self.typed = self.draft.take().map(Input::Line),
            Some('\x04') if draft.is_empty() => (self.typed, self.draft) = (Some(Input::Ended), None),
            Some('\x08') => _ = draft.pop(),
            Some('\x1B' | '\x15') => draft.clear(),
            Some(key) if key.is_control() || pc::extended_code(key).is_some() => {}
            Some(key) if draft.chars().count() < LONGEST_PC_LINE => draft.push(key),
            _ => {}
        }
    }

    /// Ends the row on which the terminal has echoed Ctrl-C. A PC's screen stays as the program left it.
    pub fn end_interrupted_row(&mut self) {
        self.draft = None;
        if !self.is_pc() {
            self.echo("\n");
        } else if self.is_interactive() {
            self.output.show("\n");
        }
    }

    /// Shows the prompt if the user is at a terminal, and then waits as `wait_for_line` does.
    pub fn wait_for_command(&mut self) -> io::Result<()> {
        if self.is_interactive() {
            self.output.start_row();
            self.echo("> ");
        }
        self.flush()?;
        self.wait_for_line();
        Ok(())
    }

    /// Waits for a key, for at most [`LONGEST_WAIT`].
    pub fn wait_for_key(&mut self) {
        let is_pc = self.is_pc();
        match self.single_keys() {
            Some(keys) => self.pressed = keys.next(LONGEST_WAIT, is_pc),
            None => self.keyboard.wait(),
        }
    }

    /// Writes what is buffered, and moves a terminal's cursor to where the program has left it.
    pub fn flush(&mut self) -> io::Result<()> {
        if self.is_interactive() && self.display.get_mut().has_cursor_moved() {
            self.output.follow(self.display.get_mut());
        }
        self.output.follow_pc(self.display.get_mut());
        if self.output.shows_pc() {
            self.draw_pc();
        }
        self.output.flush()
    }

    fn draw_pc(&mut self) {
        // Otherwise the terminal would echo keys over the screen.
        self.single_keys();
        let Some(screen) = self.display.get_mut().pc() else { return };
        if let Some(draft) = &self.draft {
            let mut with_draft = screen.clone();
            with_draft.print(draft);
            self.output.draw_pc(&with_draft, true);
        } else {
            self.output.draw_pc(screen, screen.is_cursor_on());
        }
        if screen.is_graphics() && std::mem::take(&mut self.owes_graphics_note) {
            self.output.notice("A terminal shows only the text. --screenshot OUT.png saves the picture.");
        }
    }

    fn is_pc(&mut self) -> bool {
        self.display.get_mut().pc().is_some()
    }

    fn single_keys(&mut self) -> Option<&mut SingleKeys> {
        if self.has_keys && self.keys.is_none() {
            self.keys = SingleKeys::begin();
        }
        self.keys.as_mut()
    }
}

impl Frontend for NativeHost {}

impl Host for NativeHost {
    fn print(&mut self, text: &str) {
        let display = self.display.get_mut();
        self.output.follow(display);
        self.output.show(text);
        display.print(text);
    }

    fn echo(&mut self, text: &str) {
        if self.is_interactive() {
            self.output.follow_pc(self.display.get_mut());
            self.output.show(text);
        }
        self.display.get_mut().print(text);
    }

    fn notice(&mut self, text: &str) {
        self.output.notice(text);
    }

    fn is_attended(&self) -> bool {
        self.is_interactive()
    }

    fn keeps_time(&self) -> bool {
        self.has_keys
    }

    fn set_title(&mut self, title: &str) {
        self.output.set_title(title);
    }

    fn clear_screen(&mut self) {
        self.output.clear();
        self.display.get_mut().clear();
    }

    fn display(&self) -> &RefCell<Display> {
        &self.display
    }

    fn offer_line(&mut self, text: &str) {
        match &mut self.editor {
            Some(editor) => text.clone_into(&mut editor.offered),
            None => self.print(&format!("{text}\n")),
        }
    }

    fn seed(&mut self) -> u64 {
        self.fixed_seed.unwrap_or_else(|| *self.picked_seed.insert(fastrand::u64(..1_000_000_000)))
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.folder
    }

    fn read_line(&mut self) -> Input {
        let input = if self.is_interactive() {
            self.typed.take().unwrap_or(Input::Pending)
        } else {
            self.keys = None;
            self.keyboard.read_line()
        };
        if let Input::Line(line) = &input {
            self.display.get_mut().print_input(line);
        }
        input
    }

    fn poll_key(&mut self) -> Option<char> {
        let is_pc = self.is_pc();
        match self.single_keys() {
            Some(keys) => keys.next(Duration::ZERO, is_pc),
            // The end of a line of input stands for Enter, which on a PC is a carriage return.
            None => self.keyboard.poll_key().map(|key| if is_pc && key == '\n' { '\r' } else { key }),
        }
    }

    fn read_key(&mut self) -> Key {
        let none = if self.keyboard.has_ended() { Key::Ended } else { Key::Pending };
        self.pressed.take().or_else(|| self.poll_key()).map_or(none, Key::Pressed)
    }

    fn uptime(&mut self) -> f64 {
        self.started.elapsed().as_secs_f64()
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
