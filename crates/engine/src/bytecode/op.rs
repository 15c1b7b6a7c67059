//! The operations, each with its meaning.
//!
//! Invariant: an operation reads all its operands before it writes, so its result may share a register with
//! one of them. `to` is the register that is written. Registers hold numbers unless the meaning says strings.

use super::{ArrayId, List, Pc, Reg};
use goto10_syntax::tree::{Relation, Type};
use goto10_syntax::{Builtin, Math};

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Op {
    Copy { to: Reg, from: Reg },
    Negate { to: Reg, from: Reg },
    Math { function: Math, to: Reg, from: Reg },
    Add { to: Reg, a: Reg, b: Reg },
    Subtract { to: Reg, a: Reg, b: Reg },
    Multiply { to: Reg, a: Reg, b: Reg },
    Divide { to: Reg, a: Reg, b: Reg },
    Remainder { to: Reg, a: Reg, b: Reg },
    /// These give infinity or NaN for a divisor of 0.
    DivideFreely { to: Reg, a: Reg, b: Reg },
    RemainderFreely { to: Reg, a: Reg, b: Reg },
    /// These round their result to 32 bits. Dividing by zero prints a warning, and gives infinity.
    MathSingle { function: Math, to: Reg, from: Reg },
    AddSingle { to: Reg, a: Reg, b: Reg },
    SubtractSingle { to: Reg, a: Reg, b: Reg },
    MultiplySingle { to: Reg, a: Reg, b: Reg },
    DivideSingle { to: Reg, a: Reg, b: Reg },
    /// Comparisons and logic give the dialect's value for true, or 0. Logic takes anything but 0 as true.
    Compare { relation: Relation, to: Reg, a: Reg, b: Reg },
    CompareText { relation: Relation, to: Reg, a: Reg, b: Reg },
    And { to: Reg, a: Reg, b: Reg },
    Or { to: Reg, a: Reg, b: Reg },
    Xor { to: Reg, a: Reg, b: Reg },

    CopyText { to: Reg, from: Reg },
    Join { to: Reg, a: Reg, b: Reg },
    /// The built-in's signature says which file `to` and each argument are in. For a whole array the
    /// list holds its [`ArrayId`].
    Call { builtin: Builtin, to: Reg, arguments: List },

    /// Makes the function at this position in [`Program::definitions`] callable.
    Define { definition: u32 },
    /// Makes the call at this position in [`Program::user_calls`].
    CallUser { call: u32, to: Reg },
    /// Ends a function's body.
    Yield { ty: Type, from: Reg },

    /// Makes or resizes an array.
    Dim { array: ArrayId, sizes: List },
    /// Drops an array, if it has been made.
    Erase { array: ArrayId },
    /// Checks that an array has one dimension, making it where the dialect does that.
    RequireVector { array: ArrayId },
    /// Forgets all variables, arrays and functions.
    Clear,
    /// Puts everything as a run finds it, except the position in the code and RND.
    Reset,
    /// Stores one of DIM's values, at a position counted through all the dimensions.
    Fill { array: ArrayId, position: u32, from: Reg },
    /// An element of a numeric array with one subscript.
    LoadVector { to: Reg, array: ArrayId, subscript: Reg },
    StoreVector { from: Reg, array: ArrayId, subscript: Reg },
    Load { to: Reg, array: ArrayId, subscripts: List },
    Store { from: Reg, array: ArrayId, subscripts: List },
    LoadText { to: Reg, array: ArrayId, subscripts: List },
    StoreText { from: Reg, array: ArrayId, subscripts: List },

    Jump { target: Pc },
    JumpIf { condition: Reg, target: Pc },
    JumpIfEqual { a: Reg, b: Reg, target: Pc },
    JumpIfNotEqual { a: Reg, b: Reg, target: Pc },
    JumpIfLess { a: Reg, b: Reg, target: Pc },
    JumpIfLessOrEqual { a: Reg, b: Reg, target: Pc },
    JumpUnless { condition: Reg, target: Pc },
    JumpUnlessLess { a: Reg, b: Reg, target: Pc },
    JumpUnlessLessOrEqual { a: Reg, b: Reg, target: Pc },
    Gosub { target: Pc },
    GosubLine { line: Reg },
    Return,
    /// The list holds line numbers, and not registers.
    On { selector: Reg, lines: List, returns: bool },
    /// Looks the line number up in [`Program::lines`], if the condition is not 0.
    JumpToLineIf { condition: Reg, line: Reg },
    /// Opens the loop at this position in [`Program::loops`].
    For { head: u32 },
    Next { counter: Reg },
    NextElement { array: ArrayId, subscripts: List },

    NextInnermost,
    Do,
    Loop { condition: Reg, until: bool },

    Read { ty: Type, to: Reg },
    Restore { line: Option<u32> },
    PrintNumber { from: Reg },
    PrintText { from: Reg },
    NextZone,
    EndLine,
    UseFormat { from: Reg },
    PrintFormatted { ty: Type, from: Reg },
    EndFormat,
    /// What is printed between these two goes to an open file.
    Divert { channel: Reg },
    EndDivert { channel: Reg },
    /// Says which statement of which line this is.
    PrintBreak { line: u32, position: u32 },
    /// These take from input as a stream.
    InputNumber { to: Reg },
    InputText { to: Reg },
    /// Reads a line for the question at this position in [`Program::questions`], and splits it.
    Ask { question: u32 },
    TakeAnswer { ty: Type, to: Reg },

    /// Tells the host which line the statement is in.
    EnterLine { line: u32 },
    /// Stands every so often in a very long statement, so that the budget covers it.
    Charge,
    /// Fails with the error at this position in [`Program::errors`].
    Fail { error: u32 },
    Stop,
    End,
    /// Ends a line that was typed at the prompt.
    EndDirect,
    /// GOTO at the prompt, while the program is stopped.
    MoveResume { line: Reg },
    /// Never compiled. A back end may put it over an operation whose [`Guard`]s, from this position
    /// in [`Program::guards`], have yet to pass.
    Trap { guard: u32 },
}

impl Op {
    /// Where it jumps to, if that is fixed.
    pub fn target_mut(&mut self) -> Option<&mut Pc> {
        match self {
            Op::Jump { target }
            | Op::JumpIf { target, .. }
            | Op::JumpIfEqual { target, .. }
            | Op::JumpIfNotEqual { target, .. }
            | Op::JumpIfLess { target, .. }
            | Op::JumpIfLessOrEqual { target, .. }
            | Op::JumpUnless { target, .. }
            | Op::JumpUnlessLess { target, .. }
            | Op::JumpUnlessLessOrEqual { target, .. }
            | Op::Gosub { target } => Some(target),
            _ => None,
        }
    }
}
