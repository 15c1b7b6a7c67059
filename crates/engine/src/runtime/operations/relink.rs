//! Moves a stopped run's state to its program as that stands after an edit.
//!
//! Invariant: what the run has stored moves by name, and each position that it may go back to moves by line.

use crate::bytecode::{Pc, Program};
use crate::runtime::meter::Meter;
use crate::runtime::stacks::CounterSlot;
use crate::runtime::state::{Clocks, State};
use goto10_syntax::tree::Type;
use std::mem::take;

impl State {
    /// Fills a fresh state from that of an earlier program, whose names this program was compiled to keep.
    pub fn take_over(&mut self, program: &Program, mut old: State, old_program: &Program) {
        (self.random, self.channels) = (old.random.clone(), take(&mut old.channels));
        self.clocks = Clocks { wake_at: None, ..old.clocks };
        if let Some(last_read) = old.next_datum.checked_sub(1).and_then(|at| old_program.data.get(at)) {
            let before = |program: &Program, line| program.data.partition_point(|datum| datum.line < line);
            let taken = old.next_datum - before(old_program, last_read.line);
            self.next_datum = (before(program, last_read.line) + taken)
                .min(before(program, last_read.line.saturating_add(1)));
        }

        let mut held = old.pc.game.bytes() + self.channels.held();
        let mut moved_to = vec![0; old.numbers.len()];
        for (position, (from, to)) in old_program.variables.iter().zip(&program.variables).enumerate() {
            let (is_text, from, to) =
                (Type::of_name(&from.name) == Type::Text, from.register as usize, to.register as usize);
            self.exists[position] = old.exists[position];
            if is_text {
                held += old.texts[from].bytes();
                self.texts[to] = take(&mut old.texts[from]);
            } else {
                (self.numbers[to], moved_to[from]) = (old.numbers[from], to as u32);
            }
        }
        for (from, to) in old.arrays.iter_mut().zip(&mut self.arrays) {
            held += from.bytes();
            *to = take(from);
        }
        self.meter = Meter::holding(held);

        for (from, to) in old.defined.iter().zip(&mut self.defined) {
            let Some(was) = from.map(|at| &old_program.definitions[at as usize]) else { continue };
            let same = program
                .definitions
                .iter()
                .position(|now| (now.function, now.line) == (was.function, was.line));
            *to = same.map(|at| at as u32);
        }

        let moved = |pc: &mut Pc| *pc = program.resolve(old_program.line_position(*pc as usize));
        (self.loops, self.gosubs) = (old.loops, old.gosubs);
        self.gosubs.iter_mut().for_each(|gosub| moved(&mut gosub.return_to));
        if program.rules.is_pc() {
            self.pc = old.pc;
            self.abandon_statement();
            self.pc.events.traps.iter_mut().flat_map(|trap| &mut trap.call).for_each(|(_, back)| moved(back));
        }
        for open in &mut self.loops {
            moved(&mut open.body);
            if let CounterSlot::Variable(register) = &mut open.counter {
                *register = moved_to[*register as usize];
            }
        }
    }
}
