//! A program, its registers and its queues: the step-based API.
//!
//! Invariant: it needs no page and no timer. Registers outlive programs; everything else starts
//! afresh with `load`.

use crate::host::QueueHost;
use crate::language::{Analysis, Problem, asked_for};
use crate::to_js;
use goto10_assist::{detect, suggest_dialect};
use goto10_engine::{Host, Input, Shell, Stop, Vm};
use goto10_syntax::{Dialect, LineIndex, dialect_named};
use serde::Serialize;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

const HIGHEST_SEED: f64 = js_sys::Number::MAX_SAFE_INTEGER;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface Stepped { state: "running" | "input" | "key" | "sleeping" | "paused" | "done" | "error"; error?: Problem; milliseconds?: number }
export interface Loaded { seed: number; usesSeed: boolean; readsKeys: boolean; makesSound: boolean }
"#;

#[derive(Serialize)]
struct Stepped<'a> {
    state: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    milliseconds: Option<f64>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Loaded {
    seed: f64,
    uses_seed: bool,
    reads_keys: bool,
    makes_sound: bool,
}

pub struct Core {
    pub host: QueueHost,
    pub shell: Shell,
    /// What the shell chooses a dialect by.
    asked_for: Rc<Cell<Option<&'static Dialect>>>,
    /// A text, and the dialect that a link or a saved project has recorded for it.
    recorded: Rc<RefCell<Option<(String, &'static Dialect)>>>,
    /// With no screen: STOP has entered the prompt, so lines of input are commands.
    is_at_prompt: bool,
    /// With no screen: how the run ended.
    outcome: Option<Stop>,
    wants_key: bool,
}

impl Default for Core {
    fn default() -> Self {
        let asked_for = Rc::new(Cell::new(None));
        let recorded = Rc::new(RefCell::new(None::<(String, _)>));
        let (shared_choice, shared_record) = (asked_for.clone(), recorded.clone());
        let shell = Shell::new(move |source| {
            let recorded = shared_record.borrow().as_ref().filter(|(text, _)| text == source).map(|it| it.1);
            detect(source, shared_choice.get().or(recorded))
        });
        Self {
            host: QueueHost::default(),
            shell,
            asked_for,
            recorded,
            is_at_prompt: false,
            outcome: None,
            wants_key: false,
        }
    }
}

impl Core {
    pub fn step(&mut self, budget: u64) -> Stop {
        let mut stop = self.shell.run(&mut self.host, budget);
        self.wants_key = stop == Stop::WantsKey;
        if let Stop::Failed(error) = &mut stop
            && self.shell.is_in_program(error)
        {
            suggest_dialect(error, self.shell.source(), self.shell.dialect());
        }
        stop
    }

    /// Gives a text to a GET that is waiting, as keys with no Return after them, and says whether one was.
    pub fn answer_key(&mut self, text: &str) -> bool {
        if self.wants_key {
            self.host.keys.extend(if text.is_empty() { "\n" } else { text }.chars());
        }
        self.wants_key
    }

    /// As a file runs from the command line.
    fn step_without_screen(&mut self, budget: u64) -> Stop {
        while self.outcome.is_none() {
            match self.step(budget) {
                stop if stop.is_midway() => return stop,
                Stop::Halted(_) if self.shell.dialect().lives_at_prompt => self.is_at_prompt = true,
                Stop::Done if self.is_at_prompt => match self.host.read_line() {
                    Input::Line(line) => self.shell.enter(&line),
                    Input::Pending => return Stop::WantsLine,
                    Input::Ended => self.outcome = Some(Stop::Done),
                },
                stop => self.outcome = Some(stop),
            }
        }
        self.outcome.clone().unwrap_or(Stop::Done)
    }
}

/// The lines in a piece of input. A final line end does not add an empty one.
pub fn lines_of(text: &str) -> impl Iterator<Item = String> {
    text.lines().chain(text.is_empty().then_some("")).map(str::to_owned)
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Machine {
    pub(crate) core: Rc<RefCell<Core>>,
}

#[wasm_bindgen]
impl Machine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how the next run, or the next line at the prompt, is read. Without a seed, each run picks one.
    pub fn configure(&self, dialect: &str, seed: Option<f64>) -> Result<(), JsError> {
        if seed.is_some_and(|seed| !(0.0..=HIGHEST_SEED).contains(&seed) || seed.fract() != 0.0) {
            return Err(JsError::new(&format!("A seed is a whole number from 0 to {HIGHEST_SEED}.")));
        }
        let (mut core, dialect) = (self.core.borrow_mut(), asked_for(dialect)?);
        core.host.fixed_seed = seed.map(|seed| seed as u64);
        if core.asked_for.replace(dialect) != dialect {
            core.shell.reset();
            core.shell.reconsider_dialect();
        }
        Ok(())
    }

    pub fn load(&self, analysis: &Analysis) {
        let Core { host, shell, is_at_prompt, outcome, wants_key, .. } = &mut *self.core.borrow_mut();
        host.clear_screen();
        shell.start(&analysis.source, analysis.findings.choice.dialect, host);
        (*is_at_prompt, *outcome, *wants_key, host.input_ended) = (false, None, false, false);
        host.lines.clear();
        host.keys.clear();
        host.registers.used = analysis.findings.registers();
    }

    /// Gives the prompt the editor's text, and the dialect that is recorded for that text.
    #[wasm_bindgen(js_name = setSource)]
    pub fn set_source(&self, source: &str, recorded: Option<String>) {
        let mut core = self.core.borrow_mut();
        let recorded =
            recorded.as_deref().and_then(dialect_named).map(|dialect| (source.to_owned(), dialect));
        if core.recorded.replace(recorded.clone()) != recorded {
            core.shell.reconsider_dialect();
        }
        core.shell.set_source(source);
    }

    /// Facts about the run, if there is one.
    #[wasm_bindgen(unchecked_return_type = "Loaded | undefined")]
    pub fn loaded(&self) -> Result<JsValue, JsError> {
        let core = self.core.borrow();
        to_js(&core.shell.vm().map(Vm::program).map(|program| Loaded {
            seed: core.host.last_seed as f64,
            uses_seed: program.is_random(),
            reads_keys: program.reads_keys(),
            makes_sound: program.makes_sound(),
        }))
    }

    #[wasm_bindgen(unchecked_return_type = "Stepped")]
    pub fn step(&self, budget: f64) -> Result<JsValue, JsError> {
        if budget.is_nan() || budget < 0.0 {
            return Err(JsError::new("a budget is a number of statements, from 0 up"));
        }
        let mut core = self.core.borrow_mut();
        let stop = core.step_without_screen(budget.ceil() as u64);
        let (state, error) = match &stop {
            Stop::Running => ("running", None),
            Stop::Paused(_) => ("paused", None),
            Stop::WantsLine => ("input", None),
            Stop::WantsKey => ("key", None),
            Stop::Sleeping(_) => ("sleeping", None),
            Stop::Done | Stop::Halted(_) | Stop::Left => ("done", None),
            Stop::Failed(error) => ("error", Some(Problem::new(error, &LineIndex::new(core.shell.text())))),
        };
        let milliseconds = if let Stop::Sleeping(seconds) = stop { Some(seconds * 1000.0) } else { None };
        to_js(&Stepped { state, error, milliseconds })
    }

    pub fn input(&self, line: &str) {
        let mut core = self.core.borrow_mut();
        if !core.answer_key(line) {
            core.host.lines.extend(lines_of(line));
        }
    }

    #[wasm_bindgen(js_name = endInput)]
    pub fn end_input(&self) {
        self.core.borrow_mut().host.input_ended = true;
    }

    #[wasm_bindgen(js_name = pressKeys)]
    pub fn press_keys(&self, keys: &str) {
        self.core.borrow_mut().host.keys.extend(keys.chars());
    }

    #[wasm_bindgen(js_name = takeOutput)]
    pub fn take_output(&self) -> String {
        self.core.borrow_mut().host.output.take()
    }
}

/// The character that a program reads for a key that prints nothing.
#[wasm_bindgen(js_name = keyNamed)]
pub fn key_named(name: &str) -> Option<char> {
    goto10_screen::key_named(name)
}
