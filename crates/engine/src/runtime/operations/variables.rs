//! Keeps track of which variables have been set, and forgets them at CLEAR.
//!
//! Invariant: only CLEAR and a restart make a variable stop existing, so a back end need not check a guard
//! again until one of those.

use crate::bytecode::{Guard, GuardAction, Program};
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::meter::Meter;
use crate::runtime::state::State;
use goto10_syntax::names::QUOTE_WORDS;
use goto10_syntax::{Fault, quote};

impl State {
    /// Marks a variable as set, or fails if the guard requires one that is not.
    pub fn pass_guard(&mut self, program: &Program, guard: &Guard) -> Fallible<()> {
        let exists = &mut self.exists[guard.variable as usize];
        match guard.action {
            GuardAction::Create => *exists = true,
            GuardAction::Require if *exists => {}
            GuardAction::Require => return Err(self.unset(program, guard)),
        }
        Ok(())
    }

    #[cold]
    fn unset(&self, program: &Program, guard: &Guard) -> Box<Failure> {
        let name = &program.variables[guard.variable as usize].name;
        let mut variables = program.variables.iter().zip(&self.exists);
        let other_case = variables.find(|&(other, &exists)| exists && other.name.eq_ignore_ascii_case(name));
        let hint = match (other_case, &program.advice.variables[guard.variable as usize]) {
            (Some((other, _)), _) => format!("Capitals matter in names. Did you mean {}?", other.name),
            (None, Some(advice)) => advice.clone(),
            (None, None) if guard.is_printed_word => QUOTE_WORDS.to_owned(),
            (None, None) => format!("Set it first, with LET {name} = ... or INPUT {name}."),
        };
        failure(Fault::NoSuchVariable, format!("{} has not been given a value", quote(name))).hint(hint)
    }

    /// Forgets every variable and array, presets included. Open files, loops and GOSUBs stay.
    pub fn forget_variables(&mut self, program: &Program) {
        let fresh = State::new(program, 0);
        (self.numbers, self.texts, self.arrays) = (fresh.numbers, fresh.texts, fresh.arrays);
        self.meter = Meter::holding(self.pc.game.bytes() + self.channels.held());
        if program.rules.is_structured() {
            self.frames = fresh.frames;
        }
        self.exists.fill(false);
        for &(variable, _) in &program.presets {
            self.numbers[program.variables[variable as usize].register as usize] = 0.0;
        }
        if program.rules.clear_forgets_functions {
            self.defined.fill(None);
        }
        if program.rules.clear_restores_data {
            self.next_datum = 0;
        }
    }
}
