//! What a scenario or a watchpoint asks of a value: `5`, `>3`, `<>0` or `2..5`.
//!
//! Invariant: a condition on a float is compared as the register would store its numbers, so 0.1 equals 0.1.

use crate::register::{Register, RegisterType};
use goto10_syntax::quote;

/// A test of a register's value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Condition {
    /// The value is the first number, give or take the second.
    Equals(f64, f64),
    /// The value is not the first number, nor within the second of it.
    Differs(f64, f64),
    /// The value is greater than the number.
    Above(f64),
    /// The value is the number or more.
    AtLeast(f64),
    /// The value is less than the number.
    Below(f64),
    /// The value is the number or less.
    AtMost(f64),
    /// The value is in this range, which includes its ends.
    Between(f64, f64),
}

/// A condition as one range of values, which is quick to test at every instant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    low: f64,
    high: f64,
    is_inside: bool,
}

impl Bounds {
    #[inline]
    pub fn contain(self, value: f64) -> bool {
        (self.low <= value && value <= self.high) == self.is_inside
    }

    pub fn inverted(self) -> Self {
        Self { is_inside: !self.is_inside, ..self }
    }
}

type Comparison = fn(f64) -> Condition;

/// A sign comes before any shorter one that it starts with.
const SIGNS: [(&[&str], Comparison); 6] = [
    (&[">=", "=>", "≥"], Condition::AtLeast),
    (&["<=", "=<", "≤"], Condition::AtMost),
    (&["<>", "!=", "≠"], |value| Condition::Differs(value, 0.0)),
    (&[">"], Condition::Above),
    (&["<"], Condition::Below),
    (&["==", "="], |value| Condition::Equals(value, 0.0)),
];
/// A spreadsheet corrects three dots to an ellipsis.
const RANGE_MARKS: [&str; 4] = ["...", "..", "…", " to "];

/// The value of a word such as `on`, `no` or a spreadsheet's `TRUE`, in any letter case.
pub(crate) fn truth_value(word: &str) -> Option<f64> {
    let is_among = |words: &str| words.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    let is_true = is_among("on true yes wahr vrai verdadero vero waar");
    (is_true || is_among("off false no falsch faux falso onwaar")).then_some(is_true.into())
}

impl Condition {
    /// Parses a condition on a register, as a person types it.
    pub fn parse(text: &str, register: Register) -> Result<Self, String> {
        Self::parse_with(text, &|number| {
            truth_value(number).map_or_else(|| Ok(register.parse_value(number)?), Ok)
        })
    }

    /// Parses a condition, and leaves the reading of each number in it to the caller.
    pub(crate) fn parse_with(
        text: &str,
        number: &dyn Fn(&str) -> Result<f64, String>,
    ) -> Result<Self, String> {
        let text = text.trim();
        for (signs, comparison) in SIGNS {
            if let Some(rest) = signs.iter().find_map(|sign| text.strip_prefix(sign)) {
                return number(rest.trim()).map(comparison);
            }
        }
        let Some((low, high)) = RANGE_MARKS.iter().find_map(|mark| text.split_once(mark)) else {
            return Ok(Self::Equals(number(text)?, 0.0));
        };
        match (number(low.trim())?, number(high.trim())?) {
            (low, high) if low <= high => Ok(Self::Between(low, high)),
            _ => Err(format!("the range {} is empty; put its lower end first", quote(text))),
        }
    }

    /// The first number in the condition, which for a plain value is that value.
    pub fn value(self) -> f64 {
        let (Self::Equals(value, _)
        | Self::Differs(value, _)
        | Self::Above(value)
        | Self::AtLeast(value)
        | Self::Below(value)
        | Self::AtMost(value)
        | Self::Between(value, _)) = self;
        value
    }

    /// How far either side of a plain value also counts as that value.
    pub fn tolerance(self) -> f64 {
        if let Self::Equals(_, tolerance) | Self::Differs(_, tolerance) = self { tolerance } else { 0.0 }
    }

    /// Whether a value that was read as this type meets the condition.
    pub fn holds(self, ty: &RegisterType, value: f64) -> bool {
        self.bounds(ty).contain(value)
    }

    /// Gives the answer, if it is the same for every value that the type can store.
    pub fn foregone_answer(self, ty: &RegisterType) -> Option<bool> {
        let (Bounds { low, high, is_inside }, range) = (self.bounds(ty), ty.range());
        let (low, high) = if ty.is_float() { (low, high) } else { (low.ceil(), high.floor()) };
        match () {
            _ if low <= *range.start() && high >= *range.end() => Some(is_inside),
            _ if low > high || low > *range.end() || high < *range.start() => Some(!is_inside),
            _ => None,
        }
    }

    pub(crate) fn bounds(self, ty: &RegisterType) -> Bounds {
        let stored = |value: f64| if ty.is_float() { f64::from(value as f32) } else { value };
        let (low, high) = match self {
            Self::Equals(value, margin) | Self::Differs(value, margin) => {
                (stored(value - margin), stored(value + margin))
            }
            Self::Above(limit) => (stored(limit).next_up(), f64::INFINITY),
            Self::AtLeast(limit) => (stored(limit), f64::INFINITY),
            Self::Below(limit) => (f64::NEG_INFINITY, stored(limit).next_down()),
            Self::AtMost(limit) => (f64::NEG_INFINITY, stored(limit)),
            Self::Between(low, high) => (stored(low), stored(high)),
        };
        Bounds { low, high, is_inside: !matches!(self, Self::Differs(..)) }
    }

    /// Formats the condition without its tolerance, in a form that [`Self::parse`] reads.
    pub fn to_cell(self, ty: &RegisterType) -> String {
        let sign = match self {
            Self::Between(low, high) => return format!("{}..{}", ty.show(low), ty.show(high)),
            Self::Equals(..) => "",
            Self::Differs(..) => "<>",
            Self::Above(_) => ">",
            Self::AtLeast(_) => ">=",
            Self::Below(_) => "<",
            Self::AtMost(_) => "<=",
        };
        format!("{sign}{}", ty.show(self.value()))
    }

    /// The word `on` or `off`, if the condition asks for just that of a bit.
    pub(crate) fn bit_word(self, ty: &RegisterType) -> Option<&'static str> {
        match self {
            Self::Equals(0.0, 0.0) if ty.is_bit() => Some("off"),
            Self::Equals(1.0, 0.0) if ty.is_bit() => Some("on"),
            _ => None,
        }
    }

    /// Formats the condition and any tolerance, as in `21.5 ± 0.1` or `>3`.
    pub fn show(self, ty: &RegisterType) -> String {
        let (cell, tolerance) = (self.to_cell(ty), self.tolerance());
        if tolerance > 0.0 { format!("{cell} ± {tolerance}") } else { cell }
    }
}
