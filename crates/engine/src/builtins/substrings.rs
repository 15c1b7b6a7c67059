//! The functions that build, cut and search strings by counts, positions and codes.
//!
//! Invariant: an [`ArgumentRule`] decides only what becomes of a numeric argument at or beyond its limits.

use super::Call;
use super::strings::{code, repeat_text};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::number::rounded_within;
use crate::runtime::text::Text;
use goto10_syntax::Fault;
use goto10_syntax::builtin::{ArgumentRule, EmptyString};

const HIGHEST_BYTE: usize = 255;
const HIGHEST_ASCII: usize = 127;

/// The argument at a position, rounded and checked to be from `lowest` to 255.
pub(super) fn byte(call: &Call, position: usize, lowest: usize) -> Fallible<usize> {
    rounded_within(call.number(position), lowest, HIGHEST_BYTE)
}

/// The argument at a position, as a number of characters.
fn count(call: &Call, position: usize, rule: ArgumentRule) -> Fallible<usize> {
    match rule {
        ArgumentRule::Whole => {
            let count = call.whole(position)?;
            usize::try_from(count)
                .map_err(|_| failure(Fault::IllegalOffset, format!("cannot take {count} characters")))
        }
        ArgumentRule::RoundedToByte => byte(call, position, 0),
        ArgumentRule::Clipped => Ok(call.number(position) as usize),
    }
}

/// The character whose code is the argument at a position. `highest` bounds a code that is rounded.
fn coded(call: &Call, position: usize, rule: ArgumentRule, highest: usize) -> Fallible<char> {
    let code = match rule {
        ArgumentRule::Whole => call.whole(position)?,
        ArgumentRule::RoundedToByte => rounded_within(call.number(position), 0, highest)? as i32,
        ArgumentRule::Clipped => call.number(position) as i32,
    };
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    character.ok_or_else(|| failure(Fault::BadValue, format!("no character has the code {code}")))
}

pub(super) fn character(call: &mut Call, rule: ArgumentRule) -> Fallible<()> {
    match coded(call, 0, rule, HIGHEST_ASCII)? {
        '\0' if rule == ArgumentRule::Whole => {}
        character => call.out.push_str(character.encode_utf8(&mut [0; 4])),
    }
    Ok(())
}

pub(super) fn find(call: &mut Call, rule: ArgumentRule) -> Fallible<f64> {
    let has_start = call.arguments.len() > 2;
    let start = match rule {
        _ if !has_start => 1,
        ArgumentRule::RoundedToByte => byte(call, 0, 1)?,
        ArgumentRule::Whole | ArgumentRule::Clipped => count(call, 0, rule)?.max(1),
    };
    let (text, wanted) = (call.text(has_start.into()), call.text(usize::from(has_start) + 1));
    call.meter.charge(text.bytes() + wanted.bytes());
    let found = if start > text.characters() { None } else { text.find(wanted, start - 1) };
    Ok(found.map_or(0.0, |before| before as f64 + 1.0))
}

pub(super) fn left(call: &mut Call, rule: ArgumentRule) -> Fallible<()> {
    part(call, 0, count(call, 1, rule)?)
}

pub(super) fn right(call: &mut Call, rule: ArgumentRule) -> Fallible<()> {
    let count = count(call, 1, rule)?;
    part(call, call.text(0).characters().saturating_sub(count), count)
}

pub(super) fn middle(call: &mut Call, rule: ArgumentRule) -> Fallible<()> {
    let has_count = call.arguments.len() > 2;
    let (skip, count) = match rule {
        ArgumentRule::Whole => {
            let start = i64::from(call.whole(1)?);
            let count = if has_count { i64::from(call.whole(2)?) } else { -1 };
            let count = if count == -1 { call.text(0).characters() as i64 - start + 1 } else { count };
            if count < 1 {
                return Ok(());
            }
            if start < 1 {
                let error =
                    failure(Fault::IllegalOffset, format!("there is no position {start} in a string"));
                return Err(error.hint("The first character is at position 1."));
            }
            (start as usize - 1, count as usize)
        }
        ArgumentRule::RoundedToByte => {
            (byte(call, 1, 1)? - 1, if has_count { byte(call, 2, 1)? } else { HIGHEST_BYTE })
        }
        ArgumentRule::Clipped => {
            let skip = libm::trunc(call.number(1)) - 1.0;
            let count = if has_count { call.number(2) + skip.min(0.0) } else { f64::INFINITY };
            (skip as usize, count as usize)
        }
    };
    part(call, skip, count)
}

fn part(call: &mut Call, skip: usize, count: usize) -> Fallible<()> {
    let text = call.text(0);
    call.meter.charge(text.scan_cost());
    call.out.push_part(text, skip, count);
    Ok(())
}

/// Copies a text as many times as the first argument says.
pub(super) fn repeat(call: &mut Call, text: &Text, rule: ArgumentRule) -> Fallible<()> {
    repeat_text(call, text, count(call, 0, rule)?)
}

pub(super) fn repeat_character(call: &mut Call, character: char, rule: ArgumentRule) -> Fallible<()> {
    let text = Text::new(character.encode_utf8(&mut [0; 4]));
    if rule != ArgumentRule::RoundedToByte {
        return repeat(call, &text, rule);
    }
    // A string this short is safe to build before the memory limit is checked.
    *call.out = text.repeated(byte(call, 0, 0)?);
    Ok(())
}

pub(super) fn repeat_first(call: &mut Call, rule: ArgumentRule) -> Fallible<()> {
    repeat_character(call, code(call, 1, EmptyString::IsAnError)?, rule)
}

pub(super) fn repeat_code(call: &mut Call, rule: ArgumentRule) -> Fallible<()> {
    repeat_character(call, coded(call, 1, rule, HIGHEST_BYTE)?, rule)
}
