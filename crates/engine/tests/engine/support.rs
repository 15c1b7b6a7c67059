//! Runs a program against a host whose input and clock are fixed.

use goto10_controller::{RBase, Register};
use goto10_engine::{Host, Input, LocalTime, Stop, Vm, compile};
use goto10_syntax::{Diagnostic, Dialect, parse};
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

#[derive(Default)]
pub struct TestHost {
    pub output: String,
    pub input: VecDeque<char>,
    /// More input may come, so an empty queue is no error.
    pub input_open: bool,
    pub notices: Vec<String>,
    pub files: HashMap<String, String>,
    rbase: RBase,
}

impl Host for TestHost {
    fn print(&mut self, text: &str) {
        self.output += text;
    }

    fn echo(&mut self, _: &str) {}

    fn notice(&mut self, text: &str) {
        self.notices.push(text.to_owned());
    }

    fn clear_screen(&mut self) {}

    fn seed(&mut self) -> u64 {
        1
    }

    fn read_file(&mut self, name: &str, _: bool) -> Result<String, String> {
        self.files.get(name).cloned().ok_or("no such file".to_owned())
    }

    fn write_file(&mut self, name: &str, text: &str, _: bool) -> Result<(), String> {
        self.files.insert(name.to_owned(), text.to_owned());
        Ok(())
    }

    fn read_line(&mut self) -> Input {
        if self.input.is_empty() {
            return if self.input_open { Input::Pending } else { Input::Ended };
        }
        Input::Line(std::iter::from_fn(|| self.input.pop_front().filter(|&c| c != '\n')).collect())
    }

    fn poll_key(&mut self) -> Option<char> {
        self.input.pop_front()
    }

    fn now(&mut self) -> LocalTime {
        LocalTime {
            year: 2026,
            month: 3,
            day: 4,
            milliseconds_since_midnight: (5 * 3600 + 6 * 60 + 7) * 1000 + 250,
        }
    }

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        Ok(self.rbase.get(Register::new(type_number, address)?))
    }

    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String> {
        Ok(self.rbase.set(Register::new(type_number, address)?, value)?)
    }
}

pub fn start(dialect: &'static Dialect, source: &str) -> Vm {
    Vm::new(Rc::new(compile(&parse(source, dialect), dialect)), 1)
}

pub fn run(dialect: &'static Dialect, source: &str, input: &str) -> (String, Option<Diagnostic>) {
    let mut host = TestHost { input: input.chars().collect(), ..TestHost::default() };
    match start(dialect, source).run(&mut host, 100_000_000) {
        Stop::Done | Stop::Halted(_) => (host.output, None),
        Stop::Failed(error) => (host.output, Some(*error)),
        other => panic!("{other:?} in {source}"),
    }
}

#[track_caller]
pub fn prints(dialect: &'static Dialect, source: &str, expected: &str) {
    assert_eq!(run(dialect, source, ""), (expected.to_owned(), None), "{source:.200}");
}

/// `words` must be in the error's message or hint.
#[track_caller]
pub fn fails(dialect: &'static Dialect, source: &str, words: &str) -> Diagnostic {
    let error = run(dialect, source, "").1.unwrap_or_else(|| panic!("no error in {source:.200}"));
    let said = format!("{} {}", error.message, error.hint.as_deref().unwrap_or(""));
    assert!(said.contains(words), "{source:.200}\nsaid: {said}");
    error
}
