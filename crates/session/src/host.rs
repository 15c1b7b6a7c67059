//! A host whose input, output, files and registers are all in memory.
//!
//! Invariant: input and output wait in queues, so a running program never waits for its front end.

use crate::game::Game;
use crate::input::InputQueue;
use crate::keyboard::Keyboard;
use crate::platform::Platform;
use crate::registers::Registers;
use crate::run::Frontend;
use crate::tail::Tail;
use goto10_controller::Register;
use goto10_engine::{Files, GameInput, HeldKeys, Host, Input, Key, LocalTime, MemoryFiles, Refresh};
use goto10_project::MAIN_FILE;
use goto10_screen::{CursorMove, Display, Tone};
use goto10_syntax::dialect::HAS_PC;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

/// The most tones that wait to be played, or sound at once. A new one beyond these cuts off the oldest.
pub const MOST_TONES: usize = 32;

/// Output that nobody takes is kept up to about this size.
const UNTAKEN_OUTPUT_BYTES: usize = 64 << 20;

/// The most cues that wait for the speaker. It is more than a PC's queue of notes can hold.
const MOST_CUES: usize = 128;

/// A change of a PC's speaker, which sounds one tone at a time.
#[derive(Clone, Debug, PartialEq)]
pub struct Cue {
    /// When the change is due, by the [`Platform`]'s monotonic clock.
    pub milliseconds: f64,
    /// The tone to start. `None` ends every tone that has been cued before.
    pub tone: Option<Tone>,
}

/// A front end that shows a host's display. It is told of each change at once, so that output and notices
/// stay in order.
pub trait Viewer {
    /// Called when this text has just been printed on the display.
    fn printed(&mut self, text: &str);
    /// Shows a line from the interpreter, which is no part of the program's output.
    fn notice(&mut self, text: &str);
    /// Shows a line that the prompt is about to carry out.
    fn command(&mut self, line: &str);
    /// Called when the display has just been cleared.
    fn cleared(&mut self);
}

/// The engine's host for a program that runs in a page, in Node or in a test.
pub struct BufferedHost {
    /// Output that the front end has not taken yet.
    pub output: Tail,
    /// The lines and keys that the program has not read yet.
    pub input: InputQueue,
    /// The text and the pixels that are on the screen.
    pub display: Rc<RefCell<Display>>,
    /// The front end that shows the display. If there is one, the host counts as interactive.
    pub viewer: Option<Rc<RefCell<dyn Viewer>>>,
    /// The newest tones that have not been played.
    pub tones: VecDeque<Tone>,
    /// The newest changes of a PC's speaker that have not been passed on, in the order that they were made.
    pub cues: VecDeque<Cue>,
    /// Which keys are down, if the front end says.
    pub keyboard: Keyboard,
    /// A line that the EDIT command wants put in the input field.
    pub offered_line: Option<String>,
    /// The registers, which keep their values from run to run.
    pub registers: Registers,
    /// The seed of RND for every run. Without it, each run picks a seed.
    pub fixed_seed: Option<u64>,
    /// The seed of RND in the last run.
    pub last_seed: u64,
    /// The project's files besides its program.
    pub files: MemoryFiles,
    /// The folder in which programs look for files. It ends in `/`, or is empty at the top.
    pub program_folder: String,
    #[cfg(not(goto10_small))]
    game: Game,
    platform: Rc<dyn Platform>,
}

impl BufferedHost {
    /// Makes a host with no input, no files, and every register at 0.
    pub fn new(platform: Rc<dyn Platform>) -> Self {
        Self {
            output: Tail::new(UNTAKEN_OUTPUT_BYTES),
            input: InputQueue::default(),
            display: Rc::default(),
            viewer: None,
            tones: VecDeque::new(),
            cues: VecDeque::new(),
            keyboard: Keyboard::default(),
            offered_line: None,
            registers: Registers::default(),
            fixed_seed: None,
            last_seed: 0,
            files: MemoryFiles::reserving(MAIN_FILE),
            program_folder: String::new(),
            #[cfg(not(goto10_small))]
            game: Game::default(),
            platform,
        }
    }

    /// What a front end keeps for a game. The small WebAssembly module has none.
    #[inline(always)]
    pub fn game(&mut self) -> Option<&mut Game> {
        #[cfg(goto10_small)]
        return None;
        #[cfg(not(goto10_small))]
        Some(&mut self.game)
    }

    /// Copies what a PC is about to print to the scrolling terminal, which a viewer shows until it is not enough.
    pub(crate) fn stream_pc(&mut self, text: &str) {
        if HAS_PC
            && let Some(viewer) = &self.viewer
            && { self.display.borrow_mut().stream_pc(text) }
        {
            viewer.borrow_mut().cleared();
        }
    }

    fn cue(&mut self, seconds: f64, tone: Option<Tone>) {
        if HAS_PC {
            self.cues.drain(..self.cues.len().saturating_sub(MOST_CUES - 1));
            self.cues.push_back(Cue { milliseconds: self.platform.milliseconds() + seconds * 1000.0, tone });
        }
    }
}

impl Frontend for BufferedHost {
    fn read_command(&mut self) -> Input {
        let Some(viewer) = &self.viewer else { return self.read_line() };
        let line = self.input.take_typed_line();
        line.inspect(|line| viewer.borrow_mut().command(line)).map_or(Input::Pending, Input::Line)
    }
}

impl Host for BufferedHost {
    fn print(&mut self, text: &str) {
        let gap = self.display.borrow_mut().take_cursor_move().map(CursorMove::as_text);
        if let Some(gap) = gap {
            self.output.push(&gap);
            self.viewer.iter().for_each(|viewer| viewer.borrow_mut().printed(&gap));
        }
        self.output.push(text);
        self.echo(text);
    }

    fn echo(&mut self, text: &str) {
        self.stream_pc(text);
        self.display.borrow_mut().print(text);
        self.viewer.iter().for_each(|viewer| viewer.borrow_mut().printed(text));
    }

    fn notice(&mut self, text: &str) {
        self.viewer.iter().for_each(|viewer| viewer.borrow_mut().notice(text));
    }

    fn is_attended(&self) -> bool {
        self.viewer.is_some()
    }

    fn clear_screen(&mut self) {
        self.display.borrow_mut().clear();
        self.viewer.iter().for_each(|viewer| viewer.borrow_mut().cleared());
    }

    fn display(&self) -> &RefCell<Display> {
        &self.display
    }

    fn play(&mut self, tone: Tone) {
        if self.display.borrow().pc().is_some() {
            return self.cue(0.0, Some(tone));
        }
        self.tones.push_back(tone);
        self.tones.drain(..self.tones.len().saturating_sub(MOST_TONES));
    }

    fn play_after(&mut self, seconds: f64, tone: Tone) {
        self.cue(seconds, Some(tone));
    }

    fn silence(&mut self) {
        self.cue(0.0, None);
    }

    fn keeps_time(&self) -> bool {
        self.viewer.is_some()
    }

    fn held_keys(&mut self) -> Option<HeldKeys> {
        if HAS_PC { self.keyboard.held(self.platform.milliseconds()) } else { None }
    }

    fn game_input(&mut self) -> Option<&mut GameInput> {
        let is_watched = self.viewer.is_some();
        self.game().filter(|_| is_watched).map(|game| &mut game.input)
    }

    fn refresh(&mut self) -> Option<Refresh> {
        self.game()?.refresh()
    }

    fn set_title(&mut self, title: &str) {
        self.game().into_iter().for_each(|game| title.clone_into(&mut game.title));
    }

    fn offer_line(&mut self, text: &str) {
        match self.viewer {
            Some(_) => self.offered_line = Some(text.to_owned()),
            None => self.print(&format!("{text}\n")),
        }
    }

    fn seed(&mut self) -> u64 {
        self.last_seed = self.fixed_seed.unwrap_or_else(|| self.platform.random_seed());
        self.last_seed
    }

    fn files(&mut self) -> &mut dyn Files {
        if cfg!(goto10_small) || self.program_folder.is_empty() { &mut self.files } else { self }
    }

    fn saved(&mut self) {
        self.notice("Saved in this project. Its share link carries the file too.");
    }

    fn read_line(&mut self) -> Input {
        let input = self.input.read_line();
        if let Input::Line(line) = &input {
            self.stream_pc(line);
            self.display.borrow_mut().print_input(line);
            self.viewer.iter().for_each(|viewer| viewer.borrow_mut().printed(&format!("{line}\n")));
        }
        input
    }

    fn poll_key(&mut self) -> Option<char> {
        self.input.poll_key()
    }

    fn read_key(&mut self) -> Key {
        self.input.read_key()
    }

    fn uptime(&mut self) -> f64 {
        self.platform.milliseconds() / 1000.0
    }

    fn now(&mut self) -> LocalTime {
        self.platform.local_time()
    }

    fn enter_line(&mut self, line: u32) {
        self.registers.line = line;
    }

    fn has_watchpoints(&self) -> bool {
        !self.registers.bank.watchpoints().is_empty()
    }

    fn take_watchpoint_hit(&mut self) -> Option<String> {
        self.registers.bank.take_watchpoint_hit()
    }

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        Ok(self.registers.script_reads(Register::new(type_number, address)?))
    }

    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String> {
        Ok(self.registers.script_writes(Register::new(type_number, address)?, value)?)
    }
}
