//! The rows of the tables that stand beside a program's code.
//!
//! Invariant: whatever would not fit in an operation is a row here, and the operation holds its position.

use super::{ArrayId, FIRST_DIRECT_LINE, List, Pc, Reg};
use goto10_syntax::tree::Type;
use goto10_syntax::{DefineForm, InputForm, Span};

/// A check that comes before the operation at `pc`. A variable never stops existing during a run,
/// so a guard that has passed once need not be checked again.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub pc: Pc,
    pub action: GuardAction,
    /// A position in [`Program::variables`].
    pub variable: u32,
    pub span: Span,
    /// The variable is in a PRINT of what look like words without their quote marks, so an error suggests those.
    pub is_printed_word: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuardAction {
    Create,
    Require,
}

#[derive(Clone, Copy, Debug)]
pub enum Counter {
    Variable(Reg),
    Element { array: ArrayId, subscripts: List },
}

#[derive(Clone, Copy, Debug)]
pub struct LoopHead {
    pub counter: Counter,
    pub start: Reg,
    pub limit: Reg,
    pub step: Reg,
    /// The counter must stay within 16 bits.
    pub is_integer: bool,
    /// Where to go if the range is empty: just after the matching NEXT, if there is one.
    pub exit: Option<Pc>,
}

#[derive(Clone, Debug)]
pub struct Definition {
    /// A position in [`Program::functions`].
    pub function: u32,
    pub parameters: Vec<(Reg, Type)>,
    pub body: Pc,
    pub line: u32,
    pub form: DefineForm,
}

#[derive(Clone, Debug)]
pub struct UserCall {
    pub function: u32,
    pub arguments: Vec<(Reg, Type)>,
}

#[derive(Clone, Debug)]
pub struct Question {
    /// It holds the number of the file to read, if not the keyboard.
    pub channel: Option<Reg>,
    pub form: InputForm,
    pub prompt: String,
    /// A `?` follows the prompt.
    pub asks: bool,
    pub answers: Vec<Type>,
}

#[derive(Clone, Debug)]
pub struct Datum {
    pub line: u32,
    /// `None` stands for the DATA of a line that could not be read.
    pub text: Option<String>,
    pub is_quoted: bool,
}

#[derive(Clone, Debug)]
pub struct VariableSlot {
    pub name: String,
    pub register: Reg,
}

#[derive(Clone, Copy, Debug)]
pub struct LineEntry {
    pub number: u32,
    pub start: Pc,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct StatementEntry {
    pub start: Pc,
    pub line: u32,
    pub span: Span,
}

impl StatementEntry {
    /// Its line number, unless it was typed at the prompt.
    pub fn number(&self) -> Option<u32> {
        Some(self.line).filter(|&line| line < FIRST_DIRECT_LINE)
    }
}
