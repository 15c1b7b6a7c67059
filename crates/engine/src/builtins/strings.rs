//! Functions of strings.
//!
//! Invariant: a function charges for the bytes that it reads. The bytes that it writes are charged
//! when its result is stored.

use super::Call;
use crate::bytecode::Rules;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::number::whole;
use crate::runtime::read_number::entire_number;
use crate::runtime::text::Text;
use crate::runtime::{format, read_number};
use goto10_syntax::builtin::{EmptyString, NumberReading};
use goto10_syntax::{Fault, decimal_length, read_float};

pub(super) fn find(call: &mut Call) -> Fallible<f64> {
    let (text, wanted, start) = (call.text(0), call.text(1), call.whole(2)?);
    if start < 1 || start as usize > text.characters() {
        return Ok(0.0);
    }
    let skip = start as usize - 1;
    let found = text.find(wanted, skip);
    call.meter.charge(text.scan_cost() + wanted.bytes() + found.unwrap_or(text.characters()) - skip);
    Ok(found.map_or(0.0, |before| before as f64 + 1.0))
}

pub(super) fn hex(call: &mut Call) -> Fallible<()> {
    // An unsigned 32-bit register can hold more than other whole numbers may.
    let value = call.number(0);
    let bits = if f64::from(value as u32) == value { value as u32 } else { whole(value)? as u32 };
    call.out.push_str(&format!("{bits:X}"));
    Ok(())
}

pub(super) fn number_text(call: &mut Call, rules: &Rules) -> Fallible<()> {
    let mut text = String::new();
    format::number(rules.print.numbers, call.number(0), &mut text);
    call.out.push_str(&text);
    Ok(())
}

pub(super) fn repeat(call: &mut Call) -> Fallible<()> {
    repeat_text(call, call.text(0), call.whole(1)?.max(0) as usize)
}

pub(super) fn repeat_text(call: &mut Call, text: &Text, count: usize) -> Fallible<()> {
    call.meter.check(0, text.bytes().saturating_mul(count))?;
    *call.out = text.repeated(count);
    Ok(())
}

pub(super) fn trim(call: &mut Call) -> Fallible<()> {
    let text = call.text(0);
    call.meter.charge(text.bytes());
    call.out.push_str(text.as_str().trim());
    Ok(())
}

/// The number that a string starts with, and how many characters it and the blanks before it take.
pub(super) fn leading_number(call: &mut Call) -> (f64, usize) {
    let text = call.text(0).as_str();
    let rest = text.trim_start_matches(|c| matches!(c, ' ' | '\t'..='\r'));
    let (blanks, length) = (text.len() - rest.len(), decimal_length(rest));
    call.meter.charge(blanks + length);
    read_float(&rest[..length]).map_or((0.0, 0), |value| (value, blanks + length))
}

pub(super) fn recase(call: &mut Call, change: fn(&str) -> String) -> Fallible<()> {
    call.meter.check(0, call.text(0).bytes())?;
    call.out.push_str(&change(call.text(0).as_str()));
    Ok(())
}

pub(super) fn code(call: &Call, position: usize, empty: EmptyString) -> Fallible<char> {
    match (call.text(position).as_str().chars().next(), empty) {
        (Some(first), _) => Ok(first),
        (None, EmptyString::IsZero) => Ok('\0'),
        (None, EmptyString::IsAnError) => {
            Err(failure(Fault::BadValue, "an empty string has no first character"))
        }
    }
}

pub(super) fn read_number(call: &mut Call, reading: NumberReading) -> f64 {
    let text = call.text(0);
    match reading {
        NumberReading::Leading => leading_number(call).0,
        NumberReading::LeadingSingle => read_number::leading_number(text.as_str()).unwrap_or_default().0,
        NumberReading::Whole => {
            call.meter.charge(text.bytes());
            entire_number(text.as_str()).unwrap_or(0.0)
        }
    }
}
