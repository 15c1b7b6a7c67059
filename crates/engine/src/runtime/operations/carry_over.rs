//! Moves a run's state to another compilation of a structured program.
//!
//! Invariant: two compilations of one text agree on all that is the program's own, so such a run moves whole, in the
//! middle of its calls. After an edit only the lasting variables move, and the run cannot go on.

use crate::bytecode::{Address, Pc, Program};
use crate::runtime::meter::Meter;
use crate::runtime::state::{Clocks, State};
use goto10_syntax::names::is_automatic;
use goto10_syntax::tree::{NumberType, Type};
use std::collections::HashMap;
use std::mem::{swap, take};

/// How the text that has been compiled stands to the one that a run was started in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Same,
    Edited,
    /// It is another program, which gets the variables that COMMON names.
    Chained,
}

impl State {
    /// Fills a fresh state from that of an earlier program.
    pub fn carry_over(
        &mut self,
        program: &Program,
        mut old: State,
        old_program: &Program,
        relation: Relation,
    ) {
        (self.random, self.channels, self.pc) =
            (old.random.clone(), take(&mut old.channels), take(&mut old.pc));
        self.clocks = Clocks { wake_at: None, ..old.clocks };
        self.abandon_statement();
        if relation == Relation::Same {
            self.exchange_values(program, &mut old, old_program);
            (self.meter, self.next_datum, self.gosubs) = (old.meter, old.next_datum, old.gosubs);
            // The line that was typed last is gone, so a call that it made has nowhere to go back to.
            let own = program.structure.own;
            for call in self.frames.calls.iter_mut().filter(|call| call.return_to as usize >= own.code) {
                (call.return_to, call.result) = (own.code as Pc - 1, u32::MAX);
            }
            return self.gosubs.iter_mut().for_each(|it| it.return_to = it.return_to.min(own.code as Pc - 1));
        }
        (self.pc.errors, self.pc.events, self.pc.fields) = Default::default();
        self.pc.memory.forget_variables();
        let pairs = match relation {
            Relation::Chained => {
                old_program.common.iter().copied().zip(program.common.iter().copied()).collect()
            }
            _ => same_names(old_program, program),
        };
        let mut held = self.pc.game.bytes() + self.channels.held();
        for (from, to) in pairs {
            let type_of = |name| (Type::of_name(name), NumberType::of_name(name));
            match (from, to) {
                _ if type_of(old.name_at(old_program, from)) != type_of(self.name_at(program, to)) => {}
                (Address::Element(from, _), Address::Element(to, _)) => {
                    self.arrays[to as usize] = take(&mut old.arrays[from as usize]);
                    held += self.arrays[to as usize].bytes();
                }
                (Address::Variable(from), Address::Variable(to)) => {
                    let (from, to) = (&old_program.variables[from as usize], &program.variables[to as usize]);
                    if Type::of_name(&to.name) == Type::Text {
                        self.texts[to.register as usize] = take(&mut old.texts[from.register as usize]);
                        held += self.texts[to.register as usize].bytes();
                    } else {
                        self.numbers[to.register as usize] = old.numbers[from.register as usize];
                    }
                }
                _ => {}
            }
        }
        self.meter = Meter::holding(held);
    }

    /// Exchanges variables, arrays and calls with the state of an earlier compilation of the same text.
    pub fn exchange_values(&mut self, program: &Program, other: &mut State, other_program: &Program) {
        let own = program.structure.own;
        self.numbers[..own.numbers].swap_with_slice(&mut other.numbers[..own.numbers]);
        self.texts[..own.texts].swap_with_slice(&mut other.texts[..own.texts]);
        self.arrays.iter_mut().zip(&mut other.arrays).for_each(|(own, theirs)| swap(own, theirs));
        swap(&mut self.frames, &mut other.frames);
        for (own, theirs) in program.variables.iter().zip(&other_program.variables).skip(own.variables) {
            let (a, b) = (own.register as usize, theirs.register as usize);
            match Type::of_name(&own.name) {
                Type::Text => swap(&mut self.texts[a], &mut other.texts[b]),
                _ => swap(&mut self.numbers[a], &mut other.numbers[b]),
            }
        }
    }
}

/// Pairs the variables and arrays that two programs both have, and that outlast a call.
fn same_names(old: &Program, new: &Program) -> Vec<(Address, Address)> {
    fn lasting(program: &Program) -> impl Iterator<Item = ((&str, bool), Address)> {
        let variables =
            (0..).zip(&program.variables).map(|(at, slot)| ((&*slot.name, false), Address::Variable(at)));
        let arrays = (0..).zip(&program.arrays).map(|(at, name)| ((&**name, true), Address::Element(at, 0)));
        variables.chain(arrays).filter(|((name, _), _)| !is_automatic(name))
    }
    let known: HashMap<_, _> = lasting(old).collect();
    lasting(new).filter_map(|(name, to)| Some((*known.get(&name)?, to))).collect()
}
