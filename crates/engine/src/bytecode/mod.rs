//! The compiler's output: typed register code, as plain data.
//!
//! Invariant: nothing here depends on how the code is run, so another back end can read it. Numbers
//! and strings have a register file each, which holds variables, constants and temporaries alike.

mod op;
mod pc;
mod program;
mod rules;
mod structure;
mod tables;

pub use op::Op;
pub use pc::{Address, Arithmetic, OMITTED, SlotKind, Transfer};
pub use program::Program;
pub use rules::{Advice, Rules, ZeroDivisor};
pub use structure::{Extent, Parameter, ProcedureEntry, Shape, Structure};
pub use tables::{
    Counter, Datum, Definition, Guard, GuardAction, LineEntry, LoopHead, Question, StatementEntry, UserCall,
    VariableSlot,
};

/// The number of a register. The operation says whether it is among the numbers or the strings.
pub type Reg = u32;
/// A position in the code.
pub type Pc = u32;
/// A position in [`Program::arrays`].
pub type ArrayId = u32;
/// Where a list of registers starts in [`Program::lists`]. [`Program::list`] reads it.
pub type List = u32;

/// Lines typed at the prompt are numbered from here, where no jump can reach them.
pub const FIRST_DIRECT_LINE: u32 = 1 << 31;
/// Stands for a place that is left empty in the list of an ON.
pub const NO_LINE: u32 = u32::MAX;
