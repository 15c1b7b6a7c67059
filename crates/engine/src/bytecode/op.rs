//! The operations, each with its meaning.
//!
//! Invariant: an operation reads all its operands before it writes, so its result may share a register with
//! one of them. `to` is the register that is written. Registers hold numbers unless the meaning says strings.

use super::pc::{Arithmetic, Transfer};
use super::{ArrayId, List, Pc, Reg};
use goto10_syntax::tree::{Allocation, IntegerOp, NumberType, Relation, Type};
use goto10_syntax::{Builtin, Math};

/// One instruction. A comparison or logical operation gives [`Rules::truth`](super::Rules::truth) if it holds, and
/// otherwise 0. As a condition, any number but 0 is true.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "each operation's line of meaning explains its fields")]
#[rustfmt::skip]
pub enum Op {
    /// `to = from`
    Copy { to: Reg, from: Reg },
    /// `to = -from`
    Negate { to: Reg, from: Reg },
    /// `to = function(from)`
    Math { function: Math, to: Reg, from: Reg },
    /// `to = a + b`
    Add { to: Reg, a: Reg, b: Reg },
    /// `to = a - b`
    Subtract { to: Reg, a: Reg, b: Reg },
    /// `to = a * b`
    Multiply { to: Reg, a: Reg, b: Reg },
    /// `to = a / b`. A divisor of 0 does what [`Rules::zero_divisor`](super::Rules::zero_divisor) says.
    Divide { to: Reg, a: Reg, b: Reg },
    /// `to = a MOD b`, with the sign of `a`. A divisor of 0 is an error.
    Remainder { to: Reg, a: Reg, b: Reg },
    /// `to = a / b`. A divisor of 0 gives an infinity or NaN.
    DivideFreely { to: Reg, a: Reg, b: Reg },
    /// `to = a MOD b`, with the sign of `a`. A divisor of 0 gives NaN.
    RemainderFreely { to: Reg, a: Reg, b: Reg },
    /// As `Math`, with the result rounded to 32 bits.
    MathSingle { function: Math, to: Reg, from: Reg },
    /// As `Add`, with the result rounded to 32 bits.
    AddSingle { to: Reg, a: Reg, b: Reg },
    /// As `Subtract`, with the result rounded to 32 bits.
    SubtractSingle { to: Reg, a: Reg, b: Reg },
    /// As `Multiply`, with the result rounded to 32 bits.
    MultiplySingle { to: Reg, a: Reg, b: Reg },
    /// As `Divide`, with the result rounded to 32 bits.
    DivideSingle { to: Reg, a: Reg, b: Reg },
    /// `to` is whether the relation holds between `a` and `b`.
    Compare { relation: Relation, to: Reg, a: Reg, b: Reg },
    /// `to` is whether the relation holds between the strings `a` and `b`.
    CompareText { relation: Relation, to: Reg, a: Reg, b: Reg },
    /// `to` is whether `a` and `b` are both true.
    And { to: Reg, a: Reg, b: Reg },
    /// `to` is whether `a` or `b` is true.
    Or { to: Reg, a: Reg, b: Reg },
    /// `to` is whether exactly one of `a` and `b` is true.
    Xor { to: Reg, a: Reg, b: Reg },

    /// `to = from`, for strings.
    CopyText { to: Reg, from: Reg },
    /// `to = a + b`, for strings.
    Join { to: Reg, a: Reg, b: Reg },
    /// `to = builtin(arguments)`. The signature says which registers are strings, and a whole array is passed as
    /// its [`ArrayId`].
    Call { builtin: Builtin, to: Reg, arguments: List },

    /// Makes the function at this position in `Program::definitions` callable.
    Define { definition: u32 },
    /// Makes the call at this position in `Program::user_calls`. The function's value goes to `to`.
    CallUser { call: u32, to: Reg },
    /// Ends a function's body, and gives the caller the value in `from`, whose type is `ty`.
    Yield { ty: Type, from: Reg },

    /// Makes or resizes an array. `sizes` holds the highest subscript of each dimension.
    Dim { array: ArrayId, sizes: List },
    /// Drops an array, if it has been made.
    Erase { array: ArrayId },
    /// Checks that an array has one dimension, and first makes it if it may be used without DIM.
    RequireVector { array: ArrayId },
    /// Forgets all variables and arrays, and whatever else the rules add to those.
    Clear,
    /// Puts everything back as a run finds it, except the position in the code and the random sequence.
    Reset,
    /// Stores `from`, one of DIM's values, at a position counted through all the array's dimensions.
    Fill { array: ArrayId, position: u32, from: Reg },
    /// `to = array(subscript)`
    LoadVector { to: Reg, array: ArrayId, subscript: Reg },
    /// `array(subscript) = from`
    StoreVector { from: Reg, array: ArrayId, subscript: Reg },
    /// `to = array(subscripts)`
    Load { to: Reg, array: ArrayId, subscripts: List },
    /// `array(subscripts) = from`
    Store { from: Reg, array: ArrayId, subscripts: List },
    /// `to = array(subscripts)`, for an array of strings.
    LoadText { to: Reg, array: ArrayId, subscripts: List },
    /// `array(subscripts) = from`, for an array of strings.
    StoreText { from: Reg, array: ArrayId, subscripts: List },

    /// Goes to `target`.
    Jump { target: Pc },
    /// Goes to `target` if `condition` is true.
    JumpIf { condition: Reg, target: Pc },
    /// Goes to `target` if `a = b`.
    JumpIfEqual { a: Reg, b: Reg, target: Pc },
    /// Goes to `target` if `a <> b`.
    JumpIfNotEqual { a: Reg, b: Reg, target: Pc },
    /// Goes to `target` if `a < b`.
    JumpIfLess { a: Reg, b: Reg, target: Pc },
    /// Goes to `target` if `a <= b`.
    JumpIfLessOrEqual { a: Reg, b: Reg, target: Pc },
    /// Goes to `target` if `condition` is 0.
    JumpUnless { condition: Reg, target: Pc },
    /// Goes to `target` unless `a < b`, and so also if either is NaN.
    JumpUnlessLess { a: Reg, b: Reg, target: Pc },
    /// Goes to `target` unless `a <= b`, and so also if either is NaN.
    JumpUnlessLessOrEqual { a: Reg, b: Reg, target: Pc },
    /// Calls the subroutine at `target`.
    Gosub { target: Pc },
    /// Calls the subroutine at the line whose number is in the register `line`.
    GosubLine { line: Reg },
    /// Goes back to just after the latest GOSUB, and closes the loops that were opened since.
    Return,
    /// Jumps to the line that `selector` picks, or calls it if `returns`. `lines` holds numbers, not registers.
    On { selector: Reg, lines: List, returns: bool },
    /// If `condition` is true, goes to the line whose number is in the register `line`.
    JumpToLineIf { condition: Reg, line: Reg },
    /// Opens the loop at this position in `Program::loops`, or skips it if the rules say so.
    For { head: u32 },
    /// Steps the open loop that counts in the variable `counter`, and goes round again unless it is past its limit.
    Next { counter: Reg },
    /// As `Next`, for the loop that counts in an element.
    NextElement { array: ArrayId, subscripts: List },

    /// As `Next`, for the innermost open loop.
    NextInnermost,
    /// Opens a loop whose body starts at the next operation.
    Do,
    /// Repeats the innermost DO loop while `condition` is true, or with `until` while it is 0.
    Loop { condition: Reg, until: bool },

    /// Takes the next value of DATA into `to`, whose type is `ty`.
    Read { ty: Type, to: Reg },
    /// Makes the next `Read` take the first value from a line on, or the first of all.
    Restore { line: Option<u32> },
    /// Prints the number in `from`.
    PrintNumber { from: Reg },
    /// Prints the string in `from`.
    PrintText { from: Reg },
    /// Prints blanks up to the start of the next print zone.
    NextZone,
    /// Prints a newline.
    EndLine,
    /// Begins a PRINT USING whose format is the string in `from`.
    UseFormat { from: Reg },
    /// Prints `from`, whose type is `ty`, in the format's next field.
    PrintFormatted { ty: Type, from: Reg },
    /// Prints the format's text after the last value.
    EndFormat,
    /// Gathers what is printed from now on, for the open file whose number is in `channel`.
    Divert { channel: Reg },
    /// Writes what has been gathered to that file, and sends output to the screen again.
    EndDivert { channel: Reg },
    /// Prints BREAK with a line's number and a statement's position in that line.
    PrintBreak { line: u32, position: u32 },
    /// Takes the next number from the input into `to`, and leaves the rest of its line unread.
    InputNumber { to: Reg },
    /// Takes the rest of a line of input into the string `to`.
    InputText { to: Reg },
    /// Reads and splits the answers to the question at this position in `Program::questions`.
    Ask { question: u32 },
    /// Takes the next of those answers into `to`, whose type is `ty`.
    TakeAnswer { ty: Type, to: Reg },

    /// `to = a operator b`, rounded to a float of the type `ty` and checked against its range.
    Checked { operator: Arithmetic, ty: NumberType, to: Reg, a: Reg, b: Reg },
    /// `to = from`, rounded to the type `ty` and checked against its range.
    Convert { ty: NumberType, to: Reg, from: Reg },
    /// `to = a operator b`, where both are first rounded to 16-bit integers.
    Integer { operator: IntegerOp, to: Reg, a: Reg, b: Reg },
    /// As `CompareText`, by the characters' codes in code page 437.
    CompareBytes { relation: Relation, to: Reg, a: Reg, b: Reg },
    /// `to` is the [`Address`](super::Address) of `array(subscripts)`.
    Locate { to: Reg, array: ArrayId, subscripts: List },
    /// As `For`, for a loop that only the NEXT before its exit can step.
    OpenPaired { head: u32 },
    /// As `Next`, for the open loop whose body starts at `body`.
    NextPaired { counter: Reg, body: Pc },
    /// One step of printing or reading on a PC.
    Transfer { step: Transfer, register: Reg },
    /// Calls the subroutine of any event that has been trapped.
    PollEvents,
    /// Prints a line's number, if TRON is in force.
    TraceLine { line: u32 },
    /// Hands back control if the statement needs the program to be compiled again, or another in its place.
    Recompile,
    /// Fails if an error is still being handled. It follows the last line.
    EndOfText,

    /// `to = a operator b`, where both are first rounded to 32-bit integers.
    Long { operator: IntegerOp, to: Reg, a: Reg, b: Reg },
    /// `to` is the string `from`, cut or padded to a length. With `is_read`, an empty one is padded with zeros.
    Fit { to: Reg, from: Reg, length: u32, is_read: bool },
    /// Makes an array. `bounds` holds the lowest and then the highest subscript of each dimension.
    MakeArray { array: ArrayId, bounds: List, allocation: Allocation },
    /// `to` is the value, whose type is `ty`, at the address in the register `reference`.
    LoadReference { ty: Type, to: Reg, reference: Reg },
    /// Stores `from`, whose type is `ty`, at the address in the register `reference`.
    StoreReference { ty: Type, from: Reg, reference: Reg },
    /// Goes to `target` if `counter` is past `limit`, in the direction of the step in the register after that.
    JumpIfPassed { counter: Reg, limit: Reg, target: Pc },
    /// Adds the register after `limit` to `counter`, whose type is `ty`, and goes to `target` unless it is past `limit`.
    Step { ty: NumberType, counter: Reg, limit: Reg, target: Pc },
    /// Calls the procedure at a position in `Structure::procedures`, with the addresses in `arguments`. A function's
    /// value goes to `to`. With `is_in_transfer`, the call is part of a statement that prints or reads.
    Enter { procedure: u32, to: Reg, arguments: List, is_in_transfer: bool },
    /// Ends the latest call of a procedure.
    Leave { procedure: u32 },
    /// Fails unless the running procedure has a GOSUB of its own in progress.
    RequireGosub,

    /// Tells the host which line the statement is in.
    EnterLine { line: u32 },
    /// Spends some of the budget. It stands every so often in a very long statement.
    Charge,
    /// Fails with the error at this position in `Program::errors`.
    Fail { error: u32 },
    /// Stops the run so that CONTINUE goes on from the next operation.
    Stop,
    /// Ends the run.
    End,
    /// Ends a line that was typed at the prompt.
    EndDirect,
    /// Makes CONTINUE go on from the line whose number is in `line`. It is GOTO at the prompt of a stopped run.
    MoveResume { line: Reg },
    /// Stands in for an operation whose guards, from this position in `Program::guards`, have yet to pass. The
    /// compiler never emits it, but a back end may put it in its own copy of the code.
    Trap { guard: u32 },
}

impl Op {
    /// The operation's jump target, if it has a fixed one.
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
            | Op::JumpIfPassed { target, .. }
            | Op::Step { target, .. }
            | Op::Gosub { target } => Some(target),
            _ => None,
        }
    }
}
