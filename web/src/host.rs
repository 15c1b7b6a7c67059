//! The world of a program that runs under JavaScript.
//!
//! Invariant: input and output wait in queues, so the engine never calls the embedder's code.

use crate::registers::Registers;
use crate::screen::View;
use crate::tail::Tail;
use goto10_controller::Register;
use goto10_engine::{Host, Input, LocalTime};
use goto10_project::{File, MAIN_FILE};
use goto10_screen::Ink;
use goto10_syntax::limits::SOURCE_BYTES;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

/// Output that nobody takes is kept up to about this size.
const UNTAKEN_OUTPUT_BYTES: usize = 64 << 20;

pub struct QueueHost {
    pub output: Tail,
    /// The screen, if there is one.
    pub view: Option<Rc<RefCell<View>>>,
    pub lines: VecDeque<String>,
    pub keys: VecDeque<char>,
    pub input_ended: bool,
    pub registers: Registers,
    pub fixed_seed: Option<u64>,
    pub last_seed: u64,
    /// The project's files besides its program, which SAVE and LOAD use.
    pub files: Vec<File>,
    pub has_saved: bool,
}

impl Default for QueueHost {
    fn default() -> Self {
        Self {
            output: Tail::new(UNTAKEN_OUTPUT_BYTES),
            view: None,
            lines: VecDeque::new(),
            keys: VecDeque::new(),
            input_ended: false,
            registers: Registers::default(),
            fixed_seed: None,
            last_seed: 0,
            files: Vec::new(),
            has_saved: false,
        }
    }
}

impl Host for QueueHost {
    fn print(&mut self, text: &str) {
        self.output.push(text);
        self.echo(text);
    }

    fn echo(&mut self, text: &str) {
        self.view.iter().for_each(|view| view.borrow_mut().print(text));
    }

    fn notice(&mut self, text: &str) {
        self.view.iter().for_each(|view| view.borrow_mut().announce(text, Ink::Notice));
    }

    fn clear_screen(&mut self) {
        self.view.iter().for_each(|view| view.borrow_mut().clear());
    }

    fn seed(&mut self) -> u64 {
        self.last_seed = self.fixed_seed.unwrap_or_else(|| (js_sys::Math::random() * 1e9) as u64);
        self.last_seed
    }

    fn read_file(&mut self, name: &str, _typed: bool) -> Result<String, String> {
        let named = |name: &str| self.files.iter().find(|file| file.name == name);
        named(name).or(named(&format!("{name}.bas"))).map(|file| file.text.clone()).ok_or_else(|| {
            let names: Vec<_> = self.files.iter().map(|file| file.name.as_str()).collect();
            if names.is_empty() {
                "nothing is saved in this project yet".to_owned()
            } else {
                format!("this project has {}", names.join(", "))
            }
        })
    }

    fn write_file(&mut self, name: &str, text: &str, _typed: bool) -> Result<(), String> {
        let others: usize =
            self.files.iter().filter(|file| file.name != name).map(|file| file.text.len()).sum();
        if name == MAIN_FILE {
            return Err("that name belongs to the program in the editor".to_owned());
        }
        if others + text.len() > SOURCE_BYTES {
            return Err(format!("a project may hold at most {} MiB", SOURCE_BYTES >> 20));
        }
        self.files.retain(|file| file.name != name);
        self.files.push(File { name: name.to_owned(), text: text.to_owned() });
        self.has_saved = true;
        self.notice("Saved in this project. Its share link carries the file too.");
        Ok(())
    }

    fn read_line(&mut self) -> Input {
        let nothing = if self.input_ended { Input::Ended } else { Input::Pending };
        self.lines.pop_front().map_or(nothing, Input::Line)
    }

    fn poll_key(&mut self) -> Option<char> {
        self.keys.pop_front()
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

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        Ok(self.registers.script_reads(Register::new(type_number, address)?))
    }

    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String> {
        Ok(self.registers.script_writes(Register::new(type_number, address)?, value)?)
    }
}
