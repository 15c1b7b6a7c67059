//! The rows of the tables that stand beside a program's code.
//!
//! Invariant: whatever would not fit in an operation is a row here, and the operation holds its position.

use super::{ArrayId, FIRST_DIRECT_LINE, List, Pc, Reg};
use goto10_syntax::tree::{NumberType, Type};
use goto10_syntax::{DefineForm, InputForm, Span};

/// A check on a variable that comes before an operation. Only `Clear` and `Reset` make a variable stop existing, so
/// a guard that has passed need not be checked again until one of those.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    /// The operation that the check comes before.
    pub pc: Pc,
    /// Whether the guard sets the variable or needs it.
    pub action: GuardAction,
    /// The variable's position in `Program::variables`.
    pub variable: u32,
    /// The use of the variable, which an error marks.
    pub span: Span,
    /// The variable is in a PRINT of what look like words without their quote marks, so an error suggests those.
    pub is_printed_word: bool,
}

/// What a [`Guard`] does about its variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuardAction {
    /// Marks the variable as set.
    Create,
    /// Fails unless the variable has been set.
    Require,
}

/// Where a FOR loop keeps its count.
#[derive(Clone, Copy, Debug)]
pub enum Counter {
    /// In a plain variable, with this register.
    Variable(Reg),
    /// In an element of an array.
    Element {
        /// The array that holds the count.
        array: ArrayId,
        /// The registers of the element's subscripts, which are read as the loop opens.
        subscripts: List,
    },
}

/// The operands of one FOR statement.
#[derive(Clone, Copy, Debug)]
pub struct LoopHead {
    /// Where the loop keeps its count.
    pub counter: Counter,
    /// The register that holds the counter's first value.
    pub start: Reg,
    /// The register that holds the limit. The loop copies it as it opens.
    pub limit: Reg,
    /// The register that holds the step. The loop copies it as it opens.
    pub step: Reg,
    /// The counter must stay within 16 bits.
    pub is_integer: bool,
    /// Where to go if the range is empty: just after the matching NEXT, if there is one.
    pub exit: Option<Pc>,
}

/// One DEF statement. A function may have several, of which the latest to run counts.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The function's position in `Program::functions`.
    pub function: u32,
    /// The register and type of each parameter, which a call fills.
    pub parameters: Vec<(Reg, Type)>,
    /// Where the code of the function's expression starts.
    pub body: Pc,
    /// The number of the line that the DEF is in.
    pub line: u32,
    /// Whether a later DEF may replace this one.
    pub form: DefineForm,
}

/// One call of a function that DEF makes.
#[derive(Clone, Debug)]
pub struct UserCall {
    /// The function's position in `Program::functions`.
    pub function: u32,
    /// The register and type of each argument, which are checked against the definition as the call runs.
    pub arguments: Vec<(Reg, Type)>,
}

/// What one INPUT or GET statement asks for.
#[derive(Clone, Debug)]
pub struct Question {
    /// The register that holds the number of the file to read, or `None` for the keyboard.
    pub channel: Option<Reg>,
    /// How the input is split into answers.
    pub form: InputForm,
    /// The text to print first, which may be empty.
    pub prompt: String,
    /// A `?` follows the prompt.
    pub asks: bool,
    /// The type of each value that is wanted, in order.
    pub answers: Vec<Type>,
    /// Beside each of those, the type that a number must fit in a dialect whose numbers have types.
    pub number_types: Vec<NumberType>,
    /// The cursor goes to the next row once the answer has been typed.
    pub ends_line: bool,
}

/// One value of a DATA statement.
#[derive(Clone, Debug)]
pub struct Datum {
    /// The number of the line that the value is in.
    pub line: u32,
    /// The value as it is written, without quote marks. `None` stands for DATA that could not be parsed.
    pub text: Option<String>,
    /// The value is written in quote marks.
    pub is_quoted: bool,
}

/// Where a plain variable is kept.
#[derive(Clone, Debug)]
pub struct VariableSlot {
    /// The variable's name, with any suffix.
    pub name: String,
    /// The variable's register, which is among the strings if the name ends in `$` and it is no reference.
    pub register: Reg,
    /// The variable is a parameter, so its register is a number's and holds an address.
    pub is_reference: bool,
}

/// Where a line is in the code and in the source.
#[derive(Clone, Copy, Debug)]
pub struct LineEntry {
    /// The line's number. A line typed at the prompt has one from [`FIRST_DIRECT_LINE`] on.
    pub number: u32,
    /// The line's first operation. For a line that does nothing, it is that of whatever follows.
    pub start: Pc,
    /// The line's text in the source.
    pub span: Span,
}

/// Where a statement is in the code and in the source.
#[derive(Clone, Copy, Debug, Default)]
pub struct StatementEntry {
    /// The statement's first operation.
    pub start: Pc,
    /// The operation after its last. For an IF, that is after both branches.
    pub end: Pc,
    /// Where RESUME NEXT goes on, in a program for the PC. For an IF, that is the first colon after THEN.
    pub resumes: Pc,
    /// The number of the statement's line, as in [`LineEntry::number`].
    pub line: u32,
    /// The statement's text in the source.
    pub span: Span,
}

impl StatementEntry {
    /// The number of the statement's line, or `None` if it was typed at the prompt.
    pub fn number(&self) -> Option<u32> {
        Some(self.line).filter(|&line| line < FIRST_DIRECT_LINE)
    }
}
