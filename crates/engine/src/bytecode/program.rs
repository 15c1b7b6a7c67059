//! A compiled program.
//!
//! Invariant: it holds all that a run needs, and a run never changes it, so many runs can share one.

use super::op::Op;
use super::rules::{Advice, Rules};
use super::tables::{
    Datum, Definition, Guard, LineEntry, LoopHead, Question, StatementEntry, UserCall, VariableSlot,
};
use super::{ArrayId, List, Pc, Reg};
use goto10_syntax::tree::Type;
use goto10_syntax::{Builtin, Diagnostic, Dialect, InputForm, Span};

#[derive(Debug)]
pub struct Program {
    pub dialect: &'static Dialect,
    /// The dialect's rules for the run.
    pub rules: Rules,
    /// The dialect's hints for errors that concern a name.
    pub advice: Advice,
    pub code: Vec<Op>,
    /// For each operation, the source that an error in it marks.
    pub spans: Vec<Span>,
    /// In order of `pc`.
    pub guards: Vec<Guard>,
    /// What the registers hold at the start.
    pub numbers: Vec<f64>,
    pub texts: Vec<String>,
    pub variables: Vec<VariableSlot>,
    /// The variables that have a value when a run starts, each as its position in `variables` and that value.
    pub presets: Vec<(u32, f64)>,
    /// The name of each array.
    pub arrays: Vec<String>,
    /// For each array, the highest subscript that it gets if it is used without DIM, where that is allowed.
    pub implicit_bounds: Vec<Option<u32>>,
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
