//! Functions of strings that have at most 255 characters.
//!
//! Invariant: each number is rounded, and then checked against its range.

use super::Call;
use super::single::round_single;
use super::strings::part;
use crate::failure::{Fallible, failure};
use crate::format::exact;
use goto10_syntax::Fault;

const LONGEST: usize = 255;
const LAST_ASCII: usize = 127;

pub(crate) fn rounded_within(value: f64, lowest: usize, highest: usize) -> Fallible<usize> {
    within_range(round_single(value), value, lowest, highest)
}

/// Checks the range of a `whole` number. An error shows the `value` that it was made from.
pub(crate) fn within_range(whole: f64, value: f64, lowest: usize, highest: usize) -> Fallible<usize> {
    if (lowest as f64..=highest as f64).contains(&whole) {
        return Ok(whole as usize);
    }
    Err(failure(Fault::BadValue, format!("{} is not from {lowest} to {highest}", exact(value))))
}

pub(super) fn within(call: &Call, position: usize, lowest: usize) -> Fallible<usize> {
    rounded_within(call.number(position), lowest, LONGEST)
}

pub(super) fn character(call: &mut Call) -> Fallible<()> {
    let code = rounded_within(call.number(0), 0, LAST_ASCII)?;
    call.out.push_str(char::from(code as u8).encode_utf8(&mut [0; 4]));
    Ok(())
}

pub(super) fn code(call: &Call, position: usize) -> Fallible<u32> {
    let first = call.text(position).as_str().chars().next();
    first.map(u32::from).ok_or_else(|| failure(Fault::BadValue, "an empty string has no first character"))
}

/// The text is the argument at `position`, and what is wanted follows it.
pub(super) fn find(call: &mut Call, position: usize, start: usize) -> f64 {
    let (text, wanted) = (call.text(position), call.text(position + 1));
    call.meter.charge(text.bytes() + wanted.bytes());
    let found = if start > text.characters() { None } else { text.find(wanted, start - 1) };
    found.map_or(0.0, |before| before as f64 + 1.0)
}

pub(super) fn left(call: &mut Call) -> Fallible<()> {
    part(call, 0, within(call, 1, 0)?)
}

pub(super) fn right(call: &mut Call) -> Fallible<()> {
    let count = within(call, 1, 0)?;
    part(call, call.text(0).characters().saturating_sub(count), count)
}

pub(super) fn middle(call: &mut Call) -> Fallible<()> {
    let start = within(call, 1, 1)?;
    part(call, start - 1, if call.arguments.len() > 2 { within(call, 2, 1)? } else { LONGEST })
}

pub(super) fn repeat(call: &mut Call, code: u32) -> Fallible<()> {
    let text: String = char::from_u32(code).into_iter().cycle().take(within(call, 0, 0)?).collect();
    call.out.push_str(&text);
    Ok(())
}

/// What PRINT must show to reach a column.
pub(super) fn tab(call: &mut Call) -> Fallible<()> {
    let wanted = within(call, 0, 0)?.saturating_sub(1);
    let blanks = wanted.checked_sub(call.console.column()).unwrap_or_else(|| {
        call.out.push_str("\n");
        wanted
    });
    call.out.push_str(&" ".repeat(blanks));
    Ok(())
}
