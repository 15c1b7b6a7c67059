//! What a dialect is: plain data that the parser and the compiler read.
//!
//! Invariant: no code outside `dialects/` asks for a dialect by name. A difference between two
//! dialects is a field here, or a different row in their keyword tables.

mod errors;
mod grammar;
mod pc;
mod screen;
mod statements;
mod values;

pub use crate::operator::Grouping;
pub use errors::ErrorName;
pub(crate) use errors::error;
pub use grammar::{Assignment, Jumps, Level, Lines, Unnumbered, Words};
pub use pc::{Generator, PcRules};
pub use screen::ScreenRules;
pub use statements::{Comma, Loops, NumberStyle, Print, Prompt, UsingStyle};
pub use values::{Arrays, Conditions, Fractions, Numbers, Strings, Unset};

use crate::{Diagnostic, Fault, Keyword, Role, Span, Verb, quote};

/// The whole description of one BASIC: its keywords, operators, wording and rules.
#[derive(Debug)]
pub struct Dialect {
    /// The name in flags, attributes and links.
    pub name: &'static str,
    /// The name that is shown to people.
    pub title: &'static str,
    /// The rules that belong to no keyword, as paragraphs of the reference page.
    pub overview: &'static [&'static str],
    /// Keyword tables. An earlier table hides a name in a later one, so a dialect can extend another.
    pub keywords: &'static [&'static [Keyword]],
    /// Operators, loosest first.
    pub precedence: &'static [Level],
    /// What the dialect calls each kind of error, in the order of its manual.
    pub errors: &'static [ErrorName],
    /// Words that other BASICs have and this one lacks, each with what to write instead.
    pub lacks: &'static [(&'static str, &'static str)],
    /// Statements, then functions, that are reported as unsupported besides the words of other BASICs. Each is a
    /// list of words with blanks between them.
    pub unsupported: (&'static str, &'static str),
    /// A statement or function of another BASIC is reported as unsupported. Otherwise it is read as a syntax error
    /// or as an array.
    pub refuses_foreign_words: bool,
    /// The rules for line numbers and for what a line holds.
    pub lines: Lines,
    /// The rules for keywords and names.
    pub words: Words,
    /// The rules for numeric literals and arithmetic.
    pub numbers: Numbers,
    /// The rules for string literals and string operators.
    pub strings: Strings,
    /// What a comparison gives, and what IF accepts.
    pub conditions: Conditions,
    /// Whether an assignment needs LET.
    pub assignment: Assignment,
    /// What reading a variable does before it has been set.
    pub unset: Unset,
    /// Ordinary variables that have a value when a run starts.
    pub presets: &'static [(&'static str, f64)],
    /// The rules for arrays, or `None` if the dialect has no arrays.
    pub arrays: Option<Arrays>,
    /// The rules for FOR and NEXT.
    pub loops: Loops,
    /// What may follow GOTO and GOSUB.
    pub jumps: Jumps,
    /// How many GOSUBs may be in progress at once.
    pub deepest_calls: usize,
    /// A value after ON that is below 0 or above this is an error. With `None`, ON ignores any value that picks no
    /// line.
    pub highest_selector: Option<usize>,
    /// The rules for PRINT.
    pub print: Print,
    /// The most characters that a line of input may have.
    pub longest_input: usize,
    /// READ takes the 32-bit number that a value starts with, even one in quotes. Otherwise the whole value must be
    /// a number, without quotes.
    pub reads_leading_number: bool,
    /// RESTORE may name any line number, and goes to the first DATA from there on.
    pub restores_anywhere: bool,
    /// RESTORE may name a line that holds no DATA, so long as the line exists.
    pub restores_to_any_line: bool,
    /// After CLEAR, READ starts again from the first DATA.
    pub clear_restores_data: bool,
    /// CLEAR forgets the functions that DEF has made, as well as the variables.
    pub clear_forgets_functions: bool,
    /// The screen is a grid of coloured text over pixels, and not a scrolling terminal.
    pub has_grid: bool,
    /// The program runs on an IBM PC, whose screen, keyboard and files are those that PRINT and INPUT use.
    pub runs_on_pc: bool,
    /// The rules in which the BASICs of the PC differ.
    pub pc: PcRules,
    /// The dialect has procedures, blocks and declared names, which are all resolved before the program runs.
    pub has_procedures: bool,
    /// STOP in a program that was run from a file enters the prompt. Otherwise it ends the run.
    pub lives_at_prompt: bool,
    /// The rules for the prompt's commands.
    pub prompt: Prompt,
    /// Programs go on to a device whose parser forgives nothing, so each forgiven form is a warning.
    pub targets_device: bool,
    /// Before each PRINT and each call of a procedure, the engine tells its host which line that is in.
    pub reports_lines: bool,
}

/// Drops the overview from the small WebAssembly module, which has no Help to show it in.
pub(crate) const fn paragraphs(text: &'static [&'static str]) -> &'static [&'static str] {
    if cfg!(goto10_small) { &[] } else { text }
}

fn is_short(name: &str) -> bool {
    name.trim_end_matches('$').len() <= 2
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// Whether this build has the dialects of the PC. The small WebAssembly module does not, and each test of this
/// lets the code for them be left out.
pub const HAS_PC: bool = !cfg!(goto10_small);

impl Dialect {
    /// The rule [`runs_on_pc`](Self::runs_on_pc), in a build that [has](HAS_PC) the PC.
    #[inline(always)]
    pub fn is_pc(&self) -> bool {
        HAS_PC && self.runs_on_pc
    }

    /// The rule [`Numbers::are_typed`], in a build that [has](HAS_PC) the PC.
    #[inline(always)]
    pub fn is_typed(&self) -> bool {
        HAS_PC && self.numbers.are_typed
    }

    /// The rule [`Lines::are_read_as_they_run`], in a build that [has](HAS_PC) the PC.
    #[inline(always)]
    pub fn reads_as_it_runs(&self) -> bool {
        HAS_PC && self.lines.are_read_as_they_run
    }

    /// The rule [`has_procedures`](Self::has_procedures), in a build that [has](HAS_PC) the PC.
    #[inline(always)]
    pub fn is_structured(&self) -> bool {
        HAS_PC && self.has_procedures
    }

    /// Whether a line is known by its row of the text, and not by a number that is written before it.
    #[inline(always)]
    pub fn counts_rows(&self) -> bool {
        HAS_PC && self.lines.unnumbered == Unnumbered::IsALine
    }

    /// The rule [`PcRules::has_longs`], in a build that [has](HAS_PC) the PC.
    #[inline(always)]
    pub fn has_longs(&self) -> bool {
        HAS_PC && self.pc.has_longs
    }

    /// The number that a line's digits spell. The error says why no line can have that number.
    pub fn line_number(&self, digits: &str) -> Result<u32, String> {
        let highest = self.lines.highest;
        let too_high = || format!("{} is above the highest line number, {highest}", quote(digits));
        digits.parse().ok().filter(|&number| number <= highest).ok_or_else(too_high)
    }

    /// Whether a variable is 0 or "" before it is set.
    pub fn starts_empty(&self, name: &str) -> bool {
        self.unset == Unset::Zero || (self.unset == Unset::ErrorIfLong && is_short(name))
    }

    /// The highest subscript that an array gets when it is used without DIM, or `None` if such a use is an error.
    pub fn implicit_bound(&self, name: &str, dimensions: usize) -> Option<u32> {
        let arrays = self.arrays?;
        let is_refused = (arrays.implicit_needs_short_name && !is_short(name))
            || (arrays.implicit_needs_one_subscript && dimensions != 1);
        arrays.implicit.filter(|_| !is_refused)
    }

    /// The value that a variable has when a run starts, if it is one of the `presets`.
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

    /// A keyword's example as this dialect would have it. A structured dialect inherits numbered examples, whose
    /// numbers are dropped unless they may be jumped to.
    pub fn example_of(&self, keyword: &Keyword) -> String {
        let example = keyword.example;
        let may_jump = || example.contains("GOTO") || example.contains("GOSUB");
        if !self.is_structured() || !example.starts_with("10 ") || may_jump() {
            return example.to_owned();
        }
        let unnumbered = |row: &'static str| row.split_once(' ').map_or(row, |(_, rest)| rest);
        example.split('\n').map(unnumbered).collect::<Vec<_>>().join("\n")
    }

    /// Whether some keyword has this role.
    pub fn has(&self, role: Role) -> bool {
        self.rows().any(|keyword| keyword.role == role)
    }

    /// Whether the dialect has a statement with this grammar.
    pub fn has_verb(&self, verb: Verb) -> bool {
        self.has(Role::Statement(verb))
    }

    /// Whether the dialect has statements that write files. No rule depends on this; see [`Prompt`].
    pub fn has_files(&self) -> bool {
        self.has_verb(Verb::PrintToFile)
    }

    /// What the dialect calls a kind of error, or "Error" if its table has no row for it.
    pub fn error_name(&self, fault: Fault) -> &'static str {
        errors::name_among(self.errors, fault)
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

impl Diagnostic {
    /// An error whose message is the dialect's name for the fault, a colon and the cause.
    pub fn error(dialect: &Dialect, fault: Fault, span: Span, cause: impl AsRef<str>) -> Self {
        Self::named(dialect.errors, fault, span, cause.as_ref())
    }
}
