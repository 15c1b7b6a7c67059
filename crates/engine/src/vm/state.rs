//! Everything that a running program can change.

use super::arrays::Array;
use super::console::Console;
use super::loops::OpenLoop;
use super::meter::Meter;
use crate::bytecode::Program;
use crate::random::Random;
use crate::text::Text;

pub(crate) struct State {
    pub numbers: Vec<f64>,
    pub texts: Vec<Text>,
    /// A string result is built here and then swapped into its register, which may be an operand.
    pub scratch: Text,
    pub random: Random,
    pub meter: Meter,
    /// For each variable, whether it has been set.
    pub(super) exists: Vec<bool>,
    pub(super) arrays: Vec<Array>,
    pub(super) loops: Vec<OpenLoop>,
    pub(super) console: Console,
}

impl State {
    pub(super) fn new(program: &Program, seed: u64) -> Self {
        Self {
            numbers: program.numbers.clone(),
            texts: program.texts.iter().map(|text| Text::new(text)).collect(),
            scratch: Text::default(),
            random: Random::new(seed),
            meter: Meter::default(),
            exists: vec![false; program.variables.len()],
            arrays: program.arrays.iter().map(|_| Array::default()).collect(),
            loops: Vec::new(),
            console: Console::default(),
        }
    }
}
