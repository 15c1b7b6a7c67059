//! A compiled program.
//!
//! Invariant: it holds all that a run needs, and a run never changes it, so many runs can share one.

use super::op::Op;
use super::pc::Address;
use super::rules::{Advice, Rules};
use super::structure::Structure;
use super::tables::{
    Datum, Definition, Guard, LineEntry, LoopHead, Question, StatementEntry, UserCall, VariableSlot,
};
use super::{ArrayId, List, Pc, Reg};
use goto10_syntax::builtin::{Event, GameFunction, PcFunction, PcStatement};
use goto10_syntax::tree::{Declarations, Type};
use goto10_syntax::{Builtin, Diagnostic, Dialect, InputForm, Span};

/// A program's code, with the tables that its operations refer to.
#[derive(Debug)]
pub struct Program {
    /// The dialect that the program was compiled in, for compiling more against it. A run never reads this.
    pub dialect: &'static Dialect,
    /// The dialect's rules for the run.
    pub rules: Rules,
    /// The dialect's hints for errors that concern a name.
    pub advice: Advice,
    /// The operations. A run starts at the first.
    pub code: Vec<Op>,
    /// For each operation, the source that an error in it marks.
    pub spans: Vec<Span>,
    /// The checks on variables, in order of `pc`.
    pub guards: Vec<Guard>,
    /// What the number registers hold at the start: the constants, and 0 in all the others.
    pub numbers: Vec<f64>,
    /// What the string registers hold at the start: the constants, and "" in all the others.
    pub texts: Vec<String>,
    /// Every plain variable that the program names.
    pub variables: Vec<VariableSlot>,
    /// The variables that have a value when a run starts, each as its position in `variables` and that value.
    pub presets: Vec<(u32, f64)>,
    /// The name of each array.
    pub arrays: Vec<String>,
    /// For each array, the highest subscript that it gets if it is used without DIM, where that is allowed.
    pub implicit_bounds: Vec<Option<u32>>,
    /// The lists of registers, one after another. Each is its length, and then its members.
    pub lists: Vec<Reg>,
    /// The operands of each FOR.
    pub loops: Vec<LoopHead>,
    /// The name of each function that DEF makes.
    pub functions: Vec<String>,
    /// The parameters and body of each DEF.
    pub definitions: Vec<Definition>,
    /// The arguments of each call of such a function.
    pub user_calls: Vec<UserCall>,
    /// What each INPUT or GET asks for, except one that reads a stream.
    pub questions: Vec<Question>,
    /// Every value of DATA, in line order.
    pub data: Vec<Datum>,
    /// The errors of the statements and operands that could not be parsed.
    pub errors: Vec<Diagnostic>,
    /// Every line, in order of number.
    pub lines: Vec<LineEntry>,
    /// Each statement that does something, in order of `start`.
    pub statements: Vec<StatementEntry>,
    /// The variables and arrays that COMMON names.
    pub common: Vec<Address>,
    /// The procedures and the other tables of a structured program.
    pub structure: Structure,
    /// The declarations that a [`Shell`](crate::Shell) compiled the program for. With `None`, the text has settled
    /// them for the whole run.
    pub declarations: Option<Declarations>,
    /// The text that LIST and SAVE give. Only a `Shell` supplies it, for a dialect that has those statements.
    pub source: String,
    /// How much of `source` is the program's own, before any lines that were typed at the prompt.
    pub own_source_length: usize,
}

impl Program {
    /// The text that the program was compiled from, if a `Shell` has supplied it.
    pub fn own_source(&self) -> Option<&str> {
        self.source.get(..self.own_source_length).filter(|_| !self.source.is_empty())
    }

    /// The members of the list that starts at a position in `lists`.
    #[inline]
    pub fn list(&self, list: List) -> &[Reg] {
        let start = list as usize + 1;
        &self.lists[start..start + self.lists[list as usize] as usize]
    }

    /// Where the code of a line starts, if a line has that number.
    pub fn line_start(&self, number: u32) -> Option<Pc> {
        let found = self.lines.binary_search_by_key(&number, |line| line.number).ok()?;
        Some(self.lines[found].start)
    }

    /// The statement that an operation belongs to.
    pub fn statement_at(&self, pc: Pc) -> Option<&StatementEntry> {
        self.statements[..self.statements.partition_point(|statement| statement.start <= pc)].last()
    }

    /// The type of an array's elements.
    pub fn array_type(&self, array: ArrayId) -> Type {
        Type::of_name(&self.arrays[array as usize])
    }

    /// The name of the variable in a number register.
    pub fn number_name(&self, register: Reg) -> &str {
        let is_it =
            |slot: &&VariableSlot| slot.register == register && Type::of_name(&slot.name) == Type::Number;
        self.variables.iter().find(is_it).map_or("", |slot| &slot.name)
    }

    /// Whether the program draws random numbers, so that its output may depend on the seed.
    pub fn is_random(&self) -> bool {
        self.calls(|builtin| {
            matches!(builtin, Builtin::Random(_) | Builtin::PcStatement(PcStatement::RandomizeByClock))
        })
    }

    /// Whether the program reads single keys, so that a terminal must hand them over without waiting for Return.
    pub fn reads_keys(&self) -> bool {
        use GameFunction::{KeyDown, KeyHit};
        use PcFunction::{Game, Inp, PollKey, ReadCharacters};
        self.calls(|builtin| {
            matches!(
                builtin,
                Builtin::PollKey
                    | Builtin::PcFunction(PollKey | ReadCharacters | Inp | Game(KeyDown | KeyHit))
                    | Builtin::PcStatement(PcStatement::OnEvent(Event::Key) | PcStatement::Sleep)
            )
        }) || self
            .questions
            .iter()
            .any(|question| question.form == InputForm::Key && question.channel.is_none())
    }

    /// Whether the program can play a tone.
    pub fn makes_sound(&self) -> bool {
        // On a PC even PRINT can, by ringing the bell.
        self.rules.is_pc() || self.calls(|builtin| matches!(builtin, Builtin::Sound(_)))
    }

    fn calls(&self, is_wanted: impl Fn(Builtin) -> bool) -> bool {
        self.code.iter().any(|op| matches!(op, Op::Call { builtin, .. } if is_wanted(*builtin)))
    }
}
