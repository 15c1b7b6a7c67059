//! The twelve register types, and the notation `4:03001/FLOAT_LH`.
//!
//! Invariant: a `Register` always lies wholly inside its area, so reading one cannot fail.

use goto10_syntax::{quote, read_float};
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// What is wrong with a type, an address or a value, in words for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegisterError(pub(crate) String);

impl fmt::Display for RegisterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for RegisterError {}

impl From<RegisterError> for String {
    fn from(error: RegisterError) -> Self {
        error.0
    }
}

/// Its number is the digit before the colon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Area {
    Coils = 0,
    Inputs = 1,
    Holding = 4,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Encoding {
    Bit,
    Int,
    Word,
    Long,
    UnsignedLong,
    Float,
    /// High word times 10000, plus the low word.
    Modulo10000,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RegisterType {
    /// What a script calls it.
    pub number: u8,
    pub mnemonic: &'static str,
    pub area: Area,
    pub(crate) encoding: Encoding,
    pub high_word_first: bool,
}

const fn row(number: u8, mnemonic: &'static str, area: Area, encoding: Encoding) -> RegisterType {
    let high_word_first = matches!(mnemonic.as_bytes(), [.., b'H', b'L']);
    RegisterType { number, mnemonic, area, encoding, high_word_first }
}

static TYPES: [RegisterType; 12] = [
    row(1, "DI", Area::Inputs, Encoding::Bit),
    row(2, "DQ", Area::Coils, Encoding::Bit),
    row(3, "INT", Area::Holding, Encoding::Int),
    row(4, "WORD", Area::Holding, Encoding::Word),
    row(5, "LONG_LH", Area::Holding, Encoding::Long),
    row(6, "ULONG_LH", Area::Holding, Encoding::UnsignedLong),
    row(7, "FLOAT_LH", Area::Holding, Encoding::Float),
    row(8, "MFP32_LH", Area::Holding, Encoding::Modulo10000),
    row(9, "LONG_HL", Area::Holding, Encoding::Long),
    row(10, "ULONG_HL", Area::Holding, Encoding::UnsignedLong),
    row(11, "FLOAT_HL", Area::Holding, Encoding::Float),
    row(12, "MFP32_HL", Area::Holding, Encoding::Modulo10000),
];
static INPUT: &RegisterType = &TYPES[0];
static COIL: &RegisterType = &TYPES[1];
static WORD: &RegisterType = &TYPES[3];

impl RegisterType {
    pub fn all() -> &'static [RegisterType] {
        &TYPES
    }

    pub fn numbered(number: i32) -> Result<&'static Self, RegisterError> {
        let unknown = || RegisterError(format!("there is no register type {number}; types run from 1 to 12"));
        TYPES.get((number as usize).wrapping_sub(1)).ok_or_else(unknown)
    }

    /// From a number, or a mnemonic in any case, with or without `RB_`.
    pub fn named(name: &str) -> Result<&'static Self, RegisterError> {
        if let Ok(number) = name.parse() {
            return Self::numbered(number);
        }
        let capitals = name.to_ascii_uppercase();
        let mnemonic = capitals.strip_prefix("RB_").unwrap_or(&capitals);
        TYPES.iter().find(|ty| ty.mnemonic == mnemonic).ok_or_else(|| {
            let known: Vec<_> = TYPES.iter().map(|ty| ty.mnemonic).collect();
            RegisterError(format!(
                "there is no register type {}; use one of {}",
                quote(name),
                known.join(", ")
            ))
        })
    }

    /// What an area is read as when no type is given.
    pub fn default_in(area: Area) -> &'static Self {
        match area {
            Area::Coils => COIL,
            Area::Inputs => INPUT,
            Area::Holding => WORD,
        }
    }

    pub fn is_float(&self) -> bool {
        self.encoding == Encoding::Float
    }

    /// Whether the two give the same number for the same words, signs aside.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let kind = |ty: &Self| match ty.encoding {
            Encoding::Int => Encoding::Word,
            Encoding::Long => Encoding::UnsignedLong,
            encoding => encoding,
        };
        kind(self) == kind(other) && self.high_word_first == other.high_word_first
    }

    pub fn is_bit(&self) -> bool {
        self.encoding == Encoding::Bit
    }

    /// How many addresses a value takes.
    pub fn width(&self) -> u16 {
        if matches!(self.encoding, Encoding::Bit | Encoding::Int | Encoding::Word) { 1 } else { 2 }
    }

    pub fn range(&self) -> RangeInclusive<f64> {
        match self.encoding {
            Encoding::Bit => 0.0..=1.0,
            Encoding::Int => i16::MIN.into()..=i16::MAX.into(),
            Encoding::Word => 0.0..=u16::MAX.into(),
            Encoding::Long => i32::MIN.into()..=i32::MAX.into(),
            Encoding::UnsignedLong => 0.0..=u32::MAX.into(),
            Encoding::Float => f32::MIN.into()..=f32::MAX.into(),
            Encoding::Modulo10000 => -99_999_999.0..=99_999_999.0,
        }
    }

    /// A value with every digit that the type holds, and no more: a stored 0.1 shows as 0.1.
    pub fn show(&self, value: f64) -> String {
        let plain = value == 0.0 || (1e-5..1e12).contains(&value.abs());
        match self.encoding {
            Encoding::Float if plain => format!("{}", value as f32),
            Encoding::Float if (value as f32).is_finite() => format!("{:e}", value as f32),
            _ if plain => format!("{value}"),
            _ => format!("{value:e}"),
        }
    }
}

/// An address, and the type that it is read as. They sort by area and then address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register {
    area: Area,
    address: u16,
    ty: &'static RegisterType,
}

impl Register {
    /// From the numbers that RBGET and RBPUT take.
    pub fn new(type_number: i32, address: i32) -> Result<Self, RegisterError> {
        Self::of_type(RegisterType::numbered(type_number)?, address.into())
    }

    pub fn of_type(ty: &'static RegisterType, address: i64) -> Result<Self, RegisterError> {
        match u16::try_from(address) {
            Ok(u16::MAX) if ty.width() == 2 => Err(RegisterError(format!(
                "type {} ({}) takes two registers, and address {address} is the last",
                ty.number, ty.mnemonic
            ))),
            Ok(address @ 1..) => Ok(Self { area: ty.area, address, ty }),
            _ => Err(RegisterError(format!("there is no address {address}; addresses run from 1 to 65535"))),
        }
    }

    /// The four inputs that can be wired to the unit itself.
    pub fn terminal_inputs() -> impl Iterator<Item = Self> {
        (253..=256).map(|address| Self { area: Area::Inputs, address, ty: INPUT })
    }

    /// The unit's own two relays.
    pub fn relays() -> impl Iterator<Item = Self> {
        (255..=256).map(|address| Self { area: Area::Coils, address, ty: COIL })
    }

    pub fn ty(self) -> &'static RegisterType {
        self.ty
    }

    pub fn address(self) -> u16 {
        self.address
    }

    /// Modbus counts from 0, where scripts count from 1.
    pub fn wire_offset(self) -> u16 {
        self.address - 1
    }

    /// The addresses that it takes up.
    pub fn addresses(self) -> RangeInclusive<u16> {
        self.address..=self.address + (self.ty.width() - 1)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.area == other.area
            && self.address <= *other.addresses().end()
            && other.address <= *self.addresses().end()
    }

    /// As `parse_value`, except that hexadecimal gives the bits of a float or a signed number.
    pub fn parse_value(self, text: &str) -> Result<f64, RegisterError> {
        let (value, range) = (parse_value(text)?, self.ty.range());
        let patterns = f64::from(1u32 << 16).powi(self.ty.width().into());
        Ok(match () {
            _ if !text.contains(['x', 'X']) => value,
            _ if self.ty.is_float() => f32::from_bits(value as u32).into(),
            _ if *range.start() == -patterns / 2.0 && value > *range.end() && value < patterns => {
                value - patterns
            }
            _ => value,
        })
    }

    /// The area and address, as in `4:00021`.
    pub fn reference(self) -> String {
        format!("{}:{:05}", self.area as u8, self.address)
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.reference(), self.ty.mnemonic)
    }
}

impl FromStr for Register {
    type Err = RegisterError;

    fn from_str(text: &str) -> Result<Self, RegisterError> {
        let malformed = || {
            RegisterError(format!(
                "{} is not a register; write it like 4:00021 or 4:03001/FLOAT_LH",
                quote(text)
            ))
        };
        let (reference, type_name) =
            text.split_once('/').map_or((text, None), |(left, right)| (left, Some(right)));
        let (area, address) = reference.trim().split_once(':').ok_or_else(malformed)?;
        let usual = match area.parse() {
            Ok(0u8) => COIL,
            Ok(1) => INPUT,
            Ok(4) => WORD,
            _ => {
                return Err(RegisterError(format!(
                    "there is no area {}; use 0 (coils), 1 (inputs) or 4 (registers)",
                    quote(area)
                )));
            }
        };
        let ty = type_name.map_or(Ok(usual), |name| RegisterType::named(name.trim()))?;
        if ty.area != usual.area {
            return Err(RegisterError(format!(
                "type {} is in area {}, not {area}",
                ty.mnemonic, ty.area as u8
            )));
        }
        Self::of_type(ty, address.parse().map_err(|_| malformed())?)
    }
}

/// A value as a person types it: a decimal number, or hexadecimal after `0x`.
pub fn parse_value(text: &str) -> Result<f64, RegisterError> {
    let text = text.trim();
    let value = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => u32::from_str_radix(digits, 16).ok().map(f64::from),
        None => read_float(text).filter(|value: &f64| value.is_finite()),
    };
    value.ok_or_else(|| {
        let fault = if text.is_empty() {
            "a value is needed".to_owned()
        } else {
            format!("{} is not a number", quote(text))
        };
        RegisterError(format!("{fault}; write it like 42, -1.5 or 0x1F"))
    })
}
