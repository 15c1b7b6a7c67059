//! FOR and NEXT, which pair up as the program runs.
//!
//! Invariant: an open loop holds its own limit and step, so the body cannot change them.

use super::State;
use crate::bytecode::{ArrayId, Counter, List, LoopHead, Pc, Program, Reg};
use crate::failure::{Failure, Fallible, failure};
use goto10_syntax::{Fault, quote};

/// Where a counter is kept.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Variable(Reg),
    Element { array: ArrayId, offset: u32 },
}

#[derive(Clone, Copy)]
pub(super) struct OpenLoop {
    counter: Cell,
    limit: f64,
    step: f64,
    body: Pc,
}

impl OpenLoop {
    #[inline]
    fn is_passed_by(&self, counter: f64) -> bool {
        if self.step > 0.0 { counter > self.limit } else { self.step < 0.0 && counter < self.limit }
    }
}

impl State {
    /// Gives the place to jump to, if the loop is skipped.
    pub(super) fn open_loop(&mut self, program: &Program, head: &LoopHead, body: Pc) -> Fallible<Option<Pc>> {
        let [start, limit, step] =
            [head.start, head.limit, head.step].map(|from| self.numbers[from as usize]);
        let counter = match head.counter {
            Counter::Variable(register) => Cell::Variable(register),
            Counter::Element { array, subscripts } => self.element_cell(program, array, subscripts)?,
        };
        *self.cell(counter) = start;
        let deepest = program.dialect.loops.deepest;
        if self.loops.len() >= deepest {
            return Err(failure(Fault::TooManyLoops, format!("{deepest} loops are already open")).hint(
                "A loop that is left by a jump stays open. Set its counter to the limit and jump to its NEXT instead.",
            ));
        }
        let open = OpenLoop { counter, limit, step, body };
        if !open.is_passed_by(start) {
            self.loops.push(open);
            return Ok(None);
        }
        let no_next =
            || failure(Fault::ForWithoutNext, "this loop has nothing to count, and no NEXT to skip to");
        head.exit.map(Some).ok_or_else(no_next)
    }

    /// Gives the place to jump to, if the loop goes round again.
    #[inline]
    pub(super) fn next(&mut self, program: &Program, counter: Reg) -> Fallible<Option<Pc>> {
        self.step_loop(program, Cell::Variable(counter))
    }

    pub(super) fn next_element(
        &mut self,
        program: &Program,
        array: ArrayId,
        subscripts: List,
    ) -> Fallible<Option<Pc>> {
        let counter = self.element_cell(program, array, subscripts)?;
        self.step_loop(program, counter)
    }

    #[inline(always)]
    fn step_loop(&mut self, program: &Program, counter: Cell) -> Fallible<Option<Pc>> {
        let Some(&open) = self.loops.last().filter(|open| open.counter == counter) else {
            return Err(self.unmatched_next(program));
        };
        let value = self.cell(counter);
        *value += open.step;
        if open.is_passed_by(*value) {
            self.loops.pop();
            return Ok(None);
        }
        Ok(Some(open.body))
    }

    fn element_cell(&self, program: &Program, array: ArrayId, subscripts: List) -> Fallible<Cell> {
        Ok(Cell::Element { array, offset: self.offset(program, array, program.list(subscripts))? as u32 })
    }

    #[inline(always)]
    fn cell(&mut self, cell: Cell) -> &mut f64 {
        match cell {
            Cell::Variable(register) => &mut self.numbers[register as usize],
            Cell::Element { array, offset } => &mut self.arrays[array as usize].numbers[offset as usize],
        }
    }

    #[cold]
    fn unmatched_next(&self, program: &Program) -> Box<Failure> {
        let Some(open) = self.loops.last() else { return failure(Fault::NextWithoutFor, "no loop is open") };
        let counter = match open.counter {
            Cell::Variable(register) => quote(program.number_name(register)),
            Cell::Element { array, .. } => {
                format!("an element of {}", quote(&program.arrays[array as usize]))
            }
        };
        failure(Fault::NextWithoutFor, format!("the innermost open loop counts in {counter}"))
            .hint("Loops must end in the opposite order to how they began, and must not be left by a jump.")
    }
}
