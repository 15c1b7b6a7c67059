//! The entries of the stacks of subroutines, function calls and open loops.
//!
//! Invariant: an entry holds positions and numbers, and no reference, so a stack can be copied or moved to
//! another compilation of the program.

use crate::bytecode::{ArrayId, Pc, Reg};

/// A subroutine that is in progress.
#[derive(Clone, Copy)]
pub(crate) struct Gosub {
    pub return_to: Pc,
    /// How many loops were open when the subroutine began. RETURN closes any beyond those.
    pub loops: usize,
}

/// A call, in progress, of a function that DEF makes.
#[derive(Clone, Copy)]
pub(crate) struct FunctionCall {
    /// The position of the calling operation.
    pub from: usize,
    pub result: Reg,
}

/// Where an open loop keeps its counter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CounterSlot {
    Variable(Reg),
    Element {
        array: ArrayId,
        offset: u32,
    },
    /// The loop is a DO, which has no counter.
    Nowhere,
}

/// A FOR or DO loop that has begun and not yet ended.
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
