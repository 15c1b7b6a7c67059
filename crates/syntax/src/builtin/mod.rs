//! The functions and procedures that the engine supplies, for keyword tables to choose from.
//!
//! Invariant: a built-in is named for what it does, and never for a dialect or a keyword.

mod games;
mod math;
mod pc;
mod rules;

pub use games::{GameFunction, GameStatement, full_colour};
pub use math::Math;
pub use pc::{Event, PcFunction, PcStatement};
pub use rules::{ArgumentRule, Division, EmptyString, NumberReading, Precision, RandomRule, StringFunction};

use crate::types::NumberType;

/// A function or procedure that the engine supplies. Where dialects differ over one, it carries a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// A function of one number, in the dialect's precision.
    Math(Math),
    /// A function of one number in 32 bits, which prints a warning where `Exp` or `Tan` overflows.
    MathSingle(Math),
    /// `(y, x)`: the direction of a point, in radians.
    Atan2,
    /// `(x, y)`: `x` raised to the power `y`.
    Power(Precision),
    /// `(a, b)`: how many whole times `b` goes into `a`.
    Quotient(Division),
    /// `(a, b)`: what the matching `Quotient` leaves over.
    Remainder(Division),
    /// The distance from the origin to a point with any number of coordinates.
    Hypotenuse,
    /// `(condition, yes, no)`: `yes` unless the condition is 0. All three are evaluated.
    Choose,
    /// The greater of two numbers.
    Maximum,
    /// The lesser of two numbers.
    Minimum,
    /// The bitwise AND of two 16-bit integers.
    And16,
    /// The bitwise OR of two 16-bit integers.
    Or16,
    /// The bitwise exclusive OR of two 16-bit integers.
    Xor16,
    /// 1 if two conditions are both true or both false, and otherwise 0.
    Equivalent,
    /// 0 if the first condition is true and the second false, and otherwise 1.
    Implies,
    /// The next number of the run's random sequence.
    Random(RandomRule),
    /// Seeds the random sequence. With no argument, it goes back to the run's own sequence.
    Randomize,

    /// A function that builds, cuts or searches a string by counts, positions or codes.
    String(StringFunction, ArgumentRule),
    /// The code of a string's first character.
    Code(EmptyString),
    /// The number that a string spells.
    ReadNumber(NumberReading),
    /// How many characters [`NumberReading::Leading`] takes from a string.
    ValueLength,
    /// `(text$, wanted$, start)`: the position of the first match, or 0. The start must be whole.
    Find,
    /// `(text$, count)`: copies of a string. The count must be whole, and a negative one gives "".
    Repeat,
    /// Copies of a string, with the string and the count as the operands of `*`.
    RepeatByProduct,
    /// A whole number of up to 32 bits, in hexadecimal.
    Hex,
    /// How many characters a string has.
    Length,
    /// A number as text, in the dialect's number style.
    NumberText,
    /// A string without the blanks at its ends.
    Trim,
    /// A string in small letters.
    Lower,
    /// A string in capitals.
    Upper,
    /// The name of the error at a position, counted from 1, in the dialect's table.
    ErrorName,
    /// Always 0. Old listings call it only to tidy their memory.
    FreeMemory,

    /// `(1)`: the seconds since midnight. Any other argument is an error.
    ClockSeconds,
    /// The date and time for 1, the date for 2, or the time for 3.
    ClockText,
    /// The seconds since midnight, counting on through later midnights.
    Seconds,
    /// The seconds since midnight, in 32 bits.
    SecondsToday,
    /// The seconds since the host started for 0, and otherwise since the run began.
    Uptime,
    /// Pauses for some seconds, or for one.
    Wait,
    /// The next key that has been pressed, or "" without waiting.
    PollKey,
    /// `(type, address)`: the value of a controller's register.
    ReadRegister,
    /// `(type, address, value)`: sets a controller's register.
    WriteRegister,
    /// Plays a tone. Each bit says that the argument at its position is a whole array.
    Sound(u8),

    /// `(number, path$)`: opens a file for reading.
    Open,
    /// `(number, mode, path$)`: opens a file for reading with mode 0, or for writing with 1.
    OpenAsNumbered,
    /// `(number, mode$, path$)`: opens a file with a mode such as "r", "w" or "a+".
    OpenAsNamed,
    /// Closes the file that has a number. With no argument, it closes them all.
    Close,
    /// 1 if an open file has nothing left to read, and otherwise 0.
    EndOfFile,

    /// Clears the screen, and moves the cursor to its top left.
    ClearScreen,
    /// The column that PRINT has reached, counted from 1.
    Column,
    /// The blanks that take PRINT to a column, after a newline if it has passed that.
    Tab,
    /// Moves the cursor right to a column without erasing anything, and gives "".
    Advance,
    /// Prints some blanks at once, and gives "".
    PrintSpaces,
    /// The cursor's row for an odd argument, and otherwise its column.
    CursorPlace,
    /// `(column, row)`: moves the cursor, and gives "".
    MoveCursor,
    /// Moves the cursor along its row.
    MoveToColumn,
    /// Moves the cursor up or down its column.
    MoveToRow,

    /// Sets the colour of text and graphics from a string such as "#FF8800".
    ColourNamed,
    /// Sets the colour of text and graphics from the palette.
    ColourNumbered,
    /// Makes later shapes solid, or with 0 outlines.
    Fill,
    /// Sets the width of later lines and points.
    Pen,
    /// `(x, y)`: draws a point.
    Plot,
    /// Draws a point for each pair from two arrays.
    PlotAll,
    /// Draws a line between two points, or from the pen to one.
    Line,
    /// Draws a rectangle between two corners, of which the first may be the pen.
    Rectangle,
    /// Draws the ellipse that fits the same corners as `Rectangle` takes.
    Ellipse,
    /// Draws a polygon whose corners are the pairs from two arrays.
    Polygon,
    /// `(path$, x, y)`: draws a picture around a point.
    ImageCentred,
    /// Draws a picture so that it fills the same corners as `Rectangle` takes.
    ImageStretched,
    /// `(x, y)`: a pixel's colour, as a string such as "#FF8800".
    PixelName,
    /// `(x, y)`: a pixel's number in the palette, or -1.
    PixelNumber,
    /// The pen's y for an odd argument, and otherwise its x.
    PlotPlace,

    /// Rounds a number to a type, and fails if it does not fit.
    Convert(NumberType),
    /// A function of an IBM PC.
    PcFunction(PcFunction),
    /// A statement of an IBM PC.
    PcStatement(PcStatement),
}

/// Defines a deprecated constant for each name, which works in expressions and in patterns.
macro_rules! former_names {
    ($($name:ident = $builtin:expr;)*) => {
        #[expect(non_upper_case_globals, reason = "these were variants, and keep their spelling")]
        impl Builtin {
            $(
                #[doc = concat!("The former name of `", stringify!($builtin), "`.")]
                #[deprecated = "use the built-in that carries a rule"]
                pub const $name: Self = $builtin;
            )*
        }
    };
}

former_names! {
    Character = Self::String(StringFunction::Character, ArgumentRule::Whole);
    Left = Self::String(StringFunction::Left, ArgumentRule::Whole);
    Middle = Self::String(StringFunction::Middle, ArgumentRule::Whole);
    Right = Self::String(StringFunction::Right, ArgumentRule::Whole);
    ShortCharacter = Self::String(StringFunction::Character, ArgumentRule::RoundedToByte);
    ShortFind = Self::String(StringFunction::Find, ArgumentRule::RoundedToByte);
    ShortFindFrom = Self::String(StringFunction::FindFrom, ArgumentRule::RoundedToByte);
    ShortLeft = Self::String(StringFunction::Left, ArgumentRule::RoundedToByte);
    ShortMiddle = Self::String(StringFunction::Middle, ArgumentRule::RoundedToByte);
    ShortRepeat = Self::String(StringFunction::RepeatFirst, ArgumentRule::RoundedToByte);
    ShortRepeatCode = Self::String(StringFunction::RepeatCode, ArgumentRule::RoundedToByte);
    ShortRight = Self::String(StringFunction::Right, ArgumentRule::RoundedToByte);
    ShortSpaces = Self::String(StringFunction::Spaces, ArgumentRule::RoundedToByte);
    ClippedCharacter = Self::String(StringFunction::Character, ArgumentRule::Clipped);
    ClippedFind = Self::String(StringFunction::Find, ArgumentRule::Clipped);
    ClippedLeft = Self::String(StringFunction::Left, ArgumentRule::Clipped);
    ClippedMiddle = Self::String(StringFunction::Middle, ArgumentRule::Clipped);
    ClippedRepeat = Self::String(StringFunction::Repeat, ArgumentRule::Clipped);
    ClippedRepeatCode = Self::String(StringFunction::RepeatCode, ArgumentRule::Clipped);
    ClippedRight = Self::String(StringFunction::Right, ArgumentRule::Clipped);
    ClippedSpaces = Self::String(StringFunction::Spaces, ArgumentRule::Clipped);
    CodeOrZero = Self::Code(EmptyString::IsZero);
    ShortCode = Self::Code(EmptyString::IsAnError);
    Value = Self::ReadNumber(NumberReading::Leading);
    ValueSingle = Self::ReadNumber(NumberReading::LeadingSingle);
    WholeValue = Self::ReadNumber(NumberReading::Whole);
    Pow = Self::Power(Precision::Double);
    PowSingle = Self::Power(Precision::Single);
    ExpSingle = Self::MathSingle(Math::Exp);
    TanSingle = Self::MathSingle(Math::Tan);
    RandomBelow = Self::Random(RandomRule::Below);
    RandomFraction = Self::Random(RandomRule::Fraction);
    RandomOrSeed = Self::Random(RandomRule::FractionOrSeed);
    RandomSingle = Self::Random(RandomRule::Single);
    FloorDivide = Self::Quotient(Division::Floored);
    FloorRemainder = Self::Remainder(Division::Floored);
    Divide16 = Self::Quotient(Division::Rounded16);
    Remainder16 = Self::Remainder(Division::Rounded16);
    TruncatedDivide = Self::Quotient(Division::Truncated);
}
