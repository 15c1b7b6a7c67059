//! Errors and warnings, from the parser and from a running program alike.
//!
//! Invariant: a message is one short line, however long the source that it quotes.

use crate::Span;

/// A kind of error. Each dialect calls it what its manual does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NoProgram,
    LinesOutOfOrder,
    LineNotFound,
    Syntax,
    OutOfMemory,
    NameTooLong,
    NoSuchVariable,
    BadSubscript,
    TooManyDimensions,
    TooManyInitialisers,
    IllegalCounter,
    TooManyLoops,
    ForWithoutNext,
    NextWithoutFor,
    DivideByZero,
    NegativeLogarithm,
    NegativeSquareRoot,
    InverseTrigRange,
    EndOfInput,
    IllegalOffset,
    TypeMismatch,
    InputTooLong,
    BadValue,
    NotAnInteger,
    Unspecified,
    CallsTooDeep,
    DefinedTwice,
    NoSuchFunction,
    OutOfData,
    Overflow,
    ReturnWithoutGosub,
    StringTooLong,
    Unsupported,
    UnopenedLoop,
    File,
    /// Found only by looking at a program.
    Endless,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// One edit that removes a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub replacement: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The kind of an error, or of the one that a warning stands in for.
    pub fault: Option<Fault>,
    /// For an error, the manual's name for it, a colon and the cause.
    pub message: String,
    /// What to do about it, in plain words.
    pub hint: Option<String>,
    pub span: Span,
    /// The number of the BASIC line, if the problem is in one.
    pub line: Option<u32>,
    pub fix: Option<Fix>,
    /// Another dialect that the program may have been meant for.
    pub try_dialect: Option<&'static str>,
}

impl Diagnostic {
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

    /// An error that no dialect has a name for.
    pub fn refusal(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, ..Self::warning(span, message) }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Marks a warning as one that changes what a run does, so that it is also shown before a run.
    pub fn with_fault(self, fault: Fault) -> Self {
        Self { fault: Some(fault), ..self }
    }

    pub fn in_line(self, line: u32) -> Self {
        Self { line: Some(line), ..self }
    }

    pub fn fix(self, title: impl Into<String>, span: Span, replacement: impl Into<String>) -> Self {
        Self { fix: Some(Fix { title: title.into(), span, replacement: replacement.into() }), ..self }
    }

    /// Offers to replace the text that the diagnostic marks.
    pub fn respell(self, spelling: &str) -> Self {
        let span = self.span;
        self.fix(format!("Change to {spelling}"), span, spelling)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// A user's text, made short and printable for a message.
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

/// Splits a message at the backticks that [`quote`] puts in it. Each part comes with whether it is code.
pub fn code_parts(mut message: &str) -> Vec<(&str, bool)> {
    let mut parts = Vec::new();
    while let Some((before, rest)) = message.split_once('`') {
        // The code may itself be a backtick.
        let mut ends = rest.match_indices('`').map(|(at, _)| at);
        let Some(end) = ends.find(|&at| at > 0 && !rest[at + 1..].starts_with('`')) else { break };
        parts.extend([(before, false), (&rest[..end], true)]);
        message = &rest[end + 1..];
    }
    parts.push((message, false));
    parts
}
