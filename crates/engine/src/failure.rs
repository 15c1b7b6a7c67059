//! A run-time error, before the VM adds where it happened.
//!
//! Invariant: it is boxed and built out of line, so a result on the fast path stays small.

use crate::builtins::single::round_single;
use crate::format::exact;
use goto10_syntax::Fault;
use goto10_syntax::dialect::Fractions;

pub(crate) struct Failure {
    pub fault: Fault,
    pub cause: String,
    pub hint: Option<String>,
}

pub(crate) type Fallible<T> = Result<T, Box<Failure>>;

#[cold]
pub(crate) fn failure(fault: Fault, cause: impl Into<String>) -> Box<Failure> {
    Box::new(Failure { fault, cause: cause.into(), hint: None })
}

impl Failure {
    pub fn hint(mut self: Box<Self>, hint: impl Into<String>) -> Box<Self> {
        self.hint = Some(hint.into());
        self
    }
}

/// A number that is used as a subscript, a count or a line number.
#[inline]
pub(crate) fn whole(value: f64) -> Fallible<i32> {
    let truncated = value as i32;
    if f64::from(truncated) == value { Ok(truncated) } else { Err(not_whole(value)) }
}

/// The same, in a dialect that may take fractions. What is out of range there stays out of any range.
#[inline]
pub(crate) fn integer(fractions: Fractions, value: f64) -> Fallible<i32> {
    match fractions {
        Fractions::Refused => whole(value),
        _ if value.is_nan() => Ok(i32::MIN),
        Fractions::Rounded => Ok(round_single(value) as i32),
        Fractions::Dropped => Ok(value as i32),
    }
}

#[cold]
fn not_whole(value: f64) -> Box<Failure> {
    if (f64::from(i32::MIN)..=f64::from(i32::MAX)).contains(&value) {
        failure(Fault::NotAnInteger, format!("{} is not a whole number", exact(value)))
            .hint("INT(x) rounds down, and INT(x + 0.5) rounds to the nearest.")
    } else {
        failure(Fault::BadValue, format!("{} does not fit in 32 bits", exact(value)))
    }
}
