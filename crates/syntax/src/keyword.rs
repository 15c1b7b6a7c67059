//! One row of a dialect's keyword table.
//!
//! Invariant: the row is the only statement of a keyword's spelling, signature and documentation.
//! The parser, highlighting, hover, the reference pages and a test of each example all read it.

use crate::builtin::{Builtin, Math};
use crate::types::Type;

/// A statement's grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Break,
    /// A built-in whose values follow it without brackets, as its usages show.
    Call(Builtin),
    Clear,
    ClearScreen,
    Data,
    Define(DefineForm),
    Dim,
    Do,
    End,
    For,
    Gosub,
    Goto,
    If(IfForm),
    Input(InputForm),
    InputFromFile(InputForm),
    Let,
    Loop,
    Next,
    On,
    Print,
    PrintToFile,
    Randomize,
    Read,
    Redim,
    Remark,
    Restore,
    Return,
    Run,
    Sound,
    Stop,
    Swap,
    Wend,
    While,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefineForm {
    /// FN is part of the function's name, it has parameters, and its DEF may be run again.
    Prefixed,
    /// The name is called without FN, and may be defined only once in a run.
    Plain,
    /// FN is part of the name, it has one parameter, and any DEF may replace it.
    Replaceable,
}

/// What may follow THEN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IfForm {
    Jump,
    Statement,
    /// A line number or statements, and then perhaps ELSE.
    Branches,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputForm {
    /// One variable and no prompt. Input is a stream, so a number leaves the rest of its line unread.
    Stream,
    /// One line with a field for each variable, asked for again until it fits.
    Fields,
    /// One line of numbers, where a missing one is 0.
    Numbers,
    /// A whole line, into a string.
    Line,
    /// Values parted by commas, or after a number by blanks, from as many lines as it takes.
    Words,
    /// One key for each variable, without Return.
    Key,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Statement(Verb),
    /// A word inside a statement, such as THEN.
    Clause,
    /// Its rank is in the dialect's precedence table.
    Operator,
    Constant(f64),
    Function(Builtin),
    /// A function that moves the cursor, and so may stand only in PRINT.
    Spacing(Builtin),
    /// A statement written like a call.
    Procedure(Builtin),
}

/// How far the manual vouches for a keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Documented,
    /// The manual leaves this open, and the choice made here is not confirmed on hardware.
    Assumed(&'static str),
    /// It runs, with a warning that offers this spelling.
    Prefer(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Keyword {
    pub name: &'static str,
    pub role: Role,
    /// How it is written. For a call this is also the signature: a name that ends in `$` is a string.
    pub usage: &'static str,
    /// Other signatures, each with what it does.
    pub overloads: &'static [(&'static str, Builtin)],
    pub summary: &'static str,
    pub standing: Standing,
    /// A whole program, what is typed to it, and what it prints. The small WebAssembly module has none.
    pub example: &'static str,
    pub example_input: &'static str,
    pub example_output: &'static str,
}

impl Keyword {
    pub(crate) const fn new(name: &'static str, role: Role, usage: &'static str) -> Self {
        let standing = Standing::Documented;
        Self {
            name,
            role,
            usage,
            overloads: &[],
            summary: "",
            standing,
            example: "",
            example_input: "",
            example_output: "",
        }
    }

    pub(crate) const fn statement(verb: Verb, usage: &'static str) -> Self {
        Self::new(first_word(usage), Role::Statement(verb), usage)
    }

    pub(crate) const fn call(builtin: Builtin, usage: &'static str) -> Self {
        Self::statement(Verb::Call(builtin), usage)
    }

    pub(crate) const fn function(builtin: Builtin, usage: &'static str) -> Self {
        Self::new(first_word(usage), Role::Function(builtin), usage)
    }

    pub(crate) const fn math(function: Math, usage: &'static str) -> Self {
        Self::function(Builtin::Math(function), usage)
    }

    pub(crate) const fn procedure(builtin: Builtin, usage: &'static str) -> Self {
        Self::new(first_word(usage), Role::Procedure(builtin), usage)
    }

    pub(crate) const fn constant(name: &'static str, value: f64) -> Self {
        Self::new(name, Role::Constant(value), name)
    }

    pub(crate) const fn or(self, overloads: &'static [(&'static str, Builtin)]) -> Self {
        Self { overloads, ..self }
    }

    pub(crate) const fn about(self, summary: &'static str) -> Self {
        Self { summary, ..self }
    }

    pub(crate) const fn example(self, example: &'static str, example_output: &'static str) -> Self {
        if cfg!(goto10_small) { self } else { Self { example, example_output, ..self } }
    }

    pub(crate) const fn typing(self, example_input: &'static str) -> Self {
        Self { example_input, ..self }
    }

    pub(crate) const fn assuming(self, assumption: &'static str) -> Self {
        Self { standing: Standing::Assumed(assumption), ..self }
    }

    pub(crate) const fn prefer(self, spelling: &'static str) -> Self {
        Self { standing: Standing::Prefer(spelling), ..self }
    }

    /// Every way to write it.
    pub fn usages(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.usage).chain(self.overloads.iter().map(|&(usage, _)| usage))
    }

    pub(crate) fn how_to_write(&self) -> String {
        format!("Write {}.", self.usages().collect::<Vec<_>>().join(" or "))
    }

    pub fn starts_statement(&self) -> bool {
        matches!(self.role, Role::Statement(_) | Role::Procedure(_))
    }
}

/// The type of each parameter in a signature.
pub(crate) fn parameters(usage: &str) -> impl Iterator<Item = Type> {
    let list = usage.split_once('(').map_or("", |(_, list)| list.trim_end_matches(')'));
    list.split(", ").filter(|name| !name.is_empty()).map(Type::of_name)
}

const fn first_word(usage: &'static str) -> &'static str {
    let mut end = 0;
    while end < usage.len() && !matches!(usage.as_bytes()[end], b' ' | b'(') {
        end += 1;
    }
    usage.split_at(end).0
}
