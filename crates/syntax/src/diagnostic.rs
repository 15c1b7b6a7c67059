//! Errors and warnings, from the parser and from a running program alike.
//!
//! Invariant: a message is one short line, however long the source that it quotes.

use crate::Span;

/// A kind of error. [`Dialect::error_name`](crate::Dialect::error_name) gives the name that a dialect's
/// manual has for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The source has no numbered line.
    NoProgram,
    /// A line's number is not above that of the line before it.
    LinesOutOfOrder,
    /// A jump names a line that does not exist.
    LineNotFound,
    /// A statement is not written as the dialect's grammar requires.
    Syntax,
    /// The program or its data is larger than a limit allows.
    OutOfMemory,
    /// A variable's name is longer than the dialect allows.
    NameTooLong,
    /// A variable or an array is used before it has been set or dimensioned.
    NoSuchVariable,
    /// A subscript or an array's size is out of range.
    BadSubscript,
    /// An array has more dimensions than the dialect allows.
    TooManyDimensions,
    /// A DIM lists more values than its array holds.
    TooManyInitialisers,
    /// A FOR or NEXT has a string variable for its counter.
    IllegalCounter,
    /// More loops are open at once than the dialect allows.
    TooManyLoops,
    /// A loop has no end to match its start.
    ForWithoutNext,
    /// A NEXT matches no open FOR.
    NextWithoutFor,
    /// The right side of a division or a remainder is 0.
    DivideByZero,
    /// The argument of a logarithm is 0 or less.
    NegativeLogarithm,
    /// The argument of a square root is below 0.
    NegativeSquareRoot,
    /// The argument of an inverse sine or cosine is outside -1 to 1.
    InverseTrigRange,
    /// The program asks for input, and there is no more.
    EndOfInput,
    /// A position or a count within a string is out of range.
    IllegalOffset,
    /// A string is given where a number is needed, or the reverse.
    TypeMismatch,
    /// A line of input is longer than the dialect allows.
    InputTooLong,
    /// An argument is outside the values that a function or statement accepts.
    BadValue,
    /// A number has a fraction where a whole number is needed.
    NotAnInteger,
    /// An error that fits no other kind.
    Unspecified,
    /// More GOSUBs or function calls are in progress than the limit allows.
    CallsTooDeep,
    /// An array or a function is defined again, where that is not allowed.
    DefinedTwice,
    /// A function is called before any DEF has defined it.
    NoSuchFunction,
    /// A READ finds no DATA left.
    OutOfData,
    /// A number is too large for its type.
    Overflow,
    /// A RETURN is reached with no GOSUB in progress.
    ReturnWithoutGosub,
    /// A string would be longer than the dialect allows.
    StringTooLong,
    /// A statement or a function belongs to another BASIC or machine.
    Unsupported,
    /// A WEND or a LOOP matches no open loop.
    UnopenedLoop,
    /// A file cannot be opened, read or written.
    File,
    /// A loop can never end. Only static analysis reports this, and never a running program.
    Endless,
    /// The error that has this number on a PC, where a program can test for it and raise it.
    Numbered(u8),
}

/// The kinds of error that a PC has a number for, besides those that are only [`Fault::Numbered`].
#[rustfmt::skip]
const NUMBERS: [(Fault, u8); 23] = [
    (Fault::NextWithoutFor, 1), (Fault::Syntax, 2), (Fault::TooManyDimensions, 2), (Fault::ReturnWithoutGosub, 3),
    (Fault::OutOfData, 4), (Fault::BadValue, 5), (Fault::NegativeLogarithm, 5), (Fault::NegativeSquareRoot, 5),
    (Fault::Overflow, 6), (Fault::OutOfMemory, 7), (Fault::CallsTooDeep, 7), (Fault::TooManyLoops, 7),
    (Fault::LineNotFound, 8), (Fault::BadSubscript, 9), (Fault::DefinedTwice, 10), (Fault::DivideByZero, 11),
    (Fault::TypeMismatch, 13), (Fault::IllegalCounter, 13), (Fault::StringTooLong, 15),
    (Fault::NoSuchFunction, 18), (Fault::ForWithoutNext, 26), (Fault::UnopenedLoop, 30), (Fault::File, 57),
];

#[expect(missing_docs, reason = "each is named for its error's message")]
impl Fault {
    pub const CANNOT_CONTINUE: Self = Self::Numbered(17);
    pub const NO_RESUME: Self = Self::Numbered(19);
    pub const RESUME_WITHOUT_ERROR: Self = Self::Numbered(20);
    pub const MISSING_OPERAND: Self = Self::Numbered(22);
    pub const OUT_OF_STACK: Self = Self::Numbered(28);
    pub const WHILE_WITHOUT_WEND: Self = Self::Numbered(29);
    pub const DUPLICATE_LABEL: Self = Self::Numbered(33);
    pub const NO_SUCH_PROCEDURE: Self = Self::Numbered(35);
    pub const ARGUMENT_COUNT: Self = Self::Numbered(37);
    pub const VARIABLE_REQUIRED: Self = Self::Numbered(40);
    pub const FIELD_OVERFLOW: Self = Self::Numbered(50);
    pub const BAD_FILE_NUMBER: Self = Self::Numbered(52);
    pub const FILE_NOT_FOUND: Self = Self::Numbered(53);
    pub const BAD_FILE_MODE: Self = Self::Numbered(54);
    pub const FILE_ALREADY_OPEN: Self = Self::Numbered(55);
    pub const FILE_ALREADY_EXISTS: Self = Self::Numbered(58);
    pub const BAD_RECORD_LENGTH: Self = Self::Numbered(59);
    pub const DISK_FULL: Self = Self::Numbered(61);
    pub const INPUT_PAST_END: Self = Self::Numbered(62);
    pub const BAD_RECORD_NUMBER: Self = Self::Numbered(63);
    pub const BAD_FILE_NAME: Self = Self::Numbered(64);
    pub const DEVICE_UNAVAILABLE: Self = Self::Numbered(68);
    pub const PERMISSION_DENIED: Self = Self::Numbered(70);
    pub const PATH_ACCESS: Self = Self::Numbered(75);
    pub const PATH_NOT_FOUND: Self = Self::Numbered(76);

    /// What ERR gives for this error. A program cannot trap one that has no number.
    pub fn number(self) -> Option<u8> {
        let Self::Numbered(number) = self else {
            return NUMBERS.iter().find(|&&(fault, _)| fault == self).map(|&(_, number)| number);
        };
        Some(number)
    }

    /// The error that the ERROR statement raises for a number.
    pub fn numbered(number: u8) -> Self {
        NUMBERS.iter().find(|&&(_, own)| own == number).map_or(Self::Numbered(number), |&(fault, _)| fault)
    }
}

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The statement fails if it is reached, or the program cannot start.
    Error,
    /// The program can run, but may not do what was meant.
    Warning,
}

impl Severity {
    /// The word `error` or `warning`, as messages and JSON have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// A quick fix: one edit to the source that removes a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    /// The label of the button that applies the edit, such as `Add LET`.
    pub title: String,
    /// The text to replace. An empty span is a place to insert at.
    pub span: Span,
    /// The text to put there, which is empty for a deletion.
    pub replacement: String,
}

/// An error or a warning, with its place in the source and any help in putting it right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it is an error or a warning.
    pub severity: Severity,
    /// The kind of error. A warning has one if it points to a mistake that is likely to spoil a run.
    pub fault: Option<Fault>,
    /// What is wrong, in one line. For a dialect's error it is the manual's name for the error, a colon and
    /// the cause.
    pub message: String,
    /// What the user can do about it, in whole sentences.
    pub hint: Option<String>,
    /// The source text to underline.
    pub span: Span,
    /// The number of the BASIC line, if the problem is in one.
    pub line: Option<u32>,
    /// An edit that removes the problem, if one is known.
    pub fix: Option<Fix>,
    /// The name of another dialect that the program may have been written for.
    pub try_dialect: Option<&'static str>,
}

impl Diagnostic {
    /// Makes a warning, with no hint, line or fix yet.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            severity: Severity::Warning,
            fault: None,
            message,
            hint: None,
            span,
            line: None,
            fix: None,
            try_dialect: None,
        }
    }

    /// Makes an error that has no [`Fault`], such as one in SCRIPT.INI or a scenario. The message is used as
    /// it is.
    pub fn refusal(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, ..Self::warning(span, message) }
    }

    /// Sets the advice that is shown after the message.
    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Marks a warning as one that affects what a run does, so that it is also shown before a run.
    pub fn with_fault(self, fault: Fault) -> Self {
        Self { fault: Some(fault), ..self }
    }

    /// Sets the number of the BASIC line that the problem is in.
    pub fn in_line(self, line: u32) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Attaches a quick fix that replaces the text in `span`.
    pub fn fix(self, title: impl Into<String>, span: Span, replacement: impl Into<String>) -> Self {
        Self { fix: Some(Fix { title: title.into(), span, replacement: replacement.into() }), ..self }
    }

    /// Attaches a quick fix that replaces the text that the diagnostic underlines.
    pub fn respell(self, spelling: &str) -> Self {
        let span = self.span;
        self.fix(format!("Change to {spelling}"), span, spelling)
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Puts a user's text in backticks for a message, cut to 40 characters and with control characters escaped.
pub fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut quoted = String::from("`");
    for (count, c) in text.chars().enumerate() {
        match c {
            _ if count == LONGEST => return quoted + "...`",
            '\t' | '\r' | '\n' => quoted.push(' '),
            _ if c.is_control() => quoted.extend(c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted + "`"
}

/// Splits a message at the backticks that [`quote`] puts in it. Each part comes with whether it was quoted.
pub fn code_parts(mut message: &str) -> Vec<(&str, bool)> {
    let mut parts = Vec::new();
    while let Some((before, rest)) = message.split_once('`') {
        // The quoted text may itself be a backtick.
        let mut ends = rest.match_indices('`').map(|(at, _)| at);
        let Some(end) = ends.find(|&at| at > 0 && !rest[at + 1..].starts_with('`')) else { break };
        parts.extend([(before, false), (&rest[..end], true)]);
        message = &rest[end + 1..];
    }
    parts.push((message, false));
    parts
}
