//! A program, its registers and its queues: the step-based API.
//!
//! Invariant: it needs no page and no timer. Registers outlive programs; everything else starts
//! afresh with `load`.

use crate::host::QueueHost;
use crate::language::{Analysis, Problem, Range};
use crate::to_js;
use goto10_controller::{Register, parse_value};
use goto10_engine::bytecode::Program;
use goto10_engine::{Stop, Vm, compile};
use goto10_syntax::{Builtin, LineIndex};
use serde::Serialize;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

const MOST_VARIABLES: usize = 500;
const HIGHEST_SEED: f64 = js_sys::Number::MAX_SAFE_INTEGER;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface Stepped { state: "running" | "input" | "done" | "error"; error?: Problem }
export interface Loaded { seed: number; usesSeed: boolean; readsKeys: boolean }
"#;

#[derive(Serialize)]
struct Stepped<'a> {
    state: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Loaded {
    seed: f64,
    uses_seed: bool,
    reads_keys: bool,
}

pub struct Run {
    pub source: Rc<str>,
    pub vm: Vm,
    program: Rc<Program>,
    seed: u64,
}

impl Run {
    /// Starts again with fresh variables, and with the next seed so that RND does not repeat.
    pub fn restart(&mut self) {
        self.seed += 1;
        self.vm = Vm::new(self.program.clone(), self.seed);
    }

    /// The line number and extent of the statement that is running, or will run next.
    pub fn current(&self) -> Option<(u32, Range)> {
        let statement = self.vm.current_statement()?;
        Some((statement.line, Range::new(statement.span, &LineIndex::new(&self.source))))
    }
}

#[derive(Default)]
pub struct Core {
    pub host: QueueHost,
    pub run: Option<Run>,
}

impl Core {
    pub fn step(&mut self, budget: u64) -> Stop {
        self.run.as_mut().map_or(Stop::Done, |run| run.vm.run(&mut self.host, budget))
    }

    pub fn source(&self) -> &str {
        self.run.as_ref().map_or("", |run| &run.source)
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

    /// Without a seed, one is picked.
    #[wasm_bindgen(unchecked_return_type = "Loaded")]
    pub fn load(&self, analysis: &Analysis, seed: Option<f64>) -> Result<JsValue, JsError> {
        let seed = seed.unwrap_or_else(|| (js_sys::Math::random() * 1e9).floor());
        if !(0.0..=HIGHEST_SEED).contains(&seed) || seed.fract() != 0.0 {
            return Err(JsError::new(&format!("A seed is a whole number from 0 to {HIGHEST_SEED}.")));
        }
        let program = Rc::new(compile(&analysis.findings.tree, analysis.findings.choice.dialect));
        let loaded = Loaded {
            seed,
            uses_seed: program.calls(Builtin::RandomBelow),
            reads_keys: program.calls(Builtin::PollKey),
        };
        let Core { host, run } = &mut *self.core.borrow_mut();
        let seed = seed as u64;
        *run =
            Some(Run { source: analysis.source.clone(), vm: Vm::new(program.clone(), seed), program, seed });
        host.lines.clear();
        host.keys.clear();
        host.input_ended = false;
        host.registers.used = analysis.findings.registers();
        to_js(&loaded)
    }

    #[wasm_bindgen(unchecked_return_type = "Stepped")]
    pub fn step(&self, budget: f64) -> Result<JsValue, JsError> {
        let mut core = self.core.borrow_mut();
        let stop = core.step(budget.ceil() as u64);
        let (state, error) = match &stop {
            Stop::Running => ("running", None),
            Stop::WantsLine => ("input", None),
            Stop::Done => ("done", None),
            Stop::Failed(error) => ("error", Some(Problem::new(error, &LineIndex::new(core.source())))),
        };
        to_js(&Stepped { state, error })
    }

    pub fn input(&self, line: &str) {
        self.core.borrow_mut().host.lines.extend(lines_of(line));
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

    #[wasm_bindgen(unchecked_return_type = "[name: string, value: string][]")]
    pub fn variables(&self) -> Result<JsValue, JsError> {
        let core = self.core.borrow();
        let variables = core.run.iter().flat_map(|run| run.vm.variables()).take(MOST_VARIABLES);
        to_js(&variables.map(|variable| (variable.name, variable.value)).collect::<Vec<_>>())
    }

    #[wasm_bindgen(js_name = getRegister)]
    pub fn get_register(&self, type_number: f64, address: f64) -> Result<f64, JsError> {
        Ok(self.core.borrow().host.registers.rbase.get(register(type_number, address)?))
    }

    #[wasm_bindgen(js_name = setRegister)]
    pub fn set_register(&self, type_number: f64, address: f64, value: f64) -> Result<(), JsError> {
        if value.is_nan() {
            return Err(JsError::new("a register's value must be a number"));
        }
        Ok(self.core.borrow_mut().host.registers.user_writes(register(type_number, address)?, value)?)
    }

    /// Takes the register and the value as a person writes them.
    #[wasm_bindgen(js_name = editRegister)]
    pub fn edit_register(&self, name: &str, value: &str) -> Result<(), JsError> {
        Ok(self.core.borrow_mut().host.registers.user_writes(name.parse()?, parse_value(value)?)?)
    }

    #[wasm_bindgen(js_name = resetRegisters)]
    pub fn reset_registers(&self) {
        self.core.borrow_mut().host.registers.clear();
    }

    /// Lists in the panel the registers that a text names, in place of those listed before.
    #[wasm_bindgen(js_name = listRegistersOf)]
    pub fn list_registers_of(&self, analysis: &Analysis) {
        self.core.borrow_mut().host.registers.used = analysis.findings.registers();
    }

    #[wasm_bindgen(js_name = registerPanel, unchecked_return_type = "RegisterPanel")]
    pub fn register_panel(&self, first: usize, count: usize) -> Result<JsValue, JsError> {
        to_js(&self.core.borrow().host.registers.panel(first, count))
    }

    #[wasm_bindgen(unchecked_return_type = "Preset[]")]
    pub fn presets(&self) -> Result<JsValue, JsError> {
        to_js(&self.core.borrow().host.registers.presets())
    }
}

fn register(type_number: f64, address: f64) -> Result<Register, JsError> {
    if type_number.fract() != 0.0 || address.fract() != 0.0 {
        return Err(JsError::new("a register's type and address must be whole numbers"));
    }
    Ok(Register::new(type_number as i32, address as i32)?)
}
