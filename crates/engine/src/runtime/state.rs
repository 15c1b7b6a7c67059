//! Everything that a running program can change.
//!
//! Invariant: the state is plain owned data with no reference to the host or the program, and the numbers of
//! registers and arrays never change.

use super::array::Array;
use super::channels::Channels;
use super::console::Console;
use super::frames::Frames;
use super::meter::Meter;
use super::pc::Pc;
use super::random::Random;
use super::stacks::{FunctionCall, Gosub, OpenLoop};
use super::text::Text;
use crate::bytecode::Program;
use goto10_screen::Image;
use std::collections::{BTreeMap, HashSet, VecDeque};

/// All that a run holds, apart from its position in the code, which belongs to the back end.
pub(crate) struct State {
    pub numbers: Vec<f64>,
    pub texts: Vec<Text>,
    /// A string result is built here and then swapped into its register, which may be an operand.
    pub scratch: Text,
    pub random: Random,
    pub meter: Meter,
    /// For each variable, whether it has been set.
    pub exists: Vec<bool>,
    pub arrays: Vec<Array>,
    pub loops: Vec<OpenLoop>,
    pub gosubs: Vec<Gosub>,
    pub calls: Vec<FunctionCall>,
    pub frames: Frames,
    /// For each function, the definition that has run.
    pub defined: Vec<Option<u32>>,
    /// The next value that READ takes.
    pub next_datum: usize,
    /// The values of DATA whose misreading has been reported, so that a loop does not repeat the notice.
    pub reported_data: HashSet<u32>,
    pub answers: Answers,
    pub longest_text: usize,
    pub console: Console,
    pub clocks: Clocks,
    pub channels: Channels,
    pub drawing: Drawing,
    pub pc: Pc,
}

/// What INPUT has read and not yet stored.
#[derive(Default)]
pub(crate) struct Answers {
    /// What a stream has not yet used of the last line read.
    pub unread: Option<String>,
    pub has_prompted: bool,
    /// Each field of the last line, as text and as a number.
    pub fields: VecDeque<(String, f64)>,
}

/// What the built-ins that tell the time remember between calls.
#[derive(Clone, Copy, Default)]
pub(crate) struct Clocks {
    /// What TIMER gave last.
    pub timer: f64,
    /// The host's uptime when the run began.
    pub run_began: Option<f64>,
    /// The host's uptime at which the WAIT that is in progress ends.
    pub wake_at: Option<f64>,
}

/// What the built-ins for graphics remember between calls.
#[derive(Default)]
pub(crate) struct Drawing {
    /// How many points an unfinished statement has drawn from its arrays.
    pub points_done: usize,
    /// The pictures that have been decoded, by the names that the program gave.
    pub pictures: BTreeMap<String, Image>,
}

impl State {
    pub fn new(program: &Program, seed: u64) -> Self {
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
            frames: Frames::default(),
            defined: vec![None; program.functions.len()],
            next_datum: 0,
            reported_data: HashSet::new(),
            answers: Answers::default(),
            longest_text: program.rules.longest_text,
            console: Console::new(program.rules.print),
            clocks: Clocks::default(),
            channels: Channels::default(),
            drawing: Drawing::default(),
            pc: Pc::default(),
        };
        state.set_presets(program);
        state
    }

    /// Makes the state as `new` would, except that the random sequence goes on. It does not allocate, because a
    /// scheduler does this millions of times.
    pub fn restart(&mut self, program: &Program) {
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
        if program.rules.is_pc() {
            (self.pc, self.frames) = Default::default();
        }
        self.set_presets(program);
    }

    /// Forgets what a statement of the PC had begun, once it has failed or been interrupted.
    pub fn abandon_statement(&mut self) {
        let pc = &mut self.pc;
        (pc.device, pc.written, pc.unfinished, pc.request, pc.keyboard.typed) = Default::default();
        self.answers = Answers::default();
        self.scratch.clear();
    }

    fn set_presets(&mut self, program: &Program) {
        for &(variable, value) in &program.presets {
            self.numbers[program.variables[variable as usize].register as usize] = value;
            self.exists[variable as usize] = true;
        }
    }
}
