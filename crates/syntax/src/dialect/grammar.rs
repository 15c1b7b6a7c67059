//! A dialect's rules for how a program is written: its lines, words and operators.
//!
//! Invariant: a field decides the one rule that it is named for, and nothing else is inferred from it.

use crate::operator::{BinaryOp, Grouping, UnaryOp};

#[derive(Clone, Copy, Debug)]
pub struct Lines {
    pub highest: u32,
    /// Numbers must rise. Otherwise lines are sorted, and a repeated number replaces the earlier line.
    pub must_rise: bool,
    /// A line may have a number and no statement.
    pub may_be_empty: bool,
    pub unnumbered: Unnumbered,
    /// `:` separates statements.
    pub has_colon: bool,
}

/// What a row without a line number does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unnumbered {
    Continues,
    RunsOnLoading,
    IsAnError,
}

#[derive(Clone, Copy, Debug)]
pub struct Words {
    pub case_matters: bool,
    /// A line that fails is read again with keywords found inside other words.
    pub may_run_together: bool,
    /// The words of statements cannot be variables.
    pub are_reserved: bool,
    /// Statements whose words are keywords only where they start one, and are names anywhere else.
    pub unreserved: &'static [&'static str],
    /// What a name may hold besides letters and digits, and what it may end in.
    pub name_marks: &'static str,
    pub suffixes: &'static str,
    /// A keyword with `$` after it, such as `LINE$`, is a name.
    pub dollar_makes_name: bool,
    /// Characters in a name, counting `$`.
    pub longest_name: usize,
    /// An array's opening bracket is part of its name, so it must touch the name and counts towards its length.
    pub bracket_ends_name: bool,
    /// A constant such as PI may be followed by `()`.
    pub constants_take_brackets: bool,
    /// Other spellings of keywords and symbols. A space stands for any number of blanks, or none.
    pub aliases: &'static [(&'static str, &'static str)],
}

/// Whether an assignment needs LET.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assignment {
    LetRequired,
    LetExpected,
    LetOptional,
}

/// What follows GOTO and GOSUB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jumps {
    Literal,
    Calculated,
}

/// One rank of the precedence table.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    Infix(Grouping, &'static [(&'static str, BinaryOp)]),
    Prefix(&'static [(&'static str, UnaryOp)]),
    Postfix(&'static [(&'static str, UnaryOp)]),
}
