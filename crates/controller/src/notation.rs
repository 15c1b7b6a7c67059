//! Registers and types as HMIs, PLC tools and spreadsheets write them: `40001`, `4x0001`, `REAL`.
//!
//! Invariant: neither an area nor a word order is ever guessed. Each comes from the text or from the project.

use crate::register::{Area, Register, RegisterType};
use goto10_syntax::quote;
use std::collections::BTreeSet;

/// Other tools' names for the controller's types. A 32-bit type here has no word order.
const ALIASES: [(&str, &[&str]); 7] = [
    ("BOOL", &["BOOLEAN", "BIT", "DIGITAL", "DISCRETE"]),
    ("INT", &["INT16", "I16", "S16", "SHORT", "SIGNED16"]),
    ("WORD", &["UINT", "UINT16", "U16", "USHORT", "UNSIGNED16"]),
    ("LONG", &["DINT", "INT32", "I32", "S32", "SIGNED32"]),
    ("ULONG", &["UDINT", "DWORD", "UINT32", "U32", "UNSIGNED32"]),
    ("FLOAT", &["REAL", "FLOAT32", "REAL32", "F32", "SINGLE"]),
    ("MFP32", &[]),
];

/// A type as it was written, which may leave something for the register's address to settle.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WrittenType {
    Exact(&'static RegisterType),
    /// A coil or an input, according to the area.
    Bit,
    /// A 32-bit type without its word order, such as `FLOAT`.
    Unordered(&'static str),
}

impl WrittenType {
    pub fn parse(text: &str) -> Result<Self, String> {
        let capitals = text.trim().to_ascii_uppercase().replace([' ', '-'], "_");
        let bare = capitals.strip_prefix("RB_").unwrap_or(&capitals);
        let (stem, order) = bare.split_at(if bare.ends_with("_LH") || bare.ends_with("_HL") {
            bare.len() - 3
        } else {
            bare.len()
        });
        let stem = stem.replace('_', "");
        let known = ALIASES.iter().find(|(name, aliases)| *name == stem || aliases.contains(&&*stem));
        match known.map(|&(name, _)| (name, RegisterType::named(&format!("{name}{order}")))) {
            Some((_, Ok(ty))) => Ok(Self::Exact(ty)),
            Some(("BOOL", _)) if order.is_empty() => Ok(Self::Bit),
            Some((name, _)) if order.is_empty() => Ok(Self::Unordered(name)),
            _ => Ok(Self::Exact(RegisterType::named(text.trim())?)),
        }
    }

    pub fn fits(self, ty: &RegisterType) -> bool {
        match self {
            Self::Exact(own) => own == ty,
            Self::Bit => ty.is_bit(),
            Self::Unordered(name) => ty.mnemonic.split('_').next() == Some(name),
        }
    }

    fn area(self) -> Option<Area> {
        match self {
            Self::Exact(ty) => Some(ty.area),
            Self::Bit => None,
            Self::Unordered(_) => Some(Area::Holding),
        }
    }
}

/// Splits a reference into the digit of its area and its address. One of under five digits has no area.
fn split_reference(text: &str) -> Option<(Option<&str>, &str)> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    match text.split_once([':', 'x', 'X']).map(|(area, address)| (area.trim(), address.trim())) {
        Some((area, address)) => (is_digits(area) && is_digits(address)).then_some((Some(area), address)),
        None if !is_digits(text) => None,
        None if (5..=6).contains(&text.len()) => Some((Some(&text[..1]), &text[1..])),
        None => Some((None, text)),
    }
}

/// Whether a text is written like a register, and so cannot be a tag's name.
pub(crate) fn is_reference(text: &str) -> bool {
    split_reference(text.split('/').next().unwrap_or(text).trim()).is_some()
}

/// Reads a register from the text of its address and of its type, which may be empty. A 32-bit type with no
/// word order takes that of the registers that are `known`.
pub(crate) fn read_register(
    text: &str,
    type_text: &str,
    known: &BTreeSet<Register>,
) -> Result<Register, String> {
    let (reference, suffix) = text.split_once('/').unwrap_or((text, ""));
    let Some((area, address)) = split_reference(reference.trim()) else {
        let advice = match text.matches(':').count() {
            0 | 1 if !text.starts_with("0.") && !text.starts_with("0,") => "",
            _ => {
                ". A spreadsheet takes that for a time of day, so write 400021 there, or format the column as text"
            }
        };
        return Err(format!(
            "{} is not a register; write it like 4:00021 or 4:03001/FLOAT_LH{advice}",
            quote(text)
        ));
    };
    let read = |text: &str| (!text.trim().is_empty()).then(|| WrittenType::parse(text)).transpose();
    let (in_suffix, in_column) = (read(suffix)?, read(type_text)?);
    let written = in_suffix.or(in_column);
    let place: Register = match (area, written.and_then(WrittenType::area)) {
        (Some("3"), _) => {
            return Err(format!(
                "{} is an input register, and the controller has none; its words are in area 4",
                quote(text)
            ));
        }
        (Some(area), _) => format!("{area}:{address}").parse()?,
        (None, Some(area)) => format!("{}:{address}", area as u8).parse()?,
        (None, None) => {
            let [coil, input, word] = [0, 1, 4].map(|area| format!("{area}:{address:0>5}"));
            return Err(format!("{} does not say its area; write {coil}, {input} or {word}", quote(text)));
        }
    };
    let ty = match written {
        None => place.ty(),
        Some(WrittenType::Exact(ty)) => ty,
        Some(WrittenType::Bit) if place.ty().is_bit() => place.ty(),
        Some(WrittenType::Bit) => {
            return Err(format!("a bit is in area 0 or 1, and {} is a word", place.reference()));
        }
        Some(WrittenType::Unordered(name)) => with_word_order(name, place, known)?,
    };
    if in_column.is_some_and(|other| !other.fits(ty)) {
        return Err(format!("this row has two types, {} and {}", ty.mnemonic, quote(type_text)));
    }
    Ok(format!("{}/{}", place.reference(), ty.mnemonic).parse()?)
}

/// Takes the order that is used at the same address, or else the one that the whole project agrees on.
fn with_word_order(
    name: &str,
    place: Register,
    known: &BTreeSet<Register>,
) -> Result<&'static RegisterType, String> {
    let orders = |is_relevant: &dyn Fn(&Register) -> bool| -> BTreeSet<bool> {
        let wide = known.iter().filter(|other| other.ty().width() == 2 && is_relevant(other));
        wide.map(|other| other.ty().high_word_first).collect()
    };
    let here = orders(&|other| other.address() == place.address());
    let found = if here.is_empty() { orders(&|_| true) } else { here };
    match found.first().filter(|_| found.len() == 1) {
        Some(&is_high_first) => {
            Ok(RegisterType::named(&format!("{name}_{}", if is_high_first { "HL" } else { "LH" }))?)
        }
        None => Err(format!(
            "{} needs a word order, and the scripts and tags do not settle it; write {name}_LH for the low word first, or {name}_HL",
            place.reference()
        )),
    }
}
