//! What the debugger's panels see and change, in a single program or in one of a card's scripts.

use crate::machine::{Machine, SharedMachine};
use crate::{js_error, to_js};
use goto10_engine::{Breakpoint, Debugger, Frame, Pause, Vm};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

const MOST_FRAMES: usize = 50;
const LONGEST_STATEMENT: usize = 40;

#[derive(Serialize, Tsify)]
struct Variable {
    name: String,
    subscripts: String,
    value: String,
    elements: usize,
}

#[derive(Default, Serialize, Tsify)]
struct Stack {
    frames: Vec<(Option<u32>, String)>,
    depth: usize,
}

/// A run, its debugger, and the text that its spans refer to.
pub struct Run<'a> {
    pub vm: &'a mut Vm,
    pub debugger: &'a Debugger,
    pub text: &'a str,
}

pub trait Debuggee {
    /// Calls the visitor with the run, or does nothing if there has been no run.
    fn visit(&self, visitor: &mut dyn FnMut(Run));
    fn set_breakpoints(&self, breakpoints: Vec<Breakpoint>);
    fn set_counting(&self, is_counting: bool);
}

impl Debuggee for SharedMachine {
    fn visit(&self, visitor: &mut dyn FnMut(Run)) {
        if let Some((vm, debugger, text)) = self.borrow_mut().session.shell.run_to_inspect() {
            visitor(Run { vm, debugger, text });
        }
    }

    fn set_breakpoints(&self, breakpoints: Vec<Breakpoint>) {
        self.borrow_mut().session.shell.debugger.set_breakpoints(breakpoints);
    }

    fn set_counting(&self, is_counting: bool) {
        self.borrow_mut().session.shell.debugger.set_counting(is_counting);
    }
}

/// Describes why a run is paused. A pause after a step needs no explanation, and gives `None`.
pub fn describe(pause: &Pause) -> Option<String> {
    match pause {
        Pause::Step => None,
        Pause::Breakpoint => Some("at a breakpoint".to_owned()),
        Pause::BadCondition(cause) => Some(format!("as its condition failed. {cause}")),
        Pause::Written { register, line: Some(line) } => Some(format!("as line {line} wrote {register}")),
        Pause::Written { register, line: None } => Some(format!("as {register} was written")),
    }
}

#[wasm_bindgen]
pub struct Inspector {
    pub(crate) debuggee: Box<dyn Debuggee>,
}

impl Inspector {
    pub(crate) fn look<T: Default>(&self, mut look: impl FnMut(Run) -> T) -> T {
        let mut seen = T::default();
        self.debuggee.visit(&mut |run| seen = look(run));
        seen
    }
}

fn shown(variables: impl Iterator<Item = goto10_engine::Variable>) -> Vec<Variable> {
    variables
        .map(|goto10_engine::Variable { name, subscripts, value, elements }| Variable {
            name,
            subscripts,
            value,
            elements,
        })
        .collect()
}

fn stack(frames: impl ExactSizeIterator<Item = Frame>, text: &str) -> Stack {
    let written = |frame: &Frame| {
        text.get(frame.statement.span.range()).unwrap_or("").chars().take(LONGEST_STATEMENT).collect()
    };
    let (depth, frames) = (frames.len(), frames.take(MOST_FRAMES));
    let frames = frames
        .map(|frame| (frame.statement.number(), frame.progress.clone().unwrap_or_else(|| written(&frame))));
    Stack { frames: frames.collect(), depth }
}

#[wasm_bindgen]
impl Inspector {
    #[wasm_bindgen(constructor)]
    pub fn new(machine: &Machine) -> Self {
        Self { debuggee: Box::new(machine.core.clone()) }
    }

    #[wasm_bindgen(unchecked_return_type = "[page: Variable[], total: number]")]
    pub fn variables(&self, first: usize, count: usize) -> Result<JsValue, JsError> {
        to_js(
            &self.look(|run| (shown(run.vm.variables().skip(first).take(count)), run.vm.variables().count())),
        )
    }

    #[wasm_bindgen(unchecked_return_type = "Variable[]")]
    pub fn elements(&self, name: &str, first: usize, count: usize) -> Result<JsValue, JsError> {
        to_js(&self.look(|run| shown(run.vm.elements(name, first).take(count))))
    }

    /// Sets a variable, or the element of an array if there is a position.
    pub fn assign(&self, name: &str, position: Option<usize>, value: &str) -> Result<(), JsError> {
        self.look(|run| run.vm.assign(name, position, value).err())
            .map_or(Ok(()), |cause| Err(js_error(cause)))
    }

    #[wasm_bindgen(unchecked_return_type = "[gosubs: Stack, loops: Stack]")]
    pub fn stacks(&self) -> Result<JsValue, JsError> {
        to_js(&self.look(|run| (stack(run.vm.gosubs(), run.text), stack(run.vm.loops(), run.text))))
    }

    /// How many GOSUBs and calls of procedures are in progress.
    pub fn depth(&self) -> usize {
        self.look(|run| run.vm.depth())
    }

    /// Returns a flat list of pairs: a line's number, and how often that line ran.
    pub fn counts(&self) -> Vec<f64> {
        self.look(|run| run.debugger.counts().flat_map(|(line, count)| [line.into(), count as f64]).collect())
    }

    #[wasm_bindgen(js_name = setBreakpoints)]
    pub fn set_breakpoints(&self, lines: Vec<u32>, conditions: Vec<String>) {
        let breakpoints =
            lines.into_iter().zip(conditions).map(|(line, condition)| Breakpoint { line, condition });
        self.debuggee.set_breakpoints(breakpoints.collect());
    }

    #[wasm_bindgen(js_name = setCounting)]
    pub fn set_counting(&self, is_counting: bool) {
        self.debuggee.set_counting(is_counting);
    }
}
