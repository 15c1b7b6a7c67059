//! One row of a dialect's keyword table.
//!
//! Invariant: the row is the only statement of a keyword's spelling, signature and documentation.
//! The parser, highlighting, hover, the reference pages and a test of each example all read it.

use crate::builtin::{Builtin, Math, PcFunction, PcStatement};
use crate::outline::BlockKind;
use crate::types::{NameType, Type};

/// A statement's grammar, whatever keyword a dialect spells it with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    /// Stops the run, and prints where.
    Break,
    /// A built-in whose values follow it without brackets, as its usages show.
    Call(Builtin),
    /// Forgets the variables. A number may follow, and is ignored.
    Clear,
    /// Clears the screen. A number may follow, and is ignored.
    ClearScreen,
    /// Lists values for READ.
    Data,
    /// Defines a function whose body is one expression.
    Define(DefineForm),
    /// Makes arrays.
    Dim,
    /// Opens a loop that LOOP closes.
    Do,
    /// Ends the run.
    End,
    /// Opens a counting loop: `counter = start TO limit [STEP step]`.
    For,
    /// Calls the subroutine at a line.
    Gosub,
    /// Jumps to a line.
    Goto,
    /// Tests a condition, and has THEN after it.
    If(IfForm),
    /// Reads variables from the keyboard.
    Input(InputForm),
    /// Reads variables from the open file whose number comes first.
    InputFromFile(InputForm),
    /// Assigns a value to a variable or an element.
    Let,
    /// Closes a DO loop, with WHILE or UNTIL and a condition.
    Loop,
    /// Steps a FOR loop.
    Next,
    /// Jumps to, or calls, the line that a number picks from a list.
    On,
    /// Prints a list of items.
    Print,
    /// Prints to the open file whose number comes first.
    PrintToFile,
    /// Seeds the random sequence. The seed may be left out.
    Randomize,
    /// Sets variables from the next values of DATA.
    Read,
    /// Makes arrays, and first drops any of the same names.
    Redim,
    /// Makes the rest of the line a comment.
    Remark,
    /// Makes READ start again, at the first DATA or at a line.
    Restore,
    /// Ends a subroutine.
    Return,
    /// Starts the program again with fresh variables, at its first line or at another.
    Run,
    /// Plays a tone, some of whose arguments may be whole arrays.
    Sound,
    /// Stops the run so that CONTINUE can resume it.
    Stop,
    /// Exchanges the values of two variables or elements.
    Swap,
    /// Closes a WHILE loop.
    Wend,
    /// Opens a loop that runs while a condition holds.
    While,
    /// A statement of the PC, whose usage is its grammar.
    ///
    /// In the usage, capitals and marks stand for themselves, `[ ]` is optional, `[ ]...` repeats and `{A|B}` is a
    /// choice. A small word is a number, or with `$` a string. `line`, `first` and `last` are line numbers,
    /// `variable$` and `element` are places, `array` is a whole array, `image` is an array or the element at
    /// which to start in it, `variable` is a variable or an array with `()`, and `letters` is a list such as
    /// `A-H, X`. `target` is a place of any type, or a whole record.
    Pattern(PcStatement),
    /// Prints a list of items on the printer.
    PrintToPrinter,
    /// A statement of the original that cannot work here, and fails by name when it is reached.
    Refused,
    /// Prints values so that INPUT can read them back.
    Write,
    /// A statement that only a dialect with procedures has.
    Structured(StructuredVerb),
}

/// The grammar of a statement that only a dialect with procedures has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StructuredVerb {
    /// Calls a SUB, with its arguments in brackets.
    Call,
    /// Starts a branch of a SELECT CASE.
    Case,
    /// Names the variables that CHAIN passes on, and may share them with every procedure.
    Common,
    /// Gives names to constant values.
    Const,
    /// Repeats a procedure's first line, which changes nothing.
    Declare,
    /// Gives a type to the names that start with some letters, in the text after it.
    DeclareType(NameType),
    /// Declares variables and arrays.
    Dim,
    /// Starts a further branch of a block IF, with a condition.
    ElseIf,
    /// Closes a block.
    End(BlockKind),
    /// Clears or drops arrays.
    Erase,
    /// Leaves a block.
    Exit(BlockKind),
    /// Closes a DO loop.
    Loop,
    /// Opens a block that is a DO loop, a SELECT CASE, a TYPE or a procedure.
    Open(BlockKind),
    /// Sets the lowest subscript of the arrays that state none.
    OptionBase,
    /// Makes arrays afresh.
    Redim,
    /// Lets a procedure use some variables of the main program.
    Shared,
    /// Declares locals that keep their values between calls.
    Static,
}

/// How DEF names a function, and whether the function can be defined again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefineForm {
    /// FN is part of the function's name, it has parameters, and its DEF may be run again.
    Prefixed,
    /// The name is called without FN, and may be defined only once in a run.
    Plain,
    /// FN is part of the name, it has one parameter, and any DEF may replace it.
    Replaceable,
    /// FN is part of the name, it has any number of parameters or none, and any DEF may replace it.
    Free,
}

/// What may follow THEN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IfForm {
    /// Only a line number, which may be calculated.
    Jump,
    /// Only a statement, with no ELSE.
    Statement,
    /// A line number or statements, and then perhaps ELSE.
    Branches,
}

/// How an INPUT statement prompts, and how it splits what is typed among its variables.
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

/// The part that a keyword plays in the grammar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// The first word of a statement.
    Statement(Verb),
    /// A word inside a statement, such as THEN.
    Clause,
    /// An operator that is spelt as a word. Its rank is in the dialect's precedence table.
    Operator,
    /// A name for a fixed number, such as PI.
    Constant(f64),
    /// A function that gives a value in an expression.
    Function(Builtin),
    /// A function that moves the cursor, and so may stand only in PRINT.
    Spacing(Builtin),
    /// A statement written like a call.
    Procedure(Builtin),
}

/// How far the manual vouches for a keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// The manual describes the keyword as it works here.
    Documented,
    /// The manual leaves this open, and the choice made here is not confirmed on hardware.
    Assumed(&'static str),
    /// The keyword runs, with a warning that offers this other spelling.
    Prefer(&'static str),
}

/// One row of a dialect's keyword table: a word, what it does, and its entry in the reference.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Keyword {
    /// The word as the manual spells it.
    pub name: &'static str,
    /// What the parser makes of the word.
    pub role: Role,
    /// How the keyword is written. For a call this is also the signature: a name that ends in `$` is a string.
    pub usage: &'static str,
    /// Other signatures, each with what it does.
    pub overloads: &'static [(&'static str, Builtin)],
    /// What the keyword does, in a sentence or two for Help and hover.
    pub summary: &'static str,
    /// How far the manual vouches for the keyword.
    pub standing: Standing,
    /// A whole program that uses the keyword. It is empty in the small WebAssembly module.
    pub example: &'static str,
    /// What is typed to the example.
    pub example_input: &'static str,
    /// What the example prints, which a test checks.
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

    pub(crate) const fn pattern(statement: PcStatement, usage: &'static str) -> Self {
        Self::statement(Verb::Pattern(statement), usage)
    }

    pub(crate) const fn structured(verb: StructuredVerb, usage: &'static str) -> Self {
        Self::statement(Verb::Structured(verb), usage)
    }

    pub(crate) const fn pc(function: PcFunction, usage: &'static str) -> Self {
        Self::function(Builtin::PcFunction(function), usage)
    }

    /// Gives the keyword a name of several words.
    pub(crate) const fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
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

    /// The main usage, and then that of each overload.
    pub fn usages(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.usage).chain(self.overloads.iter().map(|&(usage, _)| usage))
    }

    pub(crate) fn how_to_write(&self) -> String {
        format!("Write {}.", self.usages().collect::<Vec<_>>().join(" or "))
    }

    /// Whether a statement can begin with this keyword.
    pub fn starts_statement(&self) -> bool {
        matches!(self.role, Role::Statement(_) | Role::Procedure(_))
    }

    /// What the keyword does in an expression. On a PC, a word such as SCREEN is a function as well as a statement.
    pub(crate) fn as_function(&self) -> Option<Builtin> {
        match self.role {
            Role::Function(builtin) => Some(builtin),
            _ => self.overloads.iter().map(|it| it.1).find(|it| matches!(it, Builtin::PcFunction(_))),
        }
    }

    /// The usages that are written as calls, each with what it does. The main one does `builtin`.
    pub(crate) fn signatures(
        &self,
        builtin: Builtin,
    ) -> impl Iterator<Item = (&'static str, Builtin)> + Clone {
        let main = Some((self.usage, builtin)).filter(|_| !matches!(self.role, Role::Statement(_)));
        let others = self.overloads.iter().copied();
        main.into_iter().chain(others.filter(|(_, it)| !matches!(it, Builtin::PcStatement(_))))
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
