//! One scheduled script: its timing, its run in progress and its statistics.
//!
//! Invariant: each run takes no simulated time, and is ended by the watchdog if it does not end by itself. A
//! card's script starts each run with no variables, and a plant script keeps its own.

use crate::plant::{FIRST_PLANT_SLOT, plant_period};
use crate::script_host::{Environment, ScriptHost};
use crate::time::DAY;
use crate::{Bank, Clock, Entry, Slot, Time};
use goto10_engine::{Debugger, Pause, Stop, Vm, compile};
use goto10_syntax::{RDAC, RDAC_PLANT, parse};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The most statements that one run of a script may take before it is ended with an error.
pub const WATCHDOG_STATEMENTS: u64 = 1_000_000;
/// A long run is cut into slices of this many statements, so that the host stays responsive.
pub(crate) const SLICE_STATEMENTS: u64 = 10_000;

/// A script that a [`Simulator`](crate::Simulator) has loaded, with statistics of its runs since reset.
pub struct Script {
    /// The slot of the schedule that runs the script. Plant scripts are numbered from [`FIRST_PLANT_SLOT`].
    pub slot: u8,
    /// The script's file name within the SCRIPT folder, or a plant script's path.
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
    /// If this is set, the script's path through its lines is added to it, which makes a run much slower.
    pub visits: Option<Visits>,
    period: Time,
    next_scan: Time,
    next_daily: Time,
}

/// Each line that has run, paired with each place that the run went from there.
pub type Visits = BTreeSet<(u32, Successor)>;

/// Where a run went after a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Successor {
    /// To the line with this number. Remarks are passed over.
    Line(u32),
    /// To the end of the script.
    End,
    /// Nowhere, since the line failed.
    Failure,
}

pub(crate) enum Progress {
    Unfinished,
    Paused(Pause),
    Ended { statements: u64, has_failed: bool },
}

impl Script {
    pub(crate) fn of_slot(slot: &Slot, file: &str, source: &str, clock: Clock, seed: u64) -> Self {
        let next_daily = slot.daily_minute().map_or(Time::MAX, |minute| clock.until_minute(minute));
        Self { next_daily, ..Self::new(slot.number, file, source, slot.period(), seed) }
    }

    pub(crate) fn of_plant(number: u8, path: &str, source: &str, seed: u64) -> Self {
        Self::new(number, path, source, plant_period(source).0, seed)
    }

    fn new(slot: u8, file: &str, source: &str, period: Time, seed: u64) -> Self {
        let dialect = if slot < FIRST_PLANT_SLOT { &RDAC } else { &RDAC_PLANT };
        Self {
            slot,
            file: file.to_owned(),
            runs: 0,
            failures: 0,
            last_run: None,
            most_statements: 0,
            last_error: None,
            debugger: Debugger::default(),
            source: source.to_owned(),
            visits: None,
            period,
            next_scan: if period > 0 { period } else { Time::MAX },
            next_daily: Time::MAX,
            vm: Vm::new(
                Rc::new(compile(&parse(source, dialect), dialect)),
                seed.wrapping_add(u64::from(slot) - 1),
            ),
        }
    }

    /// Whether the script is part of the simulated plant, and not of the card.
    pub fn is_plant(&self) -> bool {
        self.slot >= FIRST_PLANT_SLOT
    }

    /// Milliseconds between the script's runs, or 0 if it runs only daily.
    pub fn period(&self) -> Time {
        self.period
    }

    /// When the script is next due, by its period or its daily time, whichever is sooner.
    pub fn next_run(&self) -> Time {
        self.next_scan.min(self.next_daily)
    }

    pub(crate) fn begin(&mut self, now: Time) {
        self.next_scan += if self.next_scan == now { self.period } else { 0 };
        self.next_daily += if self.next_daily == now { DAY } else { 0 };
        (self.runs, self.last_run) = (self.runs + 1, Some(now));
        if self.is_plant() {
            self.vm.run_again()
        } else {
            self.vm.restart()
        }
        self.debugger.arrive(false);
    }

    /// Runs one slice, and logs the error if the run fails in it.
    pub(crate) fn run_slice(&mut self, bank: &mut Bank, environment: &mut Environment) -> Progress {
        let budget = SLICE_STATEMENTS.min(WATCHDOG_STATEMENTS - self.vm.statements_run());
        let host = &mut ScriptHost { bank, environment, slot: self.slot };
        let stop = match &mut self.visits {
            None => self.debugger.run(&mut self.vm, &self.source, host, budget),
            Some(visits) => run_visiting(&mut self.vm, host, budget, visits),
        };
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

/// Runs a statement at a time, and notes where each one leads.
fn run_visiting(vm: &mut Vm, host: &mut ScriptHost, budget: u64, visits: &mut Visits) -> Stop {
    let line_of = |vm: &Vm| vm.current_statement().and_then(|statement| statement.number());
    for _ in 0..budget {
        let line = line_of(vm);
        let mut stop = vm.run(host, 1);
        while stop == Stop::Running && !vm.is_between_statements() {
            stop = vm.run(host, 0);
        }
        let successor = match stop {
            Stop::Running => line_of(vm).map(Successor::Line),
            Stop::Done => Some(Successor::End),
            _ => Some(Successor::Failure),
        };
        visits.extend(line.zip(successor));
        if stop != Stop::Running {
            return stop;
        }
    }
    Stop::Running
}
