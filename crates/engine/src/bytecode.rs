//! The compiler's output: typed register code, as plain data.
//!
//! Invariant: nothing here depends on how the code is run, so another back end can read it. Numbers
//! and strings have a register file each, which holds variables, constants and temporaries alike. An
//! operation reads all its operands before it writes, so its result may share a register with one.

use goto10_syntax::tree::{Relation, Type};
use goto10_syntax::{Builtin, DefineForm, Diagnostic, Dialect, InputForm, Math, Span};

/// A register. The operation says which file it is in.
pub type Reg = u32;
/// A position in the code.
pub type Pc = u32;
/// A position in [`Program::arrays`].
pub type ArrayId = u32;
/// A list of registers; see [`Program::list`].
pub type List = u32;

/// Lines typed at the prompt are numbered from here, where no jump can reach them.
pub const FIRST_DIRECT_LINE: u32 = 1 << 31;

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

/// A check that comes before the operation at `pc`. A variable never stops existing during a run,
/// so a guard that has passed once need not be checked again.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    pub pc: Pc,
    pub action: GuardAction,
    /// A position in [`Program::variables`].
    pub variable: u32,
    pub span: Span,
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

#[derive(Debug)]
pub struct Program {
    pub dialect: &'static Dialect,
    pub code: Vec<Op>,
    /// For each operation, the source that an error in it marks.
    pub spans: Vec<Span>,
    /// In order of `pc`.
    pub guards: Vec<Guard>,
    /// What the registers hold at the start.
    pub numbers: Vec<f64>,
    pub texts: Vec<String>,
    pub variables: Vec<VariableSlot>,
    /// The name of each array.
    pub arrays: Vec<String>,
    /// Each list is its length, then its registers.
    pub lists: Vec<Reg>,
    pub loops: Vec<LoopHead>,
    /// The name of each function that DEF makes.
    pub functions: Vec<String>,
    pub definitions: Vec<Definition>,
    pub user_calls: Vec<UserCall>,
    pub questions: Vec<Question>,
    pub data: Vec<Datum>,
    pub errors: Vec<Diagnostic>,
    /// In order of number.
    pub lines: Vec<LineEntry>,
    /// Each statement that does something, in order of `start`.
    pub statements: Vec<StatementEntry>,
}

impl StatementEntry {
    /// Its line number, unless it was typed at the prompt.
    pub fn number(&self) -> Option<u32> {
        Some(self.line).filter(|&line| line < FIRST_DIRECT_LINE)
    }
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

impl Program {
    #[inline]
    pub fn list(&self, list: List) -> &[Reg] {
        let start = list as usize + 1;
        &self.lists[start..start + self.lists[list as usize] as usize]
    }

    pub fn line_start(&self, number: u32) -> Option<Pc> {
        let found = self.lines.binary_search_by_key(&number, |line| line.number).ok()?;
        Some(self.lines[found].start)
    }

    pub fn array_type(&self, array: ArrayId) -> Type {
        Type::of_name(&self.arrays[array as usize])
    }

    /// The name of the variable in a number register.
    pub fn number_name(&self, register: Reg) -> &str {
        let is_it =
            |slot: &&VariableSlot| slot.register == register && Type::of_name(&slot.name) == Type::Number;
        self.variables.iter().find(is_it).map_or("", |slot| &slot.name)
    }

    pub fn is_random(&self) -> bool {
        self.calls(|builtin| matches!(builtin, Builtin::Random(_)))
    }

    pub fn reads_keys(&self) -> bool {
        self.calls(|builtin| builtin == Builtin::PollKey)
            || self
                .questions
                .iter()
                .any(|question| question.form == InputForm::Key && question.channel.is_none())
    }

    pub fn makes_sound(&self) -> bool {
        self.calls(|builtin| matches!(builtin, Builtin::Sound(_)))
    }

    fn calls(&self, is_wanted: impl Fn(Builtin) -> bool) -> bool {
        self.code.iter().any(|op| matches!(op, Op::Call { builtin, .. } if is_wanted(*builtin)))
    }
}
