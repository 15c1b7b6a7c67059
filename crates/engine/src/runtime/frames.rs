//! The stack of the calls of procedures that are in progress, with what each has saved.
//!
//! Invariant: the registers hold the values of the latest call of each procedure. Those of an earlier call are where
//! the next call of the same procedure has saved them.

use super::array::Array;
use super::pc::device::Device;
use super::text::Text;
use super::using::Format;
use crate::bytecode::{ArrayId, Pc, Reg};
use std::collections::VecDeque;

/// Marks the id of an array that is a position in `Frames::arrays`.
pub(crate) const LOCAL_ARRAY: ArrayId = 1 << 30;

#[derive(Default)]
pub(crate) struct Frames {
    pub calls: Vec<Activation>,
    /// The saved number registers of every call, one after another.
    pub numbers: Vec<f64>,
    pub texts: Vec<Text>,
    /// What each of a procedure's arrays stood for before the call.
    pub aliases: Vec<Option<ArrayId>>,
    /// The local arrays of every call.
    pub arrays: Vec<Array>,
    /// Stands in for a local array whose call has ended, and which something such as VARPTR still names.
    pub gone: Array,
    /// A buffer for a call's arguments, so that a call seldom allocates.
    pub arguments: Vec<f64>,
}

/// One call in progress.
pub(crate) struct Activation {
    pub procedure: u32,
    pub return_to: Pc,
    /// The caller's register for a function's value.
    pub result: Reg,
    /// How many GOSUBs were in progress when the call began.
    pub gosubs: u32,
    /// Where the call's part of `Frames::numbers` starts. The next three are the same for the lists of their names.
    pub numbers: u32,
    pub texts: u32,
    pub aliases: u32,
    pub arrays: u32,
    pub transfer: Option<Box<SuspendedTransfer>>,
}

/// How far a PRINT, a WRITE or an INPUT had got when it called a function, which may have its own.
pub(crate) struct SuspendedTransfer {
    pub device: Device,
    pub written: String,
    pub format: Format,
    pub answers: VecDeque<(String, f64)>,
}
