//! Runs a machine for slices of time, and puts what it prints on a screen.
//!
//! Invariant: no method runs for longer than one slice, and the program runs only in `Phase::Running`.

use crate::language::{Problem, Range};
use crate::machine::{Core, Machine, Run, lines_of};
use crate::pace::Pace;
use crate::screen::{Screen, View};
use crate::tail::Tail;
use crate::to_js;
use goto10_engine::Stop;
use goto10_screen::Ink;
use goto10_syntax::{Diagnostic, LineIndex};
use serde::Serialize;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::Performance;

const TRANSCRIPT_BYTES: usize = 1 << 20;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface Report {
  state: "idle" | "running" | "input" | "sleeping" | "paused" | "done" | "error";
  output: string; error?: Problem; current?: [line: number, statement: Range];
}
"#;

#[derive(Serialize)]
struct Report<'a> {
    state: &'static str,
    /// Printed since the last report.
    output: String,
    error: Option<Problem<'a>>,
    /// Only while paused.
    current: Option<(u32, Range)>,
}

pub enum Phase {
    Idle,
    Running(Pace),
    WantsLine,
    /// A script that is being scanned has ended, and will run again.
    BetweenScans,
    Paused,
    Done,
    Failed(Box<Diagnostic>),
}

pub struct Driver {
    core: Rc<RefCell<Core>>,
    view: Rc<RefCell<View>>,
    clock: Performance,
    pub phase: Phase,
    /// Pause when the count of statements run comes to this.
    pause_at: Option<u64>,
    scanning: bool,
    /// Lines typed before the program asked. Each is echoed when it is read.
    typed_ahead: VecDeque<String>,
    unreported: String,
    pub transcript: Tail,
}

impl Driver {
    pub fn new(machine: &Machine, screen: &Screen, clock: Performance) -> Self {
        Self {
            core: machine.core.clone(),
            view: screen.view.clone(),
            clock,
            phase: Phase::Idle,
            pause_at: None,
            scanning: false,
            typed_ahead: VecDeque::new(),
            unreported: String::new(),
            transcript: Tail::new(TRANSCRIPT_BYTES),
        }
    }

    pub fn start(&mut self, paused: bool) {
        self.clear();
        self.run_until(paused.then_some(0));
    }

    pub fn wake(&mut self) {
        if matches!(self.phase, Phase::BetweenScans) {
            self.run_until(None);
        }
        self.run_slice();
    }

    pub fn resume(&mut self) {
        if matches!(self.phase, Phase::Paused) {
            self.run_until(None);
        }
    }

    pub fn step(&mut self) {
        let count = self.statements_run();
        match self.phase {
            Phase::Paused => self.run_until(Some(count + 1)),
            Phase::BetweenScans => self.run_until(Some(0)),
            _ => self.pause_at = Some(count),
        }
        self.run_slice();
    }

    pub fn stop(&mut self) {
        let notice = match (&self.phase, self.core.borrow().run.as_ref().and_then(Run::current)) {
            (Phase::Idle | Phase::Done | Phase::Failed(_), _) => return,
            (Phase::BetweenScans, _) | (_, None) => "Stopped".to_owned(),
            (_, Some((line, _))) => format!("Stopped at line {line}"),
        };
        self.view.borrow_mut().announce(&notice, Ink::Notice);
        self.phase = Phase::Idle;
    }

    pub fn input(&mut self, line: &str) {
        self.typed_ahead.extend(lines_of(line));
        if matches!(self.phase, Phase::WantsLine) {
            // An INPUT that has not begun must run even so, or the line would be asked for twice.
            let has_not_begun =
                self.core.borrow().run.as_ref().is_some_and(|run| run.vm.is_between_statements());
            self.run_until(self.pause_at.map(|_| self.statements_run() + u64::from(has_not_begun)));
        }
    }

    pub fn set_scanning(&mut self, scanning: bool) {
        self.scanning = scanning;
        if !scanning && matches!(self.phase, Phase::BetweenScans) {
            self.phase = Phase::Done;
        }
    }

    pub fn draw(&self) {
        self.view.borrow_mut().draw();
    }

    fn statements_run(&self) -> u64 {
        self.core.borrow().run.as_ref().map_or(0, |run| run.vm.statements_run())
    }

    pub fn clear(&mut self) {
        self.phase = Phase::Idle;
        self.typed_ahead.clear();
        self.transcript.take();
        self.view.borrow_mut().clear();
    }

    fn run_until(&mut self, pause_at: Option<u64>) {
        self.pause_at = pause_at;
        if matches!(self.phase, Phase::BetweenScans) {
            self.core.borrow_mut().run.iter_mut().for_each(Run::restart);
        }
        self.phase = Phase::Running(Pace::join());
    }

    fn run_slice(&mut self) {
        let started = self.clock.now();
        let mut now = started;
        while let Phase::Running(pace) = &self.phase
            && now - started < pace.slice_milliseconds()
        {
            self.run_burst(pace.budget());
            let before = std::mem::replace(&mut now, self.clock.now());
            if let Phase::Running(pace) = &mut self.phase {
                pace.adapt(now - before);
            }
        }
    }

    fn run_burst(&mut self, budget: u64) {
        let until_pause = self.pause_at.map_or(u64::MAX, |at| at.saturating_sub(self.statements_run()));
        let (mut core, mut view) = (self.core.borrow_mut(), self.view.borrow_mut());
        let stop = core.step(budget.min(until_pause));
        let output = core.host.output.take();
        view.print(&output);
        self.transcript.push(&output);
        self.unreported += &output;
        let is_due_to_pause =
            |run: &Run| Some(run.vm.statements_run()) == self.pause_at && run.vm.is_between_statements();
        self.phase = match stop {
            Stop::Running if core.run.as_ref().is_some_and(is_due_to_pause) => Phase::Paused,
            Stop::Running => return,
            Stop::WantsLine => match self.typed_ahead.pop_front() {
                Some(line) => {
                    view.print(&format!("{line}\n"));
                    return core.host.lines.push_back(line);
                }
                None => Phase::WantsLine,
            },
            Stop::Done if self.scanning && self.pause_at.is_none() => Phase::BetweenScans,
            Stop::Done => Phase::Done,
            Stop::Failed(error) => {
                view.announce(&Problem::new(&error, &LineIndex::new(core.source())).describe(), Ink::Error);
                error.hint.iter().for_each(|hint| view.announce(hint, Ink::Notice));
                Phase::Failed(error)
            }
        };
    }

    pub fn report(&mut self) -> Result<JsValue, JsError> {
        let core = self.core.borrow();
        let mut report =
            Report { state: "", output: std::mem::take(&mut self.unreported), error: None, current: None };
        report.state = match &self.phase {
            Phase::Idle => "idle",
            Phase::Running(_) => "running",
            Phase::WantsLine => "input",
            Phase::BetweenScans => "sleeping",
            Phase::Done => "done",
            Phase::Paused => {
                report.current = core.run.as_ref().and_then(Run::current);
                "paused"
            }
            Phase::Failed(error) => {
                report.error = Some(Problem::new(error, &LineIndex::new(core.source())));
                "error"
            }
        };
        to_js(&report)
    }
}
