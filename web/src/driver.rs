//! Runs a machine for slices of time, and puts what it prints on a screen.
//!
//! Invariant: no method runs for longer than one slice, and the program runs only in `Phase::Running`.

use crate::host::{milliseconds, take_key};
use crate::inspector::describe;
use crate::language::{Problem, Range};
use crate::machine::{Core, Machine, lines_of};
use crate::pace::{Pace, Throttle};
use crate::screen::{Screen, View};
use crate::speaker::Speaker;
use crate::tail::Tail;
use crate::to_js;
use goto10_engine::{Host, Pause, Step, Stop};
use goto10_screen::Ink;
use goto10_syntax::{Diagnostic, LineIndex};
use serde::Serialize;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

const TRANSCRIPT_BYTES: usize = 1 << 20;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface Report {
  state: "idle" | "running" | "input" | "key" | "sleeping" | "paused" | "done" | "error";
  output: string; error?: Problem; current?: [line: number, statement: Range]; source?: string; hasSaved: boolean;
  offered?: string; reason?: string; wasErased: boolean; change?: string; question?: string;
}
"#;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report<'a> {
    state: &'static str,
    /// Printed since the last report.
    output: String,
    error: Option<Problem<'a>>,
    /// Only while paused, or in slow motion.
    current: Option<(u32, Range)>,
    /// Why it is paused.
    reason: Option<String>,
    /// The program, if the prompt has changed it.
    source: Option<String>,
    was_erased: bool,
    has_saved: bool,
    /// What the prompt has changed, as a sentence.
    change: Option<String>,
    /// What a typed line would do that has been held back. Typing Y does it.
    question: Option<String>,
    /// A line that EDIT wants in the field.
    offered: Option<String>,
}

pub enum Phase {
    Idle,
    Running(Pace),
    WantsLine,
    WantsKey,
    /// Until the page's clock shows this.
    Sleeping(f64),
    /// A script that is being scanned has ended, and will run again.
    BetweenScans,
    Paused(Pause),
    Done,
    Failed(Box<Diagnostic>),
}

pub struct Driver {
    core: Rc<RefCell<Core>>,
    view: Rc<RefCell<View>>,
    pub speaker: Speaker,
    pub throttle: Option<Throttle>,
    pub phase: Phase,
    /// A line was typed during a pause, which goes on afterwards.
    returns_to_pause: bool,
    scanning: bool,
    /// Lines typed before the program asked. Each is echoed when it is read.
    typed_ahead: VecDeque<String>,
    /// The work came from the prompt, so lines that it leaves unread are commands too.
    is_at_prompt: bool,
    /// The count of statements run when the last command began.
    count_at_command: u64,
    unreported: String,
    pub transcript: Tail,
}

impl Driver {
    pub fn new(machine: &Machine, screen: &Screen) -> Self {
        machine.core.borrow_mut().host.view = Some(screen.view.clone());
        Self {
            core: machine.core.clone(),
            view: screen.view.clone(),
            speaker: Speaker::default(),
            throttle: None,
            phase: Phase::Idle,
            returns_to_pause: false,
            scanning: false,
            typed_ahead: VecDeque::new(),
            is_at_prompt: false,
            count_at_command: 0,
            unreported: String::new(),
            transcript: Tail::new(TRANSCRIPT_BYTES),
        }
    }

    pub fn start(&mut self, paused: bool) {
        self.wipe();
        if paused {
            self.ask_for_pause(Step::Into);
        }
        self.carry_on();
    }

    pub fn wake(&mut self) {
        if matches!(self.phase, Phase::BetweenScans | Phase::Sleeping(_)) {
            self.carry_on();
        }
        self.run_slice();
    }

    pub fn resume(&mut self) {
        if matches!(self.phase, Phase::Paused(_)) {
            self.carry_on();
        }
    }

    pub fn step(&mut self, step: Step) {
        self.ask_for_pause(step);
        if matches!(self.phase, Phase::Paused(_) | Phase::BetweenScans) {
            self.carry_on();
        }
        self.run_slice();
    }

    fn ask_for_pause(&self, step: Step) {
        let shell = &mut self.core.borrow_mut().shell;
        let depth = shell.vm().map_or(0, |vm| vm.depth());
        shell.debugger.step(step, depth);
    }

    pub fn stop(&mut self) {
        self.speaker.silence();
        if matches!(self.phase, Phase::Idle | Phase::Done | Phase::Failed(_)) {
            return;
        }
        self.returns_to_pause = false;
        self.typed_ahead.clear();
        // A statement that is half done finishes if it can, so that CONTINUE does not repeat part of it.
        if matches!(self.phase, Phase::Running(_)) && !self.core.borrow().shell.is_between_statements() {
            self.ask_for_pause(Step::Into);
            self.run_slice();
        }
        let Core { shell, host, .. } = &mut *self.core.borrow_mut();
        self.speaker.silence();
        host.keys.clear();
        let line = shell.current_line().filter(|_| shell.is_busy());
        host.notice(&line.map_or("Stopped".to_owned(), |line| format!("Stopped at line {line}")));
        shell.interrupt();
        shell.debugger.cancel_step();
        self.phase = Phase::Idle;
    }

    /// Answers INPUT, or else is typed at the prompt.
    pub fn input(&mut self, line: &str) {
        if matches!(self.phase, Phase::WantsKey) && self.core.borrow_mut().answer_key(line) {
            return self.carry_on();
        }
        self.typed_ahead.extend(lines_of(line));
        match self.phase {
            Phase::Running(_) | Phase::BetweenScans | Phase::Sleeping(_) | Phase::WantsKey => {}
            Phase::WantsLine => self.carry_on(),
            Phase::Idle | Phase::Paused(_) | Phase::Done | Phase::Failed(_) => {
                self.returns_to_pause =
                    matches!(self.phase, Phase::Paused(_)) && self.core.borrow().shell.is_busy();
                self.is_at_prompt = true;
                self.come_to_rest(Phase::Idle);
                self.run_slice();
            }
        }
    }

    pub fn press_keys(&mut self, keys: &str) {
        self.core.borrow_mut().host.keys.extend(keys.chars());
        if matches!(self.phase, Phase::WantsKey) {
            self.carry_on();
            self.run_slice();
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
        self.core.borrow().shell.statements_run()
    }

    pub fn clear(&mut self) {
        self.wipe();
        let Core { shell, host, .. } = &mut *self.core.borrow_mut();
        shell.reset();
        host.display.borrow_mut().set_grid(false);
    }

    fn wipe(&mut self) {
        (self.phase, self.is_at_prompt, self.returns_to_pause) = (Phase::Idle, false, false);
        self.core.borrow_mut().shell.debugger.cancel_step();
        self.typed_ahead.clear();
        self.transcript.take();
        self.speaker.silence();
        self.core.borrow_mut().host.clear_screen();
    }

    fn carry_on(&mut self) {
        let Core { shell, host, .. } = &mut *self.core.borrow_mut();
        match self.phase {
            Phase::BetweenScans => shell.restart(),
            Phase::Paused(_) => shell.go_on(host),
            _ => {}
        }
        self.phase = Phase::Running(Pace::join());
    }

    fn run_slice(&mut self) {
        let started = milliseconds();
        let mut now = started;
        // Steps are not held back.
        let throttle = self.throttle.as_mut().filter(|_| !self.core.borrow().shell.debugger.is_stepping());
        let mut allowance = throttle.map_or(u64::MAX, |throttle| throttle.allowance(started));
        while let Phase::Running(pace) = &self.phase
            && now - started < pace.slice_milliseconds()
            && allowance > 0
        {
            let budget = pace.budget().min(allowance);
            let count = self.statements_run();
            self.run_burst(budget);
            let spent = self.statements_run().saturating_sub(count);
            self.throttle.iter_mut().for_each(|throttle| throttle.spend(spent));
            allowance -= spent.min(allowance);
            let before = std::mem::replace(&mut now, milliseconds());
            if let Phase::Running(pace) = &mut self.phase {
                pace.adapt(now - before);
            }
        }
        self.core.borrow_mut().host.tones.drain(..).for_each(|tone| self.speaker.play(&tone));
    }

    fn run_burst(&mut self, budget: u64) {
        let mut core = self.core.borrow_mut();
        let stop = core.step(budget);
        let Core { shell, host, .. } = &mut *core;
        let output = host.output.take();
        self.transcript.push(&output);
        self.unreported += &output;
        let waits_at_stop = shell.dialect().lives_at_prompt && shell.can_continue();
        let phase = match stop {
            Stop::Paused(pause) => {
                self.returns_to_pause = false;
                return self.phase = Phase::Paused(pause);
            }
            Stop::Running => return,
            Stop::WantsLine => {
                let Some(line) = self.typed_ahead.pop_front() else { return self.phase = Phase::WantsLine };
                return host.lines.push_back(line);
            }
            Stop::WantsKey => {
                let Some(key) = take_key(&mut self.typed_ahead) else { return self.phase = Phase::WantsKey };
                return host.keys.push_back(key);
            }
            Stop::Sleeping(seconds) => {
                return self.phase = Phase::Sleeping(milliseconds() + seconds * 1000.0);
            }
            Stop::Halted(line) => {
                host.notice(&format!("Stopped at line {line}. CONTINUE goes on."));
                self.is_at_prompt |= waits_at_stop;
                self.returns_to_pause = false;
                if waits_at_stop { Phase::Paused(Pause::Step) } else { Phase::Done }
            }
            Stop::Left => {
                shell.reset();
                host.notice("Bye. Your program is still in the editor.");
                Phase::Done
            }
            Stop::Done if self.scanning && !shell.debugger.is_stepping() && !self.is_at_prompt => {
                return self.phase = Phase::BetweenScans;
            }
            Stop::Done if self.is_at_prompt && shell.statements_run() == self.count_at_command => Phase::Idle,
            Stop::Done => Phase::Done,
            Stop::Failed(error) => {
                let described = Problem::new(&error, &LineIndex::new(shell.text())).describe();
                self.view.borrow_mut().announce(&described, Ink::Error);
                error.hint.iter().for_each(|hint| host.notice(hint));
                Phase::Failed(error)
            }
        };
        shell.debugger.cancel_step();
        let is_programs_error = matches!(&phase, Phase::Failed(error) if error.line.is_some());
        let returns = self.returns_to_pause
            && self.typed_ahead.is_empty()
            && shell.can_continue()
            && !is_programs_error;
        let phase = if returns {
            shell.go_on(host);
            Phase::Paused(Pause::Step)
        } else {
            phase
        };
        drop(core);
        self.come_to_rest(phase);
    }

    /// Takes the next line that is waiting at the prompt, or else settles in this phase.
    fn come_to_rest(&mut self, phase: Phase) {
        self.phase = phase;
        let Some(line) = self.typed_ahead.pop_front().filter(|_| self.is_at_prompt) else {
            self.returns_to_pause = false;
            return self.typed_ahead.clear();
        };
        self.view.borrow_mut().show_command(&line);
        self.core.borrow_mut().shell.enter(&line);
        (self.phase, self.count_at_command) = (Phase::Running(Pace::join()), self.statements_run());
    }

    pub fn report(&mut self) -> Result<JsValue, JsError> {
        let Core { shell, host, .. } = &mut *self.core.borrow_mut();
        let mut report = Report {
            state: "",
            output: std::mem::take(&mut self.unreported),
            error: None,
            current: None,
            reason: None,
            source: shell.take_edited().then(|| shell.source().to_owned()),
            was_erased: shell.take_erased(),
            change: shell.take_change().map(|change| change.summary),
            question: shell.question().map(str::to_owned),
            has_saved: host.files.take_changed(),
            offered: host.offered.take(),
        };
        report.state = match &self.phase {
            Phase::Idle => "idle",
            Phase::Running(_) => "running",
            Phase::WantsLine => "input",
            Phase::WantsKey => "key",
            Phase::BetweenScans | Phase::Sleeping(_) => "sleeping",
            Phase::Done => "done",
            Phase::Paused(pause) => {
                report.reason = describe(pause);
                "paused"
            }
            Phase::Failed(error) => {
                report.error = Some(Problem::new(error, &LineIndex::new(shell.text())));
                "error"
            }
        };
        if matches!(self.phase, Phase::Paused(_))
            || self.throttle.as_ref().is_some_and(Throttle::is_slow_motion)
        {
            let next = shell.current_statement().filter(|_| shell.is_busy());
            report.current =
                next.and_then(|it| Some((it.number()?, Range::new(it.span, &LineIndex::new(shell.text())))));
        }
        to_js(&report)
    }
}
