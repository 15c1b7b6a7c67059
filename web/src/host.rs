//! The world of a program that runs under JavaScript.
//!
//! Invariant: input and output wait in queues, so the engine never calls the embedder's code.

use crate::registers::Registers;
use crate::screen::View;
use crate::speaker::MOST_VOICES;
use crate::tail::Tail;
use goto10_controller::Register;
use goto10_engine::{Files, Host, Input, Key, LocalTime, MemoryFiles};
use goto10_project::MAIN_FILE;
use goto10_screen::{CursorMove, Display, Ink, Tone};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// Output that nobody takes is kept up to about this size.
const UNTAKEN_OUTPUT_BYTES: usize = 64 << 20;

#[wasm_bindgen]
extern "C" {
    /// Node has this too, though it has no window.
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    pub fn milliseconds() -> f64;
}

pub struct QueueHost {
    pub output: Tail,
    pub display: Rc<RefCell<Display>>,
    /// What shows the display, if anything does.
    pub view: Option<Rc<RefCell<View>>>,
    /// The newest that have not been played.
    pub tones: VecDeque<Tone>,
    pub lines: VecDeque<String>,
    pub keys: VecDeque<char>,
    /// What EDIT wants typed.
    pub offered: Option<String>,
    pub input_ended: bool,
    pub registers: Registers,
    pub fixed_seed: Option<u64>,
    pub last_seed: u64,
    pub files: MemoryFiles,
}

impl Default for QueueHost {
    fn default() -> Self {
        Self {
            output: Tail::new(UNTAKEN_OUTPUT_BYTES),
            display: Rc::default(),
            view: None,
            tones: VecDeque::new(),
            lines: VecDeque::new(),
            keys: VecDeque::new(),
            offered: None,
            input_ended: false,
            registers: Registers::default(),
            fixed_seed: None,
            last_seed: 0,
            files: MemoryFiles::reserving(MAIN_FILE),
        }
    }
}

/// The next character of lines that were typed ahead, each of which ends in Return.
pub fn take_key(lines: &mut VecDeque<String>) -> Option<char> {
    match lines.front_mut()? {
        line if line.is_empty() => lines.pop_front().map(|_| '\n'),
        line => Some(line.remove(0)),
    }
}

impl Host for QueueHost {
    fn print(&mut self, text: &str) {
        let gap = self.display.borrow_mut().take_cursor_move().map(CursorMove::as_text);
        if let Some(gap) = gap {
            self.output.push(&gap);
            self.view.iter().for_each(|view| view.borrow_mut().speak(&gap));
        }
        self.output.push(text);
        self.echo(text);
    }

    fn echo(&mut self, text: &str) {
        self.display.borrow_mut().print(text);
        self.view.iter().for_each(|view| view.borrow_mut().speak(text));
    }

    fn notice(&mut self, text: &str) {
        self.view.iter().for_each(|view| view.borrow_mut().announce(text, Ink::Notice));
    }

    fn is_attended(&self) -> bool {
        self.view.is_some()
    }

    fn clear_screen(&mut self) {
        self.display.borrow_mut().clear();
        self.view.iter().for_each(|view| view.borrow_mut().forget_text());
    }

    fn display(&self) -> &RefCell<Display> {
        &self.display
    }

    fn play(&mut self, tone: Tone) {
        self.tones.push_back(tone);
        self.tones.drain(..self.tones.len().saturating_sub(MOST_VOICES));
    }

    fn offer_line(&mut self, text: &str) {
        match self.view {
            Some(_) => self.offered = Some(text.to_owned()),
            None => self.print(&format!("{text}\n")),
        }
    }

    fn seed(&mut self) -> u64 {
        self.last_seed = self.fixed_seed.unwrap_or_else(|| (js_sys::Math::random() * 1e9) as u64);
        self.last_seed
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.files
    }

    fn saved(&mut self) {
        self.notice("Saved in this project. Its share link carries the file too.");
    }

    fn read_line(&mut self) -> Input {
        let nothing = if self.input_ended { Input::Ended } else { Input::Pending };
        self.lines.pop_front().inspect(|line| self.echo(&format!("{line}\n"))).map_or(nothing, Input::Line)
    }

    fn poll_key(&mut self) -> Option<char> {
        self.keys.pop_front()
    }

    fn read_key(&mut self) -> Key {
        let nothing = if self.input_ended { Key::Ended } else { Key::Pending };
        self.keys.pop_front().or_else(|| take_key(&mut self.lines)).map_or(nothing, Key::Pressed)
    }

    fn uptime(&mut self) -> f64 {
        milliseconds() / 1000.0
    }

    fn now(&mut self) -> LocalTime {
        let now = js_sys::Date::new_0();
        let seconds = (now.get_hours() * 60 + now.get_minutes()) * 60 + now.get_seconds();
        LocalTime {
            year: now.get_full_year() as i32,
            month: now.get_month() as u8 + 1,
            day: now.get_date() as u8,
            milliseconds_since_midnight: seconds * 1000 + now.get_milliseconds(),
        }
    }

    fn enter_line(&mut self, line: u32) {
        self.registers.line = line;
    }

    fn has_tripwires(&self) -> bool {
        !self.registers.bank.watchpoints().is_empty()
    }

    fn take_tripped(&mut self) -> Option<String> {
        self.registers.bank.take_watchpoint_hit()
    }

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        Ok(self.registers.script_reads(Register::new(type_number, address)?))
    }

    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String> {
        self.registers.script_writes(Register::new(type_number, address)?, value)
    }
}
