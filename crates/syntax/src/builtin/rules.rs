//! The ways in which dialects differ over one built-in.
//!
//! Invariant: a keyword's row holds the rule, so one dialect may use different rules for different keywords.

/// A function of strings whose numeric arguments follow an [`ArgumentRule`]. Positions count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StringFunction {
    /// `(code)`: the character that has a code.
    Character,
    /// `([start,] text$, wanted$)`: the position of the first match, or 0.
    Find,
    /// `(start, text$, wanted$)`: as `Find`, for a signature that always has the start.
    FindFrom,
    /// `(text$, count)`: the first characters.
    Left,
    /// `(text$, start [, count])`: the characters from a position on.
    Middle,
    /// `(text$, count)`: the last characters.
    Right,
    /// `(count, text$)`: copies of a string.
    Repeat,
    /// `(count, text$)`: copies of a string's first character. It fails for an empty string.
    RepeatFirst,
    /// `(count, code)`: copies of the character that has a code.
    RepeatCode,
    /// `(count)`: a string of blanks.
    Spaces,
}

/// What a [`StringFunction`] does with a count, position or code that has a fraction or is out of range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArgumentRule {
    /// A fraction or a negative count is an error. `Middle` takes -1 for the rest, and `Character` gives "" for 0.
    Whole,
    /// The number is rounded, and is an error outside 0 to 255. `Character` goes only to 127.
    RoundedToByte,
    /// The fraction is dropped, and what lies outside the string is left out without an error.
    Clipped,
}

/// What the code of the first character is when a string has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmptyString {
    /// The code is 0.
    IsZero,
    /// The call fails.
    IsAnError,
}

/// How much of a string must be a number. A string that does not qualify is read as 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberReading {
    /// The string need only start with one.
    Leading,
    /// The string need only start with one, which is read in 32 bits and may have `D` for `E`.
    LeadingSingle,
    /// All of the string must be one, apart from blanks around it.
    Whole,
}

/// The floating-point format of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// 32 bits. A result that amounts to dividing by zero prints a warning, and is infinite.
    Single,
    /// 64 bits, with infinities and NaN in silence.
    Double,
}

/// What RND makes of its argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RandomRule {
    /// 1 gives a fraction, a larger number a whole number below it, and 0 gives 0. A negative one is a seed.
    Below,
    /// Any argument is ignored, and the result is a fraction from 0 up to 1.
    Fraction,
    /// The result is a fraction, and a negative argument first seeds the generator.
    FractionOrSeed,
    /// The result is a 32-bit fraction. 0 repeats the last, and a negative argument first seeds the generator.
    Single,
}

/// How a division is made to have a whole quotient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Division {
    /// The exact quotient is rounded down. A divisor of 0 is an error.
    Floored,
    /// The operands and the quotient lose their fractions. A divisor of 0 gives an infinity or NaN.
    Truncated,
    /// The operands are rounded to 16-bit integers. A divisor of 0 prints a warning, and gives an infinity.
    Rounded16,
}
