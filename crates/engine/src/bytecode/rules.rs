//! The rules and the wording that the compiler has taken from a dialect for one program.
//!
//! Invariant: these and the choice of operations are all that a run knows of its dialect.

use goto10_syntax::Fault;
use goto10_syntax::dialect::{ErrorName, Fractions, HAS_PC, Loops, PcRules, Print};

/// The rules that apply while a program runs, and that the choice of operations does not settle.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// What a comparison gives when it holds.
    pub truth: f64,
    /// Numbers are 32-bit floats, so NEXT rounds its counter.
    pub is_single: bool,
    /// What `/` does with a divisor of 0.
    pub zero_divisor: ZeroDivisor,
    /// What becomes of a fraction in a subscript, a size or a calculated line number.
    pub fractions: Fractions,
    /// The most characters that a string may have.
    pub longest_text: usize,
    /// The most characters that a line of input may have.
    pub longest_input: usize,
    /// How many GOSUBs may be in progress at once.
    pub deepest_calls: usize,
    /// A value after ON that is below 0 or above this is an error. With `None`, no value is.
    pub highest_selector: Option<usize>,
    /// The lowest subscript of every array.
    pub array_base: u32,
    /// The highest subscript that DIM may ask for.
    pub highest_subscript: f64,
    /// DIM resizes an array that exists. Otherwise that is an error.
    pub dim_resizes: bool,
    /// Only a use with one subscript makes an array without DIM.
    pub implicit_needs_one_subscript: bool,
    /// The error for an element that has too many or too few subscripts.
    pub wrong_subscript_count: Fault,
    /// How FOR and NEXT pair up.
    pub loops: Loops,
    /// How PRINT lays out its items.
    pub print: Print,
    /// READ takes the number that a value starts with. Otherwise the whole value must be a number.
    pub reads_leading_number: bool,
    /// RESTORE may name a line that has no DATA.
    pub restores_anywhere: bool,
    /// After CLEAR, READ starts again from the first DATA.
    pub clear_restores_data: bool,
    /// CLEAR forgets the functions that DEF has made.
    pub clear_forgets_functions: bool,
    /// RESTORE may name a line that has no DATA, so long as the line exists.
    pub restores_to_any_line: bool,
    /// A subscript or a size overflows outside 16 bits, and is a bad value below 0.
    pub subscripts_are_arguments: bool,
    /// A variable's name says whether it holds an integer, a single or a double.
    pub is_typed: bool,
    /// INPUT reads a PC's keyboard, and ON ERROR can trap errors.
    pub runs_on_pc: bool,
    /// The rules in which the BASICs of the PC differ.
    pub pc: PcRules,
    /// The program has procedures, and counts its lines by their rows.
    pub has_procedures: bool,
    /// What each kind of error is called.
    pub error_names: &'static [ErrorName],
}

impl Rules {
    /// The rule [`runs_on_pc`](Self::runs_on_pc), in a build that has the PC.
    #[inline(always)]
    pub fn is_pc(&self) -> bool {
        HAS_PC && self.runs_on_pc
    }

    /// The rule [`has_procedures`](Self::has_procedures), in a build that has the PC.
    #[inline(always)]
    pub fn is_structured(&self) -> bool {
        HAS_PC && self.has_procedures
    }
}

/// What dividing by zero does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ZeroDivisor {
    /// The run fails.
    Fails,
    /// A warning is printed, and the result is an infinity.
    Warns,
    /// The result is an infinity or NaN, and nothing is said.
    IsAllowed,
}

/// The hints that the dialect has for a program's names, for when one is used before it exists. Such a name is
/// often a word of another BASIC. Each list runs beside the program's list of the same name.
#[derive(Clone, Debug, Default)]
pub struct Advice {
    /// For a variable that is read before it is set. One that no guard requires has no hint.
    pub variables: Vec<Option<String>>,
    /// For an array that has not been made, or that was made without DIM and is too small.
    pub arrays: Vec<Option<String>>,
    /// For a function that is called before its DEF has run.
    pub functions: Vec<Option<String>>,
}
