//! A dialect's rules for numbers, strings, conditions, variables and arrays.
//!
//! Invariant: a field decides the one rule that it is named for, and nothing else is inferred from it.

use crate::diagnostic::Fault;

/// The rules for numeric literals and arithmetic.
#[derive(Clone, Copy, Debug)]
pub struct Numbers {
    /// Every literal and result is rounded to a 32-bit float. Otherwise numbers have 64 bits.
    pub are_single: bool,
    /// A literal needs no digit before its point, as in `.5`.
    pub may_start_with_point: bool,
    /// A literal may end in a power of ten, as in `1E3`.
    pub may_have_exponent: bool,
    /// `D` may stand for `E` in a literal, as in `1D3`.
    pub exponent_may_be_d: bool,
    /// What becomes of a fraction in a subscript, a size or a calculated line number.
    pub fractions: Fractions,
    /// A minus before a literal is part of it, and so comes before `^`.
    pub may_include_minus: bool,
    /// `/` and MOD give an infinity or NaN for a divisor of 0, and no error.
    pub may_divide_by_zero: bool,
    /// `/` prints a warning for a divisor of 0, gives an infinity and goes on. This overrides `may_divide_by_zero`.
    pub warns_of_zero_divisor: bool,
    /// A number is an integer, a single or a double, as its name or its spelling says, and a result is checked
    /// against its type's range. This overrides `are_single`.
    pub are_typed: bool,
}

/// What becomes of a number with a fraction where a whole one is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fractions {
    /// The fraction is an error.
    Refused,
    /// The number is rounded to the nearest, with halves away from zero.
    Rounded,
    /// The number is rounded towards zero.
    Dropped,
    /// The number is rounded to the nearest, with halves to the even one.
    RoundedToEven,
}

/// The rules for string literals and string operators.
#[derive(Clone, Copy, Debug)]
pub struct Strings {
    /// Strings can be stored, joined and compared, and not only printed.
    pub are_values: bool,
    /// `""` inside a literal is a quote mark.
    pub double_their_quotes: bool,
    /// Literals that stand side by side are one literal.
    pub join_when_adjacent: bool,
    /// The end of the row closes a literal.
    pub may_be_left_open: bool,
    /// A comparison of strings binds as tightly as a single operand.
    pub compare_first: bool,
    /// `+` turns a number beside a string into text.
    pub join_numbers: bool,
    /// A string times a number is that many copies of it.
    pub repeat_by_product: bool,
    /// The most characters that a string may have.
    pub longest: usize,
    /// Each character stands for a byte of code page 437, and strings are compared by those bytes.
    pub are_bytes: bool,
}

/// What reading a variable gives before it has been set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unset {
    /// The variable is 0 or "".
    Zero,
    /// Reading the variable is an error.
    Error,
    /// Reading the variable is an error, except in the statement that first sets it, where it is 0 or "".
    ErrorUntilTarget,
    /// Reading the variable is an error, unless its name has at most two characters.
    ErrorIfLong,
}

/// What may stand after IF and beside AND and OR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conditions {
    /// Only comparisons are conditions, and they cannot be stored or printed.
    Comparisons,
    /// A number other than 0 is also true.
    ComparisonsOrNumbers,
    /// A comparison is a number like any other: -1 if it holds, and 0 if not.
    Numbers,
    /// A comparison is -1 or 0, and IF rounds the number that it tests.
    RoundedNumbers,
    /// A comparison is 1 or 0.
    OneOrZero,
}

impl Conditions {
    /// Whether a comparison gives a number that can be stored and printed.
    pub fn are_numbers(self) -> bool {
        matches!(self, Self::Numbers | Self::RoundedNumbers | Self::OneOrZero)
    }

    /// What a comparison gives when it holds.
    pub fn truth(self) -> f64 {
        if matches!(self, Self::Numbers | Self::RoundedNumbers) { -1.0 } else { 1.0 }
    }
}

/// The rules for DIM and for subscripts.
#[derive(Clone, Copy, Debug)]
pub struct Arrays {
    /// The lowest subscript.
    pub base: u32,
    /// The highest subscript that DIM may ask for.
    pub highest: f64,
    /// The most subscripts that an array may have.
    pub most_dimensions: usize,
    /// The highest subscript of an array that is used without DIM. With `None`, DIM is needed.
    pub implicit: Option<u32>,
    /// Only a name of at most two characters, not counting `$`, is an array without DIM.
    pub implicit_needs_short_name: bool,
    /// Only a use with one subscript makes an array without DIM.
    pub implicit_needs_one_subscript: bool,
    /// DIM resizes an array that exists. Otherwise an array can be made only once.
    pub dim_resizes: bool,
    /// One DIM may make several arrays.
    pub dim_takes_list: bool,
    /// DIM may end with `=` and the first array's values.
    pub dim_takes_values: bool,
    /// DIM may also name plain variables, which does nothing.
    pub dim_takes_variables: bool,
    /// A subscript or a size is first checked as any argument is: it overflows outside 16 bits, and is a bad value
    /// below 0.
    pub subscripts_are_arguments: bool,
    /// The error for an element that has too many or too few subscripts.
    pub wrong_subscript_count: Fault,
}
