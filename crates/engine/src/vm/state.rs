//! Everything that a running program can change.

use super::arrays::Array;
use super::calls::{FunctionCall, Gosub};
use super::console::Console;
use super::input::Answers;
use super::loops::OpenLoop;
use super::meter::Meter;
use crate::builtins::{Clocks, Drawing};
use crate::bytecode::Program;
use crate::channels::Channels;
use crate::random::Random;
use crate::text::Text;
use std::collections::HashSet;

pub(crate) struct State {
    pub numbers: Vec<f64>,
    pub texts: Vec<Text>,
    /// A string result is built here and then swapped into its register, which may be an operand.
    pub scratch: Text,
    pub random: Random,
    pub meter: Meter,
    /// For each variable, whether it has been set.
    pub(super) exists: Vec<bool>,
    pub arrays: Vec<Array>,
    pub(super) loops: Vec<OpenLoop>,
    pub(super) gosubs: Vec<Gosub>,
    pub(super) calls: Vec<FunctionCall>,
    /// For each function, the definition that has run.
    pub(super) defined: Vec<Option<u32>>,
    /// The next value that READ takes.
    pub(super) next_datum: usize,
    /// The values whose misreading has been reported, so that a loop does not repeat it.
    pub(super) reported_data: HashSet<u32>,
    pub(super) answers: Answers,
    pub(super) longest_text: usize,
    pub console: Console,
    pub clocks: Clocks,
    pub channels: Channels,
    pub drawing: Drawing,
}

impl State {
    pub(super) fn new(program: &Program, seed: u64) -> Self {
        let mut state = Self {
            numbers: program.numbers.clone(),
            texts: program.texts.iter().map(|text| Text::new(text)).collect(),
            scratch: Text::default(),
            random: Random::new(seed),
            meter: Meter::default(),
            exists: vec![false; program.variables.len()],
            arrays: program.arrays.iter().map(|_| Array::default()).collect(),
            loops: Vec::new(),
            gosubs: Vec::new(),
            calls: Vec::new(),
            defined: vec![None; program.functions.len()],
            next_datum: 0,
            reported_data: HashSet::new(),
            answers: Answers::default(),
            longest_text: program.rules.longest_text,
            console: Console::new(program.rules.print),
            clocks: Clocks::default(),
            channels: Channels::default(),
            drawing: Drawing::default(),
        };
        state.set_presets(program);
        state
    }

    /// As `new`, except for RND, and without allocating: a scheduler does this millions of times.
    pub(super) fn restart(&mut self, program: &Program) {
        self.numbers.copy_from_slice(&program.numbers);
        for (text, _) in self.texts.iter_mut().zip(&program.texts).filter(|(_, constant)| constant.is_empty())
        {
            text.clear();
            text.release_spare();
        }
        self.exists.fill(false);
        self.arrays.fill_with(Array::default);
        self.loops.clear();
        self.gosubs.clear();
        self.calls.clear();
        self.defined.fill(None);
        (self.meter, self.next_datum, self.reported_data, self.answers) = Default::default();
        (self.clocks, self.channels, self.drawing) = Default::default();
        self.console = Console::new(program.rules.print);
        self.set_presets(program);
    }

    fn set_presets(&mut self, program: &Program) {
        for &(variable, value) in &program.presets {
            self.numbers[program.variables[variable as usize].register as usize] = value;
            self.exists[variable as usize] = true;
        }
    }
}
