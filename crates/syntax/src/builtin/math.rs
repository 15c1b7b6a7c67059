//! The functions of one number, which the compiler turns into a single operation.
//!
//! Invariant: a result depends on nothing but the argument.

/// A function from one number to another that depends on nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Math {
    /// The magnitude.
    Abs,
    /// The arccosine in radians. It fails outside -1 to 1.
    Acos,
    /// The arcsine in radians. It fails outside -1 to 1.
    Asin,
    /// The arctangent in radians.
    Atan,
    /// The cosine of an angle in radians.
    Cos,
    /// `e` raised to the argument.
    Exp,
    /// The product of the whole numbers from 1 to the argument.
    Factorial,
    /// The nearest whole number that is not above the argument.
    Floor,
    /// The part after the point, with the argument's sign.
    Fraction,
    /// The natural logarithm. It fails unless the argument is above 0.
    Ln,
    /// The logarithm to base 10. It fails unless the argument is above 0.
    Log10,
    /// The sine of an angle in radians.
    Sin,
    /// The square root. It fails for a negative argument.
    Sqrt,
    /// The tangent of an angle in radians.
    Tan,
    /// Inverts each bit of a 16-bit integer, and fails outside 16 bits.
    Complement16,
    /// Converts radians to degrees.
    Degrees,
    /// Rounds, and fails outside 16 bits.
    Integer16,
    /// -1 if the argument is 0, and otherwise 0.
    Not,
    /// Converts degrees to radians.
    Radians,
    /// The nearest whole number, with halves rounded away from zero in 32-bit arithmetic.
    Round,
    /// -1, 0 or 1, as the argument is negative, zero or positive.
    Sign,
    /// Drops the fraction.
    Truncate,
    /// 1 if the argument is 0, and otherwise 0.
    IsZero,
    /// The natural logarithm, which is NaN or an infinity where `Ln` would fail.
    LnOrNan,
    /// The square root, which is NaN where `Sqrt` would fail.
    SqrtOrNan,
}
