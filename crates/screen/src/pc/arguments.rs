//! Rounds and checks the numbers that a program gives to a statement.
//!
//! Invariant: a number that does not round to 16 bits is an overflow, whatever range the statement wants. Only colours,
//! hues and the coordinates of an image can be larger.

use std::fmt;
use std::ops::RangeInclusive;

use goto10_syntax::Fault;

/// Why a statement was not carried out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The kind of error.
    pub fault: Fault,
    /// A clause that names what is wrong, such as "the row 30 is not from 1 to 25".
    pub cause: String,
}

impl Refusal {
    /// A refusal that GW-BASIC calls an illegal function call.
    #[cold]
    pub(super) fn bad_value(cause: impl Into<String>) -> Self {
        Self { fault: Fault::BadValue, cause: cause.into() }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for Refusal {}

/// Rounds a number to a 16-bit integer, with halves away from zero.
#[inline]
pub(super) fn integer(value: f64, name: &str) -> Result<i32, Refusal> {
    let (rounded, range) = (value.round(), -32768.0..=32767.0);
    if range.contains(&rounded) { Ok(rounded as i32) } else { Err(overflow(value, name, range)) }
}

/// Rounds a number to 32 bits, which may be given with a sign or without.
#[inline]
pub(super) fn long(value: f64, name: &str) -> Result<u32, Refusal> {
    let (rounded, range) = (value.round(), i32::MIN.into()..=u32::MAX.into());
    if range.contains(&rounded) { Ok(rounded as i64 as u32) } else { Err(overflow(value, name, range)) }
}

#[cold]
pub(super) fn overflow(value: f64, name: &str, range: RangeInclusive<f64>) -> Refusal {
    let shown = if value.abs() < 1e7 { format!("{}", value as f32) } else { format!("{value:.3E}") };
    Refusal {
        fault: Fault::Overflow,
        cause: format!("the {name} {shown} is not from {} to {}", range.start(), range.end()),
    }
}

/// Rounds a number, which must then be in a range.
#[inline]
pub(super) fn within(value: f64, name: &str, range: RangeInclusive<usize>) -> Result<usize, Refusal> {
    let whole = integer(value, name)?;
    usize::try_from(whole).ok().filter(|whole| range.contains(whole)).ok_or_else(|| {
        Refusal::bad_value(format!("the {name} {whole} is not from {} to {}", range.start(), range.end()))
    })
}

/// As [`within`], for an argument that may be left out.
#[inline]
pub(super) fn optional(
    value: Option<f64>,
    name: &str,
    range: RangeInclusive<usize>,
) -> Result<Option<usize>, Refusal> {
    value.map(|value| within(value, name, range)).transpose()
}

/// Checks that no argument overflows. GW-BASIC reads all the arguments before it checks the range of any.
pub(super) fn all_integers(values: &[Option<f64>]) -> Result<(), Refusal> {
    values.iter().flatten().try_for_each(|&value| integer(value, "number").map(drop))
}
