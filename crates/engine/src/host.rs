//! What a program can reach outside itself.
//!
//! Invariant: no method waits. A host that has no input yet says so, and the VM stops until it has.

use crate::files::Files;
use crate::game_input::GameInput;
use goto10_screen::{Display, Tone};
use std::cell::RefCell;

/// A host's answer when a program needs one key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// The next key, as the character that it stands for.
    Pressed(char),
    /// No key has been pressed yet, so the run stops with [`Stop::WantsKey`](crate::Stop::WantsKey).
    Pending,
    /// No key will ever come, so the run fails.
    Ended,
}

/// A host's answer when a program needs a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    /// One line, without its line end.
    Line(String),
    /// No line has been entered yet, so the run stops with [`Stop::WantsLine`](crate::Stop::WantsLine).
    Pending,
    /// No line will ever come, so the run fails.
    Ended,
}

/// The state of a PC's keyboard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct HeldKeys {
    /// The scan code of the last key to go down or up, with 128 added if it went up.
    pub scan_code: u8,
    /// 1 for the right Shift, 2 for the left, 4 for Ctrl and 8 for Alt, added up for those that are down.
    pub shift_flags: u8,
}

/// The display's newest frame, by which a game can keep in step with it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Refresh {
    /// The host's uptime when the frame began.
    pub at: f64,
    /// The usual time from one frame to the next, in seconds.
    pub period: f64,
}

/// What a wall clock shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LocalTime {
    /// The year in full, such as 1984.
    pub year: i32,
    /// The month, from 1 to 12.
    pub month: u8,
    /// The day of the month, from 1.
    pub day: u8,
    /// The time of day.
    pub milliseconds_since_midnight: u32,
}

/// Everything outside a program that it can reach: the screen, the keyboard, files, clocks and registers. No method
/// may wait.
pub trait Host {
    /// Shows the program's output. The host also prints it on its [`display`](Self::display), and shows each line
    /// of input that it gives with [`Display::print_input`].
    fn print(&mut self, text: &str);
    /// Shows text only where a person is typing, as the start of their answer.
    fn echo(&mut self, text: &str);
    /// Shows one line from the interpreter, which is no part of the program's output.
    fn notice(&mut self, text: &str);
    /// Whether a person is typing at the prompt, and so can be asked a question.
    fn is_attended(&self) -> bool {
        false
    }
    /// Clears the screen and the display, and moves the cursor to the top left.
    fn clear_screen(&mut self);
    /// The text and pixels that the program draws on. The engine never keeps it borrowed across a call to the host.
    fn display(&self) -> &RefCell<Display>;
    /// Starts a tone, where there is a speaker.
    fn play(&mut self, _tone: Tone) {}
    /// Starts a tone after some seconds. The PC's notes follow one another so, however seldom the program runs.
    fn play_after(&mut self, _seconds: f64, tone: Tone) {
        self.play(tone);
    }
    /// Ends every tone, and drops those that have yet to start.
    fn silence(&mut self) {}
    /// Whether music, and waiting for the display, take real time. They need not if nobody is there.
    fn keeps_time(&self) -> bool {
        true
    }
    /// What a PC's keyboard would report now, where the host can tell when keys go down and up.
    fn held_keys(&mut self) -> Option<HeldKeys> {
        None
    }
    /// The keys and the mouse, where the host reports them as they change. Otherwise a key counts as held for a
    /// moment after it is typed, and the mouse is at rest.
    fn game_input(&mut self) -> Option<&mut GameInput> {
        None
    }
    /// The display's newest frame, where the host runs programs frame by frame. If the run then sleeps, the host
    /// runs it again in the next frame.
    fn refresh(&mut self) -> Option<Refresh> {
        None
    }
    /// Shows the name that the program has given itself, which has no control characters.
    fn set_title(&mut self, _title: &str) {}
    /// Makes a text the start of the next line that is typed, where lines can be edited.
    fn offer_line(&mut self, text: &str) {
        self.print(&format!("{text}\n"));
    }
    /// The seed of the random sequence. A [`Shell`](crate::Shell) asks for it once for each run.
    fn seed(&mut self) -> u64;
    /// The files that OPEN, LOAD and SAVE use.
    fn files(&mut self) -> &mut dyn Files;
    /// Tells the host that SAVE has written the program.
    fn saved(&mut self) {}
    /// Takes the next line of input, for INPUT.
    fn read_line(&mut self) -> Input;
    /// Takes the next key if one has been pressed, for a program that goes on either way.
    fn poll_key(&mut self) -> Option<char>;
    /// Takes the next key, for a program that cannot go on without one.
    fn read_key(&mut self) -> Key;
    /// The local date and time.
    fn now(&mut self) -> LocalTime;
    /// The seconds since the host started. The count must never go back.
    fn uptime(&mut self) -> f64;
    /// Names the line that is about to print or to call a procedure, in a dialect that reports its lines.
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
    /// Reads a controller's register. The type and address are as the script gave them, and an error says which is
    /// wrong and why.
    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String>;
    /// Writes a controller's register. An error says what is wrong with the type, the address or the value.
    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String>;
}
