//! One scheduled script: its timing, its run in progress and its statistics.
//!
//! Invariant: each run starts with no variables, takes no simulated time, and is ended by the watchdog if it
//! does not end by itself.

use crate::time::DAY;
use crate::{Bank, Clock, Entry, Log, Register, Slot, Time, Writer};
use goto10_engine::{Debugger, Files, Host, Input, Key, LocalTime, MemoryFiles, Pause, Stop, Vm, compile};
use goto10_screen::Display;
use goto10_syntax::{RDAC, parse};
use std::cell::RefCell;
use std::rc::Rc;

/// The most statements that one run of a script may take before it is ended with an error.
pub const WATCHDOG_STATEMENTS: u64 = 1_000_000;
/// A long run is cut into slices of this many statements, so that the host stays responsive.
pub(crate) const SLICE_STATEMENTS: u64 = 10_000;

/// A script that a [`Simulator`](crate::Simulator) has loaded, with statistics of its runs since reset.
pub struct Script {
    /// The slot of the schedule that runs the script.
    pub slot: u8,
    /// The script's file name within the SCRIPT folder.
    pub file: String,
    /// How many runs have started.
    pub runs: u64,
    /// How many runs have ended with an error.
    pub failures: u64,
    /// When the latest run started.
    pub last_run: Option<Time>,
    /// The statement count of the longest run that has ended.
    pub most_statements: u64,
    /// The log entry of the latest failed run.
    pub last_error: Option<Entry>,
    /// The VM of the run in progress, or as the latest run left it.
    pub vm: Vm,
    /// The script's own breakpoints and stepping state.
    pub debugger: Debugger,
    /// The script's text, which the VM's spans refer to.
    pub source: String,
    period: Time,
    next_scan: Time,
    next_daily: Time,
}

pub(crate) enum Progress {
    Unfinished,
    Paused(Pause),
    Ended { statements: u64, has_failed: bool },
}

/// The state that all scripts share. Scripts have no screen or files, so those stay empty.
#[derive(Default)]
pub(crate) struct Environment {
    pub clock: Clock,
    pub now: Time,
    pub log: Log,
    /// The number of the BASIC line that is printing or writing a register.
    line: u32,
    display: RefCell<Display>,
    files: MemoryFiles,
}

impl Script {
    pub(crate) fn new(slot: &Slot, file: &str, source: &str, clock: Clock, seed: u64) -> Self {
        Self {
            slot: slot.number,
            file: file.to_owned(),
            runs: 0,
            failures: 0,
            last_run: None,
            most_statements: 0,
            last_error: None,
            debugger: Debugger::default(),
            source: source.to_owned(),
            period: slot.period(),
            next_scan: Some(slot.period()).filter(|&period| period > 0).unwrap_or(Time::MAX),
            next_daily: slot.daily_minute().map_or(Time::MAX, |minute| clock.until_minute(minute)),
            vm: Vm::new(Rc::new(compile(&parse(source, &RDAC), &RDAC)), seed),
        }
    }

    /// When the script is next due, by its period or its daily time, whichever is sooner.
    pub fn next_run(&self) -> Time {
        self.next_scan.min(self.next_daily)
    }

    pub(crate) fn begin(&mut self, now: Time) {
        self.next_scan += if self.next_scan == now { self.period } else { 0 };
        self.next_daily += if self.next_daily == now { DAY } else { 0 };
        (self.runs, self.last_run) = (self.runs + 1, Some(now));
        self.vm.restart();
        self.debugger.arrive(false);
    }

    /// Runs one slice, and logs the error if the run fails in it.
    pub(crate) fn run_slice(&mut self, bank: &mut Bank, environment: &mut Environment) -> Progress {
        let budget = SLICE_STATEMENTS.min(WATCHDOG_STATEMENTS - self.vm.statements_run());
        let stop = self.debugger.run(
            &mut self.vm,
            &self.source,
            &mut ScriptHost { bank, environment, slot: self.slot },
            budget,
        );
        let statements = self.vm.statements_run();
        let line = || self.vm.current_statement().and_then(|statement| statement.number());
        let failure = match stop {
            Stop::Running if statements < WATCHDOG_STATEMENTS || !self.vm.is_between_statements() => {
                return Progress::Unfinished;
            }
            Stop::Paused(pause) => return Progress::Paused(pause),
            Stop::Running => {
                Some((line(), "Watchdog: the run was ended after 1,000,000 statements".to_owned()))
            }
            Stop::WantsLine => {
                Some((line(), "INPUT in a scheduled script: nobody is there to answer".to_owned()))
            }
            Stop::Failed(error) => Some((error.line, error.message)),
            _ => None,
        };
        environment.log.end_line();
        self.most_statements = self.most_statements.max(statements);
        let has_failed = failure.is_some();
        if let Some((line, text)) = failure {
            let entry = Entry { time: environment.now, slot: self.slot, line, text, is_error: true };
            environment.log.add(entry.clone());
            (self.failures, self.last_error) = (self.failures + 1, Some(entry));
        }
        Progress::Ended { statements, has_failed }
    }
}

struct ScriptHost<'a> {
    bank: &'a mut Bank,
    environment: &'a mut Environment,
    slot: u8,
}

impl Host for ScriptHost<'_> {
    fn print(&mut self, text: &str) {
        let Environment { log, now, line, .. } = self.environment;
        log.print(*now, self.slot, *line, text);
    }

    fn echo(&mut self, _text: &str) {}

    fn notice(&mut self, _text: &str) {}

    fn clear_screen(&mut self) {}

    fn display(&self) -> &RefCell<Display> {
        &self.environment.display
    }

    fn seed(&mut self) -> u64 {
        self.slot.into()
    }

    fn files(&mut self) -> &mut dyn Files {
        &mut self.environment.files
    }

    fn read_line(&mut self) -> Input {
        Input::Pending
    }

    fn poll_key(&mut self) -> Option<char> {
        None
    }

    fn read_key(&mut self) -> Key {
        Key::Ended
    }

    fn now(&mut self) -> LocalTime {
        self.environment.clock.at(self.environment.now)
    }

    fn uptime(&mut self) -> f64 {
        self.environment.now as f64 / 1000.0
    }

    fn enter_line(&mut self, line: u32) {
        self.environment.line = line;
    }

    fn has_watchpoints(&self) -> bool {
        !self.bank.watchpoints().is_empty()
    }

    fn take_watchpoint_hit(&mut self) -> Option<String> {
        self.bank.take_watchpoint_hit()
    }

    fn read_register(&mut self, type_number: i32, address: i32) -> Result<f64, String> {
        Ok(self.bank.get(Register::new(type_number, address)?))
    }

    fn write_register(&mut self, type_number: i32, address: i32, value: f64) -> Result<(), String> {
        let writer = Writer::Script { slot: self.slot, line: self.environment.line };
        Ok(self.bank.set(Register::new(type_number, address)?, value, writer)?)
    }
}
