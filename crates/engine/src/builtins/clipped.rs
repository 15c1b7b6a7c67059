//! Functions of strings that forgive their numbers.
//!
//! Invariant: a fraction is dropped, and what lies outside the string is left out without an error.

use super::Call;
use super::short;
use super::strings::{character_of, part, repeat_text};
use crate::failure::Fallible;
use crate::text::Text;

pub(super) fn character(call: &mut Call) -> Fallible<()> {
    call.out.push_str(character_of(call.number(0) as i32)?.encode_utf8(&mut [0; 4]));
    Ok(())
}

pub(super) fn find(call: &mut Call) -> f64 {
    match call.arguments.len() {
        2 => short::find(call, 0, 1),
        _ => short::find(call, 1, (call.number(0) as usize).max(1)),
    }
}

pub(super) fn left(call: &mut Call) -> Fallible<()> {
    part(call, 0, call.number(1) as usize)
}

pub(super) fn right(call: &mut Call) -> Fallible<()> {
    let count = call.number(1) as usize;
    part(call, call.text(0).characters().saturating_sub(count), count)
}

pub(super) fn middle(call: &mut Call) -> Fallible<()> {
    let skip = libm::trunc(call.number(1)) - 1.0;
    let count = if call.arguments.len() > 2 { call.number(2) + skip.min(0.0) } else { f64::INFINITY };
    part(call, skip as usize, count as usize)
}

pub(super) fn repeat(call: &mut Call, text: &Text) -> Fallible<()> {
    repeat_text(call, text, call.number(0) as usize)
}

pub(super) fn repeat_code(call: &mut Call) -> Fallible<()> {
    repeat(call, &Text::new(character_of(call.number(1) as i32)?.encode_utf8(&mut [0; 4])))
}
