//! A host and a folder of this program's own, with exactly the methods that the release had.

use goto10_engine::{Files, Host, Input, Key, LocalTime, Stop, Vm, compile};
use goto10_screen::{Display, Tone};
use goto10_syntax::{Dialect, parse};
use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

#[derive(Default)]
pub struct Folder(pub BTreeMap<String, Vec<u8>>);

impl Files for Folder {
    fn read(&mut self, name: &str, _most: usize, _typed: bool) -> Result<Option<Vec<u8>>, String> {
        Ok(self.0.get(name).cloned())
    }

    fn save(&mut self, name: &str, bytes: &[u8], _typed: bool) -> Result<(), String> {
        self.replace_tail(name, 0, bytes)
    }

    fn replace_tail(&mut self, name: &str, keep: usize, bytes: &[u8]) -> Result<(), String> {
        let file = self.0.entry(name.to_owned()).or_default();
        file.truncate(keep);
        file.extend(bytes);
        Ok(())
    }

    fn list(&mut self, _folder: &str) -> Result<Vec<String>, String> {
        Ok(self.0.keys().cloned().collect())
    }
}

#[derive(Default)]
pub struct OwnHost {
    pub output: String,
    pub answers: VecDeque<String>,
    pub folder: Folder,
    pub display: RefCell<Display>,
    pub tones: Vec<Tone>,
    pub saves: usize,
    pub registers: BTreeMap<i32, f64>,
    /// The address whose writing pauses a run, and whether it has been written.
    pub watched: Option<i32>,
    pub is_tripped: bool,
    pub lines_entered: Vec<u32>,
}

impl Host for OwnHost {
    fn print(&mut self, text: &str) {
        self.output += text;
        self.display.get_mut().print(text);
    }

    fn echo(&mut self, _text: &str) {}

    fn notice(&mut self, _text: &str) {}

    fn clear_screen(&mut self) {
        self.display.get_mut().clear();
    }

    fn display(&self) -> &RefCell<Display> {
        &self.display
    }

    fn play(&mut self, tone: Tone) {
        self.tones.push(tone);
    }

    fn offer_line(&mut self, text: &str) {
        self.answers.push_back(text.to_owned());
    }

    fn seed(&mut self) -> u64 {
        1
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.folder
    }

    fn saved(&mut self) {
        self.saves += 1;
    }

    fn read_line(&mut self) -> Input {
        self.answers.pop_front().map_or(Input::Pending, Input::Line)
    }

    fn poll_key(&mut self) -> Option<char> {
        None
    }

    fn read_key(&mut self) -> Key {
        Key::Ended
    }

    fn now(&mut self) -> LocalTime {
        LocalTime { year: 2026, month: 1, day: 2, milliseconds_since_midnight: 0 }
    }

    fn uptime(&mut self) -> f64 {
        0.0
    }

    fn enter_line(&mut self, line: u32) {
        self.lines_entered.push(line);
    }

    fn has_tripwires(&self) -> bool {
        self.watched.is_some()
    }

    fn take_tripped(&mut self) -> Option<String> {
        std::mem::take(&mut self.is_tripped).then(|| "the watched one".to_owned())
    }

    fn read_register(&mut self, _type_number: i32, address: i32) -> Result<f64, String> {
        self.registers.get(&address).copied().ok_or_else(|| format!("nothing is at {address}"))
    }

    fn write_register(&mut self, _type_number: i32, address: i32, value: f64) -> Result<(), String> {
        self.is_tripped |= self.watched == Some(address);
        self.registers.insert(address, value);
        Ok(())
    }
}

impl OwnHost {
    /// Runs a program in small slices, until it stops for some reason other than its budget.
    pub fn run(&mut self, dialect: &'static Dialect, source: &str) -> Stop {
        self.display.get_mut().set_grid(dialect.has_grid);
        let mut vm = Vm::new(Rc::new(compile(&parse(source, dialect), dialect)), 1);
        (0..10_000).map(|_| vm.run(self, 5)).find(|stop| *stop != Stop::Running).expect("the program ends")
    }
}

/// What a program prints, or the message that it fails with.
pub fn output(dialect: &'static Dialect, source: &str) -> Result<String, String> {
    let mut host = OwnHost::default();
    match host.run(dialect, source) {
        Stop::Failed(error) => Err(error.message),
        _ => Ok(host.output),
    }
}
