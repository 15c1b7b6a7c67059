//! The PC's functions and statements of strings.
//!
//! Invariant: counts and positions are rounded, and are from 0 or 1 to the length of the longest string.

use super::call::{Call, byte_of, illegal, text_of};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::pc::numbers::{packed, size, unpacked};
use goto10_syntax::tree::NumberType;
use goto10_syntax::{Fault, cp437};
use std::cmp::Ordering;

pub(super) fn compare(a: &str, b: &str) -> Ordering {
    if a.is_ascii() && b.is_ascii() {
        return a.cmp(b);
    }
    // A character that the code page lacks comes after all that it has, and equals only itself.
    let rank = |character| cp437::code(character).map_or(256 + u32::from(character), u32::from);
    a.chars().map(rank).cmp(b.chars().map(rank))
}

impl Call<'_> {
    pub fn code(&self) -> Fallible<f64> {
        let first =
            self.text(0).chars().next().ok_or_else(|| illegal("an empty string has no first character"))?;
        Ok(byte_of(first).into())
    }

    /// Builds the result from some characters of the first argument.
    pub fn part(&mut self, skip: usize, count: usize) {
        self.state.scratch.push_part(&self.state.texts[self.arguments[0] as usize], skip, count);
    }

    pub fn right(&mut self) -> Fallible<()> {
        let (count, length) = (self.count(1, 0)?, self.state.texts[self.arguments[0] as usize].characters());
        self.part(length.saturating_sub(count), count);
        Ok(())
    }

    pub fn middle(&mut self) -> Fallible<()> {
        let (start, count) = (self.count(1, 1)?, if self.has(2) { self.count(2, 0)? } else { usize::MAX });
        self.part(start - 1, count);
        Ok(())
    }

    pub fn find(&mut self) -> Fallible<f64> {
        let first = self.arguments.len() - 2;
        let skip = if first > 0 { self.count(0, 1)? - 1 } else { 0 };
        let [text, wanted] = [first, first + 1].map(|at| &self.state.texts[self.arguments[at] as usize]);
        if text.scan_cost() + wanted.scan_cost() == 0 {
            let found = text.find(wanted, skip).filter(|_| skip < text.characters());
            self.state.meter.charge(found.unwrap_or(text.bytes()).saturating_sub(skip));
            return Ok(found.map_or(0.0, |at| (at + 1) as f64));
        }
        let text: Vec<char> = self.text(first).chars().skip(skip).collect();
        let wanted: Vec<char> = self.text(first + 1).chars().collect();
        self.state.meter.charge(text.len() * (1 + wanted.len() / 256));
        let is_same =
            |(&a, &b): (&char, &char)| a == b || cp437::code(a).is_some_and(|a| Some(a) == cp437::code(b));
        let is_match =
            |&at: &usize| text.len() - at >= wanted.len() && text[at..].iter().zip(&wanted).all(is_same);
        Ok((0..text.len()).find(is_match).map_or(0.0, |at| (skip + at + 1) as f64))
    }

    pub fn repeated(&self, character: Option<char>) -> Fallible<String> {
        let count = self.count(0, 0)?;
        Ok(character.into_iter().cycle().take(count).collect())
    }

    pub fn pack(&mut self, ty: NumberType, is_ieee: bool) -> Fallible<String> {
        let value = self.convert(self.number(0), ty)?;
        if !is_ieee && value.abs() > ty.largest() + 1.0 {
            return Err(failure(Fault::Overflow, "the older format holds nothing larger than 1.701412E+38"));
        }
        Ok(text_of(&packed(value, ty, is_ieee)[..size(Some(ty))]))
    }

    pub fn unpack(&self, ty: NumberType, is_ieee: bool) -> Fallible<f64> {
        let (mut bytes, needed) = (self.bytes(0), size(Some(ty)));
        if bytes.len() < needed {
            return Err(illegal(format!("this needs {needed} bytes, and the string has {}", bytes.len())));
        }
        bytes.resize(8, 0);
        Ok(unpacked(bytes.try_into().unwrap_or_default(), ty, is_ieee))
    }

    /// HEX$ or OCT$ of an integer or a long.
    pub fn in_radix(&mut self, radix: u8, ty: NumberType) -> Fallible<String> {
        let value = self.convert(self.number(0), NumberType::Long)? as i32;
        let bits = if ty == NumberType::Integer { u32::from(value as u16) } else { value as u32 };
        Ok(if radix == 8 { format!("{bits:o}") } else { format!("{bits:X}") })
    }

    /// The MID$ statement.
    pub fn overwrite_part(&mut self) -> Fallible<()> {
        let address = self.address(0);
        let mut characters: Vec<char> = self.text_at(address).chars().collect();
        let count = if self.has(2) { self.count(2, 0)? } else { usize::MAX };
        let start = self
            .within(1, 1..=if count == 0 { self.program.rules.longest_text } else { characters.len() })?
            - 1;
        // The original copies from left to right, so a string that is put into itself repeats.
        let is_itself = std::ptr::eq(self.text_at(address), self.text(3));
        for (from, character) in
            self.text(3).chars().take(count.min(characters.len().saturating_sub(start))).enumerate()
        {
            characters[start + from] = if is_itself { characters[from] } else { character };
        }
        self.set_in_place(address, &characters.into_iter().collect::<String>())
    }

    /// LSET, or RSET.
    pub fn justify(&mut self, is_left: bool) -> Fallible<()> {
        let (address, text) = (self.address(0), self.text(1));
        let width = self.text_at(address).chars().count();
        let justified =
            if is_left { format!("{text:<width$.width$}") } else { format!("{text:>width$.width$}") };
        self.set_in_place(address, &justified)
    }
}
