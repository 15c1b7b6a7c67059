//! The debugger for a card's scripts.
//!
//! Invariant: what the user has set goes by file, and is given to the scripts again at each reset.

use super::Controller;
use super::editing::with_lf;
use super::station::{Motion, Station};
use crate::frames::{FrameLoop, Work};
use crate::inspector::{Debuggee, Inspector, Run, describe};
use crate::language::Range;
use crate::to_js;
use goto10_controller::{Card, Halt, Script, Simulator};
use goto10_engine::{Breakpoint, Step};
use goto10_syntax::{LineIndex, Span};
use serde::Serialize;
use std::collections::BTreeMap;
use std::rc::{Rc, Weak};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Halted { file: string; line?: number; statement?: Range; reason?: string; error?: string }
";

#[derive(Serialize)]
struct Halted<'a> {
    file: &'a str,
    line: Option<u32>,
    /// Unless the file has been edited since it was loaded.
    statement: Option<Range>,
    reason: Option<String>,
    error: Option<&'a str>,
}

#[derive(Default)]
pub struct Settings {
    breakpoints: BTreeMap<String, Vec<Breakpoint>>,
    is_counting: bool,
    halts_on_errors: bool,
    /// Playing goes a statement at a time.
    pub is_slow: bool,
}

impl Settings {
    /// A script that has been edited keeps the breakpoints that fit it as it was loaded.
    pub fn apply(&self, simulator: &mut Simulator, card: &Card) {
        simulator.halts_on_errors = self.halts_on_errors;
        for Script { file, debugger, source, .. } in simulator.scripts_mut() {
            let wanted = self.breakpoints.get(file).cloned().unwrap_or_default();
            if wanted.is_empty() || card.text(file).is_some_and(|text| with_lf(&text) == with_lf(source)) {
                debugger.set_breakpoints(wanted);
            }
            debugger.set_counting(self.is_counting);
        }
    }
}

impl Station {
    /// Has whichever script runs next pause, and gives a time by which one will have.
    pub fn ask_for_step(&mut self) -> Option<u64> {
        self.simulator.scripts_mut().iter_mut().for_each(|script| script.debugger.step(Step::Into, 0));
        self.simulator.scripts().iter().map(Script::next_run).max()
    }

    pub fn cancel_step(&mut self) {
        self.simulator.scripts_mut().iter_mut().for_each(|script| script.debugger.cancel_step());
    }

    fn configure(&mut self, change: impl FnOnce(&mut Settings)) {
        change(&mut self.debugging);
        self.debugging.apply(&mut self.simulator, &self.card);
    }
}

struct ScriptFile(Weak<FrameLoop<Station>>, String);

impl ScriptFile {
    fn with_station(&self, work: impl FnOnce(&mut Station)) {
        if let Some(frames) = self.0.upgrade() {
            work(&mut frames.work.borrow_mut());
        }
    }
}

impl Debuggee for ScriptFile {
    fn visit(&self, visitor: &mut dyn FnMut(Run)) {
        self.with_station(|Station { simulator, .. }| {
            // Two slots may run one file, and then the one that is held up matters more.
            let halted = simulator.halt().map(|halt| halt.script);
            let mut positions = halted.into_iter().chain(0..simulator.scripts().len());
            if let Some(position) = positions.find(|&at| simulator.scripts()[at].file == self.1) {
                let Script { vm, debugger, source, .. } = &mut simulator.scripts_mut()[position];
                visitor(Run { vm, debugger, text: source });
            }
        });
    }

    fn set_breakpoints(&self, breakpoints: Vec<Breakpoint>) {
        self.with_station(|station| {
            station.configure(|it| _ = it.breakpoints.insert(self.1.clone(), breakpoints))
        });
    }

    fn set_counting(&self, is_counting: bool) {
        self.with_station(|station| station.configure(|it| it.is_counting = is_counting));
    }
}

#[wasm_bindgen]
impl Controller {
    pub fn inspector(&self, file: String) -> Inspector {
        Inspector { debuggee: Box::new(ScriptFile(Rc::downgrade(&self.frames), file)) }
    }

    /// To the next statement that any script runs.
    pub fn step(&self) {
        self.frames.change(|station| {
            station.start();
            station.motion = station.ask_for_step().map_or(Motion::Paused, Motion::Until);
            station.wake();
        });
    }

    #[wasm_bindgen(js_name = setHaltsOnErrors)]
    pub fn set_halts_on_errors(&self, halts: bool) {
        self.frames.work.borrow_mut().configure(|it| it.halts_on_errors = halts);
    }

    #[wasm_bindgen(js_name = setSlow)]
    pub fn set_slow(&self, is_slow: bool) {
        self.frames.change(|station| {
            station.debugging.is_slow = is_slow;
            if let Motion::Playing(..) = station.motion {
                station.play();
            }
        });
    }

    /// Where a script is held, if one is.
    #[wasm_bindgen(unchecked_return_type = "Halted | undefined")]
    pub fn halted(&self) -> Result<JsValue, JsError> {
        let Station { simulator, card, .. } = &*self.station();
        to_js(&simulator.halt().map(|Halt { script, pause }| {
            let Script { file, vm, source, last_error, .. } = &simulator.scripts()[*script];
            let (statement, text) = (vm.current_statement(), with_lf(source));
            let in_editor = |offset: u32| with_lf(&source[..offset as usize]).len();
            let span = statement.filter(|_| card.text(file).is_some_and(|now| with_lf(&now) == text));
            let span = span.map(|it| Span::new(in_editor(it.span.start), in_editor(it.span.end)));
            Halted {
                file,
                line: statement.and_then(|it| it.number()),
                statement: span.map(|span| Range::new(span, &LineIndex::new(&text))),
                reason: pause.as_ref().and_then(describe),
                error: last_error.as_ref().filter(|_| pause.is_none()).map(|entry| entry.text.as_str()),
            }
        }))
    }
}
