//! A dialect's rules for how a program is written: its lines, words and operators.
//!
//! Invariant: a field decides the one rule that it is named for, and nothing else is inferred from it.

use crate::operator::{BinaryOp, Grouping, UnaryOp};

/// The rules for line numbers and for what a line holds.
#[derive(Clone, Copy, Debug)]
pub struct Lines {
    /// The highest number that a line may have.
    pub highest: u32,
    /// Line numbers must rise. Otherwise lines are sorted, and a repeated number replaces the earlier line.
    pub must_rise: bool,
    /// A line may have a number and no statement.
    pub may_be_empty: bool,
    /// What a row of the source does if it has no line number.
    pub unnumbered: Unnumbered,
    /// `:` separates statements.
    pub has_colon: bool,
    /// The original reads a line only as it runs it. So what stands before a mistake takes effect, and text that is
    /// never reached, such as that after a GOTO or a stray ELSE, is no mistake.
    pub are_read_as_they_run: bool,
}

/// What a row without a line number does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unnumbered {
    /// The row is more of the line above it.
    Continues,
    /// The row runs as the program is loaded, as if it had been typed at the prompt.
    RunsOnLoading,
    /// The row keeps the program from starting.
    IsAnError,
    /// The row is a line like any other. Lines run as they are written and are known by their rows, so a number is
    /// only a label.
    IsALine,
}

/// The rules for keywords and names.
#[derive(Clone, Copy, Debug)]
pub struct Words {
    /// Names that differ in letter case are different, and keywords are written in capitals.
    pub case_matters: bool,
    /// A line that fails is read again with keywords found inside other words.
    pub may_run_together: bool,
    /// The words of statements cannot be variables.
    pub are_reserved: bool,
    /// Statements whose words are keywords only where they start one, and are names anywhere else.
    pub unreserved: &'static [&'static str],
    /// The characters that a name may hold besides letters and digits.
    pub name_marks: &'static str,
    /// The characters that may end a name, such as `$`.
    pub suffixes: &'static str,
    /// A keyword with `$` after it, such as `LINE$`, is a name.
    pub dollar_makes_name: bool,
    /// The most characters that a name may have, counting `$`.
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
    /// An assignment without LET is a syntax error.
    LetRequired,
    /// The manual asks for LET, but an assignment without it still runs.
    LetExpected,
    /// LET may be left out.
    LetOptional,
}

/// What follows GOTO and GOSUB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jumps {
    /// Only a line number that is written in digits.
    Literal,
    /// Any numeric expression.
    Calculated,
}

/// One rank of the precedence table.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    /// Operators that stand between two operands, each with its spelling.
    Infix(Grouping, &'static [(&'static str, BinaryOp)]),
    /// Operators that stand before their operand, each with its spelling.
    Prefix(&'static [(&'static str, UnaryOp)]),
    /// Operators that stand after their operand, each with its spelling.
    Postfix(&'static [(&'static str, UnaryOp)]),
}
