//! The bindings of the debugger for a card's scripts.

use super::Controller;
use super::runner::SimulationRunner;
use crate::frames::FrameLoop;
use crate::inspector::{Debuggee, Inspector, Run, describe};
use crate::language::Range;
use crate::to_js;
use goto10_controller::{Halt, Script, Tags};
use goto10_engine::{Breakpoint, Pause};
use goto10_session::Simulation;
use goto10_syntax::{LineIndex, Span, with_lf};
use serde::Serialize;
use std::rc::{Rc, Weak};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
struct Halted<'a> {
    file: &'a str,
    line: Option<u32>,
    /// Where the next statement is, unless the file has been edited since it was loaded.
    statement: Option<Range>,
    reason: Option<String>,
    error: Option<&'a str>,
}

fn with_tag_name(pause: &Pause, tags: &Tags) -> Pause {
    let Pause::Written { register, line } = pause else { return pause.clone() };
    let tag = register.parse().ok().and_then(|register| tags.overlapping(register).next());
    Pause::Written { register: tag.map_or(register, |tag| &tag.name).clone(), line: *line }
}

/// One of a card's scripts, by the name of its file. It does nothing once the card has been closed.
struct ScriptFile(Weak<FrameLoop<SimulationRunner>>, String);

impl ScriptFile {
    fn with_simulation(&self, work: impl FnOnce(&mut Simulation)) {
        if let Some(frames) = self.0.upgrade() {
            work(&mut frames.work.borrow_mut().simulation);
        }
    }
}

impl Debuggee for ScriptFile {
    fn visit(&self, visitor: &mut dyn FnMut(Run)) {
        self.with_simulation(|simulation| {
            if let Some(Script { vm, debugger, source, .. }) = simulation.script_of(&self.1) {
                visitor(Run { vm, debugger, text: source });
            }
        });
    }

    fn set_breakpoints(&self, breakpoints: Vec<Breakpoint>) {
        self.with_simulation(|simulation| {
            simulation.configure_debugger(|it| _ = it.breakpoints.insert(self.1.clone(), breakpoints))
        });
    }

    fn set_counting(&self, is_counting: bool) {
        self.with_simulation(|simulation| simulation.configure_debugger(|it| it.is_counting = is_counting));
    }
}

#[wasm_bindgen]
impl Controller {
    pub fn inspector(&self, file: String) -> Inspector {
        Inspector { debuggee: Box::new(ScriptFile(Rc::downgrade(&self.frames), file)) }
    }

    /// Runs to the next statement of any script.
    pub fn step(&self) {
        self.frames.change(|runner| runner.run_until(Simulation::ask_for_step));
    }

    #[wasm_bindgen(js_name = setHaltsOnErrors)]
    pub fn set_halts_on_errors(&self, halts: bool) {
        self.simulation_mut().configure_debugger(|it| it.halts_on_errors = halts);
    }

    #[wasm_bindgen(js_name = setSlow)]
    pub fn set_slow(&self, is_slow: bool) {
        self.frames.change(|runner| runner.change_pace(|runner| runner.is_slow = is_slow));
    }

    /// Tells where the debugger holds a script, if it holds one.
    #[wasm_bindgen(unchecked_return_type = "Halted | undefined")]
    pub fn halted(&self) -> Result<JsValue, JsError> {
        let simulation = self.simulation();
        let (Simulation { simulator, project, .. }, tags) =
            (&*simulation, &simulation.checked().findings.tags);
        to_js(&simulator.halt().map(|Halt { script, pause }| {
            let Script { file, vm, source, last_error, .. } = &simulator.scripts()[*script];
            let (statement, text) = (vm.current_statement(), with_lf(source));
            let in_editor = |offset: u32| with_lf(&source[..offset as usize]).len();
            let span = statement.filter(|_| project.text(file).is_some_and(|now| with_lf(&now) == text));
            let span = span.map(|it| Span::new(in_editor(it.span.start), in_editor(it.span.end)));
            Halted {
                file,
                line: statement.and_then(|it| it.number()),
                statement: span.map(|span| Range::new(span, &LineIndex::new(&text))),
                reason: pause.as_ref().and_then(|pause| describe(&with_tag_name(pause, tags))),
                error: last_error.as_ref().filter(|_| pause.is_none()).map(|entry| entry.text.as_str()),
            }
        }))
    }
}
