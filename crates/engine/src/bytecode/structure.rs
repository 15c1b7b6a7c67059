//! The tables that only a structured program has: its procedures, the shapes of its arrays, and its names.
//!
//! Invariant: each procedure has registers of its own, at fixed places. A call saves them and its end restores them,
//! so recursion needs neither a moving base nor the host's stack.

use super::{ArrayId, Pc, Reg};
use goto10_syntax::tree::{Symbol, Type};

/// What a structured program has besides its code. For any other program it is empty.
#[derive(Debug, Default)]
pub struct Structure {
    /// Each SUB, FUNCTION and DEF, in source order.
    pub procedures: Vec<ProcedureEntry>,
    /// How each array is made. The list runs beside `Program::arrays`.
    pub shapes: Vec<Shape>,
    /// The program's names, for a debugger.
    pub symbols: Vec<Symbol>,
    /// The row and the number of each line that has a number, for ERL.
    pub line_numbers: Vec<(u32, u32)>,
    /// How much of each table is the program's own. The rest is for lines that were typed at the prompt, so two
    /// compilations of one text agree up to here.
    pub own: Extent,
}

/// The lengths of some of a program's tables.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    /// How many operations there are.
    pub code: usize,
    /// How many number registers there are.
    pub numbers: usize,
    /// How many string registers there are.
    pub texts: usize,
    /// How many plain variables there are.
    pub variables: usize,
    /// How many arrays there are.
    pub arrays: usize,
}

/// One procedure, and what a call of it saves.
#[derive(Clone, Debug, Default)]
pub struct ProcedureEntry {
    /// Where its body starts.
    pub start: Pc,
    /// Where each argument goes.
    pub parameters: Vec<Parameter>,
    /// The register and type of a function's value.
    pub result: Option<(Reg, Type)>,
    /// The number registers of its parameters, locals and temporaries, in order.
    pub numbers: Vec<Reg>,
    /// Its string registers, in order.
    pub texts: Vec<Reg>,
    /// Its local arrays, and its parameters that are arrays, in order.
    pub arrays: Vec<ArrayId>,
    /// Its position in [`Structure::symbols`].
    pub symbol: usize,
}

/// Where a procedure finds one of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// This number register holds the argument's [`Address`](super::Address), even if that is of a string.
    Reference(Reg),
    /// This array stands for the one that is passed.
    Array(ArrayId),
}

/// How an array comes to be made.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    /// The lowest and highest subscript of each dimension, if the array is static and has a DIM.
    pub bounds: Vec<(i32, i32)>,
    /// The array exists only once a DIM or a REDIM has run, and ERASE drops it.
    pub is_dynamic: bool,
    /// The array is a local or a parameter, so its elements are in whichever array it stands for during a call.
    pub is_alias: bool,
}
