//! What a dialect is: plain data that the parser and the compiler read.
//!
//! Invariant: no code outside `dialects/` asks for a dialect by name. A difference between two
//! dialects is a field here, or a different row in their keyword tables.

use crate::tree::{BinaryOp, UnaryOp};
use crate::{Fault, Keyword, Role, Verb, quote};

#[derive(Debug)]
pub struct Dialect {
    /// The name in flags, attributes and links.
    pub name: &'static str,
    pub title: &'static str,
    /// The rules that belong to no keyword, as paragraphs of the reference page.
    pub overview: &'static [&'static str],
    /// Keyword tables. An earlier table hides a name in a later one, so a dialect can extend another.
    pub keywords: &'static [&'static [Keyword]],
    /// Operators, loosest first.
    pub precedence: &'static [Level],
    pub errors: &'static [ErrorName],
    /// Words that other BASICs have and this one lacks, each with what to write instead.
    pub lacks: &'static [(&'static str, &'static str)],
    /// Statements, and functions, that are named in an error and never run, besides those of other BASICs.
    pub unsupported: (&'static str, &'static str),
    /// A statement or function of another BASIC is an error of its own kind, and not a syntax error or an array.
    pub refuses_foreign_words: bool,
    pub lines: Lines,
    pub words: Words,
    pub numbers: Numbers,
    pub strings: Strings,
    pub conditions: Conditions,
    pub assignment: Assignment,
    pub unset: Unset,
    /// Ordinary variables that have a value when a run starts.
    pub presets: &'static [(&'static str, f64)],
    pub arrays: Option<Arrays>,
    pub loops: Loops,
    pub jumps: Jumps,
    /// GOSUBs that may be in progress.
    pub deepest_calls: usize,
    pub print: Print,
    /// Characters in a line of input.
    pub longest_input: usize,
    /// RESTORE may name any line number, and goes to the first DATA from there on.
    pub restores_anywhere: bool,
    /// After CLEAR, READ starts again from the first DATA.
    pub clear_restores_data: bool,
    /// The screen is a grid of coloured text over pixels, and not a scrolling terminal.
    pub has_grid: bool,
    /// The prompt is part of the language: STOP in a file enters it, LOAD adds to the program, and
    /// variables last until CLEAR.
    pub lives_at_prompt: bool,
    /// Programs go on to a device whose parser forgives nothing, so each forgiven form is a warning.
    pub targets_device: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Lines {
    pub highest: u32,
    /// Numbers must rise. Otherwise lines are sorted, and a repeated number replaces the earlier line.
    pub must_rise: bool,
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
    /// Characters in a name, counting `$` and an array's bracket.
    pub longest_name: usize,
    /// Other spellings of keywords and symbols. A space stands for any number of blanks, or none.
    pub aliases: &'static [(&'static str, &'static str)],
}

#[derive(Clone, Copy, Debug)]
pub struct Numbers {
    /// Every result is rounded to a 32-bit float, and dividing by zero is reported but not fatal.
    pub are_single: bool,
    pub may_start_with_point: bool,
    pub may_have_exponent: bool,
    /// What becomes of a fraction in a subscript, a size or a calculated line number.
    pub fractions: Fractions,
    /// A minus before a literal is part of it, and so comes before `^`.
    pub may_include_minus: bool,
    /// `/` and MOD give infinity or NaN for it, in silence.
    pub may_divide_by_zero: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fractions {
    Refused,
    Rounded,
    Dropped,
}

#[derive(Clone, Copy, Debug)]
pub struct Strings {
    /// They can be stored, joined and compared, and not only printed.
    pub are_values: bool,
    /// `""` inside a literal is a quote mark, and literals side by side are joined.
    pub double_their_quotes: bool,
    /// The end of the row closes a literal.
    pub may_be_left_open: bool,
    /// A comparison of strings binds as tightly as a single operand.
    pub compare_first: bool,
    /// `+` turns a number beside a string into text.
    pub join_numbers: bool,
    /// A string times a number is that many copies of it.
    pub repeat_by_product: bool,
    pub longest: usize,
}

/// Whether an assignment needs LET.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assignment {
    LetRequired,
    LetExpected,
    LetOptional,
}

/// What reading a variable gives before it has been set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unset {
    Zero,
    Error,
    /// An error, except in the statement that first sets it, where it is 0 or "".
    ErrorUntilTarget,
    /// An error, unless the name has at most two characters. Only such a name is an array without DIM.
    ErrorIfLong,
}

/// What follows GOTO and GOSUB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jumps {
    Literal,
    Calculated,
}

#[derive(Clone, Copy, Debug)]
pub struct Print {
    pub comma: Comma,
    /// Items may be parted by `;`, by `,` or by nothing. Otherwise `,` parts them and `;` may end them.
    pub is_free_form: bool,
    /// Every item is worked out before any is printed.
    pub is_all_or_nothing: bool,
    pub numbers: NumberStyle,
    /// A carriage return is printed as a newline.
    pub return_is_newline: bool,
}

/// What a comma in PRINT prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comma {
    Nothing,
    Space,
    /// Blanks up to the next multiple of this many columns. A tab character does the same.
    Zone(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberStyle {
    /// As C's `%g`.
    General,
    /// Seven digits after a blank or a minus. PRINT adds a blank after them.
    Padded,
    /// A whole number in full, and any other to six decimals. PRINT USING has the same habits.
    Decimal,
}

/// One rank of the precedence table.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    Infix(Grouping, &'static [(&'static str, BinaryOp)]),
    Prefix(&'static [(&'static str, UnaryOp)]),
    Postfix(&'static [(&'static str, UnaryOp)]),
}

/// Which end of `a op b op c` is worked out first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
    /// It is an error.
    Neither,
}

/// What may stand after IF and beside AND and OR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conditions {
    Comparisons,
    /// A number other than 0 is also true.
    ComparisonsOrNumbers,
    /// A comparison is a number like any other: -1 if it holds, and 0 if not.
    Numbers,
    /// The same, and IF rounds what it tests.
    RoundedNumbers,
    /// A comparison is 1 or 0.
    OneOrZero,
}

impl Conditions {
    pub fn are_numbers(self) -> bool {
        matches!(self, Self::Numbers | Self::RoundedNumbers | Self::OneOrZero)
    }

    /// What a comparison gives when it holds.
    pub fn truth(self) -> f64 {
        if matches!(self, Self::Numbers | Self::RoundedNumbers) { -1.0 } else { 1.0 }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Arrays {
    /// The lowest subscript, and the highest that DIM may ask for.
    pub base: u32,
    pub highest: f64,
    pub most_dimensions: usize,
    /// The highest subscript of an array that is used without DIM. If there is one, an array is made
    /// only once. If not, DIM is needed, and may resize an array and list its values.
    pub implicit: Option<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Loops {
    /// How many may be open at once.
    pub deepest: usize,
    /// NEXT must name the innermost loop, and a loop that is left by a jump stays open. Otherwise NEXT
    /// closes the loops inside its own, and FOR replaces an open loop with the same counter.
    pub nest_strictly: bool,
    /// The counter is set before the limit and step are worked out.
    pub set_counter_first: bool,
    /// A loop whose start is already past its limit is skipped, and does not run once.
    pub may_be_skipped: bool,
    pub may_have_step_zero: bool,
    /// NEXT may name no counter, or several.
    pub next_takes_list: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct ErrorName {
    pub fault: Fault,
    pub name: &'static str,
    /// Empty if an earlier row has the same name, and covers this too.
    pub meaning: &'static str,
}

pub(crate) const fn error(fault: Fault, name: &'static str, meaning: &'static str) -> ErrorName {
    ErrorName { fault, name, meaning: if cfg!(goto10_small) { "" } else { meaning } }
}

/// Only Help shows them, which the small WebAssembly module lacks.
pub(crate) const fn paragraphs(text: &'static [&'static str]) -> &'static [&'static str] {
    if cfg!(goto10_small) { &[] } else { text }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Dialect {
    /// The number that a line's digits spell, or why it cannot have it.
    pub fn line_number(&self, digits: &str) -> Result<u32, String> {
        let highest = self.lines.highest;
        let too_high = || format!("{} is above the highest line number, {highest}", quote(digits));
        digits.parse().ok().filter(|&number| number <= highest).ok_or_else(too_high)
    }

    /// Whether a variable is 0 or "" before it is set.
    pub fn starts_empty(&self, name: &str) -> bool {
        self.unset == Unset::Zero
            || (self.unset == Unset::ErrorIfLong && name.trim_end_matches('$').len() <= 2)
    }

    /// The highest subscript of an array that is used without DIM, if that makes it.
    pub fn implicit_bound(&self, name: &str, dimensions: usize) -> Option<u32> {
        let is_allowed = self.unset != Unset::ErrorIfLong || (dimensions == 1 && self.starts_empty(name));
        self.arrays?.implicit.filter(|_| is_allowed)
    }

    pub fn preset(&self, name: &str) -> Option<f64> {
        self.presets.iter().find(|(preset, _)| *preset == name).map(|&(_, value)| value)
    }

    /// The lowest subscript of an array.
    pub fn array_base(&self) -> u32 {
        self.arrays.map_or(0, |arrays| arrays.base)
    }

    /// The keyword spelt exactly like this.
    pub fn keyword(&self, word: &str) -> Option<&'static Keyword> {
        self.rows().find(|keyword| keyword.name == word)
    }

    /// The keyword that is this word in capitals.
    pub fn keyword_in_any_case(&self, word: &str) -> Option<&'static Keyword> {
        let capitals = || word.bytes().map(|byte| byte.to_ascii_uppercase());
        self.rows().find(|keyword| keyword.name.len() == word.len() && keyword.name.bytes().eq(capitals()))
    }

    /// Every keyword that is not hidden by another, in alphabetical order.
    pub fn vocabulary(&self) -> Vec<&'static Keyword> {
        let mut keywords: Vec<_> = self.rows().collect();
        keywords.sort_by_key(|keyword| (keyword.name.to_ascii_uppercase(), keyword.name));
        keywords.dedup_by_key(|keyword| keyword.name);
        keywords
    }

    /// Whether some keyword plays this part.
    pub fn has(&self, role: Role) -> bool {
        self.rows().any(|keyword| keyword.role == role)
    }

    pub fn has_verb(&self, verb: Verb) -> bool {
        self.has(Role::Statement(verb))
    }

    /// Its programs can open files, and its prompt is made for moving among them.
    pub fn has_files(&self) -> bool {
        self.has_verb(Verb::PrintToFile)
    }

    pub fn error_name(&self, fault: Fault) -> &'static str {
        self.errors.iter().find(|error| error.fault == fault).map_or("Error", |error| error.name)
    }

    /// What to write in place of a word from another BASIC.
    pub fn advice_on(&self, word: &str) -> Option<&'static str> {
        let listed = |words: &str| words.split(' ').any(|lacked| lacked.eq_ignore_ascii_case(word));
        self.lacks.iter().find(|(words, _)| listed(words)).map(|&(_, advice)| advice)
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &'static Keyword> {
        self.keywords.iter().copied().flatten()
    }
}
