//! What a running program holds, and what can be done to that: values, arrays, stacks, files, the console and
//! the meter.
//!
//! Invariant: the runtime uses only the bytecode and the host. It knows nothing of the built-ins or of how
//! operations are dispatched, so any back end can share it.

pub(crate) mod array;
pub(crate) mod channels;
pub(crate) mod console;
pub(crate) mod failure;
pub(crate) mod format;
pub(crate) mod frames;
pub(crate) mod line_position;
pub(crate) mod meter;
pub(crate) mod number;
pub(crate) mod operations;
pub(crate) mod pc;
pub(crate) mod progress;
pub(crate) mod random;
pub(crate) mod read_number;
pub(crate) mod stacks;
pub(crate) mod state;
pub(crate) mod text;
pub(crate) mod using;
