//! The entries of the stacks of subroutines, function calls and open loops.
//!
//! Invariant: an entry holds positions and numbers, and no reference, so a stack can be copied or moved to
//! another compilation of the program.

use crate::bytecode::{ArrayId, Pc, Reg};

#[derive(Clone, Copy)]
pub(crate) struct Gosub {
    pub return_to: Pc,
    /// How many loops were open when it began.
    pub loops: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct FunctionCall {
    pub from: usize,
    pub result: Reg,
}

/// Where a counter is kept.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CounterSlot {
    Variable(Reg),
    Element {
        array: ArrayId,
        offset: u32,
    },
    /// A DO loop has none.
    Nowhere,
}

#[derive(Clone, Copy)]
pub(crate) struct OpenLoop {
    pub counter: CounterSlot,
    pub body: Pc,
    pub limit: f64,
    pub step: f64,
    pub is_integer: bool,
}

impl OpenLoop {
    #[inline]
    pub fn is_passed_by(&self, counter: f64) -> bool {
        if self.step > 0.0 { counter > self.limit } else { self.step < 0.0 && counter < self.limit }
    }
}
