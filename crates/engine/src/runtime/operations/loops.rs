//! FOR with NEXT and DO with LOOP, which pair up as the program runs.
//!
//! Invariant: an open loop holds its own limit and step, so the body cannot change them.

use crate::bytecode::{ArrayId, Counter, List, LoopHead, Pc, Program, Reg};
use crate::runtime::failure::{Failure, Fallible, failure};
use crate::runtime::number::{round, sixteen_bits};
use crate::runtime::progress::Progress;
use crate::runtime::stacks::{CounterSlot, OpenLoop};
use crate::runtime::state::State;
use goto10_syntax::tree::NumberType;
use goto10_syntax::{Fault, quote};

/// How far down FOR and DO look for an open loop to replace, which bounds what they cost.
const DEEPEST_SEARCH: usize = 256;

impl State {
    /// Does what FOR does, and gives the place to jump to if the loop is skipped.
    pub fn open_loop(&mut self, program: &Program, head: &LoopHead, body: Pc) -> Fallible<Option<Pc>> {
        let rules = program.rules.loops;
        let [start, limit, step] =
            [head.start, head.limit, head.step].map(|from| self.numbers[from as usize]);
        let counter = match head.counter {
            Counter::Variable(register) => CounterSlot::Variable(register),
            Counter::Element { array, subscripts } => self.element_slot(program, array, subscripts)?,
        };
        self.slot(counter).into_iter().for_each(|value| *value = start);
        if step == 0.0 && !rules.may_have_step_zero {
            return Err(failure(Fault::BadValue, "a loop with a step of 0 would never end"));
        }
        if !rules.nest_strictly {
            self.close_earlier(|open| open.counter == counter);
        }
        let open = OpenLoop { counter, limit, step, body, is_integer: head.is_integer };
        self.push_loop(program, open)?;
        if !(rules.may_be_skipped && open.is_passed_by(start)) {
            return Ok(None);
        }
        self.loops.pop();
        let no_next =
            || failure(Fault::ForWithoutNext, "this loop has nothing to count, and no NEXT to skip to");
        head.exit.map(Some).ok_or_else(no_next)
    }

    /// Does what NEXT does, and gives the place to jump to if the loop goes round again.
    #[inline]
    pub fn next(&mut self, program: &Program, counter: Reg) -> Fallible<Option<Pc>> {
        self.step_loop(program, CounterSlot::Variable(counter))
    }

    pub fn next_element(
        &mut self,
        program: &Program,
        array: ArrayId,
        subscripts: List,
    ) -> Fallible<Option<Pc>> {
        let counter = self.element_slot(program, array, subscripts)?;
        self.step_loop(program, counter)
    }

    #[inline]
    pub fn next_innermost(&mut self, program: &Program) -> Fallible<Option<Pc>> {
        self.step_loop(program, self.loops.last().map_or(CounterSlot::Nowhere, |open| open.counter))
    }

    /// Does what FOR does where it has one NEXT of its own. A loop with nothing to count goes straight to that.
    pub fn open_paired(&mut self, program: &Program, head: u32, pc: usize) -> Fallible<Progress> {
        let LoopHead {
            counter: Counter::Variable(counter),
            start,
            limit,
            step,
            is_integer,
            exit: Some(exit),
        } = program.loops[head as usize]
        else {
            return Err(failure(Fault::ForWithoutNext, "nothing after it ends this loop"));
        };
        let [start, limit, step] = [start, limit, step].map(|from| self.numbers[from as usize]);
        let open =
            OpenLoop { counter: CounterSlot::Variable(counter), body: pc as Pc + 1, limit, step, is_integer };
        self.numbers[counter as usize] = start;
        self.close_earlier(|earlier| earlier.body == open.body);
        self.push_loop(program, open)?;
        Ok(if open.is_passed_by(start) { Progress::Jumped(exit - 1) } else { Progress::Finished })
    }

    /// Does what the NEXT of such a loop does. With a step of 0, the loop ends when the counter equals the limit.
    pub fn next_paired(&mut self, counter: Reg, body: Pc) -> Fallible<Progress> {
        let is_own = |open: &OpenLoop| open.body == body && open.counter == CounterSlot::Variable(counter);
        let Some(position) = self.loops.iter().rposition(is_own) else {
            let error =
                failure(Fault::NextWithoutFor, "the loop that this NEXT matches in the text is not open");
            return Err(error.hint("A jump must not lead into a loop from outside it."));
        };
        self.loops.truncate(position + 1);
        let (open, value) = (self.loops[position], &mut self.numbers[counter as usize]);
        let stepped = round(*value + open.step);
        if open.is_integer {
            sixteen_bits(stepped)?;
        } else if stepped.abs() > NumberType::Single.largest() {
            return Err(failure(Fault::Overflow, "the counter would be larger than 1.701412E+38"));
        }
        *value = stepped;
        if open.is_passed_by(stepped) || (open.step == 0.0 && stepped == open.limit) {
            self.loops.pop();
            return Ok(Progress::Finished);
        }
        Ok(Progress::Jumped(body))
    }

    /// Whether the counter of a structured program's FOR is past a limit, which has the step in the register after it.
    pub fn has_passed(&self, counter: Reg, limit: Reg) -> bool {
        let [counter, limit, step] =
            [counter, limit, limit + 1].map(|register| self.numbers[register as usize]);
        if step < 0.0 { counter < limit } else { counter > limit }
    }

    pub fn open_do(&mut self, program: &Program, body: Pc) -> Fallible<()> {
        self.close_earlier(|open| open.body == body);
        self.push_loop(
            program,
            OpenLoop { counter: CounterSlot::Nowhere, body, limit: 0.0, step: 0.0, is_integer: false },
        )
    }

    pub fn close_do(&mut self, again: bool) -> Fallible<Option<Pc>> {
        let found = self.loops.iter().rposition(|open| open.counter == CounterSlot::Nowhere);
        let position = found.ok_or_else(|| failure(Fault::UnopenedLoop, "no DO is open"))?;
        let body = self.loops[position].body;
        self.loops.truncate(position + usize::from(again));
        Ok(again.then_some(body))
    }

    #[inline(always)]
    fn step_loop(&mut self, program: &Program, counter: CounterSlot) -> Fallible<Option<Pc>> {
        let open = match self.loops.last() {
            Some(&open) if open.counter == counter => open,
            _ => self.close_inner(program, counter)?,
        };
        let Some(value) = self.slot(counter) else { return Ok(None) };
        let stepped = if program.rules.is_single { round(*value + open.step) } else { *value + open.step };
        if open.is_integer {
            sixteen_bits(stepped)?;
        }
        *value = stepped;
        if open.is_passed_by(stepped) {
            self.loops.pop();
            return Ok(None);
        }
        Ok(Some(open.body))
    }

    /// Closes the loops inside the one that has this counter, where the dialect allows that.
    #[cold]
    fn close_inner(&mut self, program: &Program, counter: CounterSlot) -> Fallible<OpenLoop> {
        let found = self.loops.iter().rposition(|open| open.counter == counter);
        let position = found
            .filter(|_| !program.rules.loops.nest_strictly)
            .ok_or_else(|| self.unmatched_next(program))?;
        self.loops.truncate(position + 1);
        Ok(self.loops[position])
    }

    /// Closes a loop that this subroutine left open and is now starting again, with those inside it.
    fn close_earlier(&mut self, is_same: impl Fn(&OpenLoop) -> bool) {
        let own = self.loops.len().saturating_sub(self.gosubs.last().map_or(0, |gosub| gosub.loops));
        if let Some(inner) = self.loops.iter().rev().take(own.min(DEEPEST_SEARCH)).position(is_same) {
            self.loops.truncate(self.loops.len() - inner - 1);
        }
    }

    fn push_loop(&mut self, program: &Program, open: OpenLoop) -> Fallible<()> {
        let deepest = program.rules.loops.deepest;
        if self.loops.len() >= deepest {
            return Err(failure(Fault::TooManyLoops, format!("{deepest} loops are already open")).hint(
                "A loop that is left by a jump stays open. Set its counter to the limit and jump to its NEXT instead.",
            ));
        }
        self.loops.push(open);
        Ok(())
    }

    fn element_slot(&mut self, program: &Program, array: ArrayId, subscripts: List) -> Fallible<CounterSlot> {
        Ok(CounterSlot::Element {
            array,
            offset: self.offset(program, array, program.list(subscripts))? as u32,
        })
    }

    #[inline(always)]
    fn slot(&mut self, slot: CounterSlot) -> Option<&mut f64> {
        match slot {
            CounterSlot::Variable(register) => self.numbers.get_mut(register as usize),
            CounterSlot::Element { array, offset } => {
                self.arrays[array as usize].numbers.get_mut(offset as usize)
            }
            CounterSlot::Nowhere => None,
        }
    }

    fn unmatched_next(&self, program: &Program) -> Box<Failure> {
        let counter = match self.loops.last().map(|open| open.counter) {
            Some(CounterSlot::Variable(register)) => quote(program.number_name(register)),
            Some(CounterSlot::Element { array, .. }) => {
                format!("an element of {}", quote(&program.arrays[array as usize]))
            }
            Some(CounterSlot::Nowhere) | None => {
                return failure(Fault::NextWithoutFor, "no such loop is open");
            }
        };
        failure(Fault::NextWithoutFor, format!("the innermost open loop counts in {counter}"))
            .hint("Loops must end in the opposite order to how they began, and must not be left by a jump.")
    }
}
