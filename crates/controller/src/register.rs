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

/// One of the three Modbus address spaces. Its discriminant is the digit before the colon in `4:00021`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Area {
    /// Digital outputs, such as the relays.
    Coils = 0,
    /// Digital inputs.
    Inputs = 1,
    /// 16-bit holding registers, which store every type but the two kinds of bit.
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
    /// The value is the high word times 10000, plus the low word.
    Modulo10000,
}

/// A way to read stored bits or words as a number, such as WORD or FLOAT_LH.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RegisterType {
    /// The number, from 1 to 12, that a script passes to RBGET and RBPUT.
    pub number: u8,
    /// The type's name without `RB_`, such as `FLOAT_LH`.
    pub mnemonic: &'static str,
    /// The area in which values of this type are stored.
    pub area: Area,
    pub(crate) encoding: Encoding,
    /// Whether a 32-bit value has its high word at the lower address, as the `_HL` types do.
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
    /// The twelve types, in order of number.
    pub fn all() -> &'static [RegisterType] {
        &TYPES
    }

    /// Looks a type up by the number that a script uses for it.
    #[inline]
    pub fn numbered(number: i32) -> Result<&'static Self, RegisterError> {
        let unknown = || RegisterError(format!("there is no register type {number}; types run from 1 to 12"));
        TYPES.get((number as usize).wrapping_sub(1)).ok_or_else(unknown)
    }

    /// Looks a type up by its number as text, or by its mnemonic in any case, with or without `RB_`.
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

    /// The type that an area is read as when none is given: DQ, DI or WORD.
    pub fn default_in(area: Area) -> &'static Self {
        match area {
            Area::Coils => COIL,
            Area::Inputs => INPUT,
            Area::Holding => WORD,
        }
    }

    /// Whether values are 32-bit floats. Every other type holds whole numbers.
    pub fn is_float(&self) -> bool {
        self.encoding == Encoding::Float
    }

    /// Whether two types decode the same words as the same number, if signedness is ignored.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let kind = |ty: &Self| match ty.encoding {
            Encoding::Int => Encoding::Word,
            Encoding::Long => Encoding::UnsignedLong,
            encoding => encoding,
        };
        kind(self) == kind(other) && self.high_word_first == other.high_word_first
    }

    /// Whether the type is a coil or an input, which holds 0 or 1.
    pub fn is_bit(&self) -> bool {
        self.encoding == Encoding::Bit
    }

    /// How many consecutive addresses a value takes: 1 or 2.
    pub fn width(&self) -> u16 {
        if matches!(self.encoding, Encoding::Bit | Encoding::Int | Encoding::Word) { 1 } else { 2 }
    }

    /// The lowest and highest values that the type can store.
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

    /// Formats a value with just the digits that the type holds, so a float that stores 0.1 shows as 0.1.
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

/// An address, and the type that it is read as. It parses from and displays as `4:03001/FLOAT_LH`. Registers
/// sort by area and then by address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register {
    area: Area,
    address: u16,
    ty: &'static RegisterType,
}

impl Register {
    /// Makes a register from the type number and the address that RBGET and RBPUT take.
    #[inline]
    pub fn new(type_number: i32, address: i32) -> Result<Self, RegisterError> {
        Self::of_type(RegisterType::numbered(type_number)?, address.into())
    }

    /// Makes a register, if the whole value lies within addresses 1 to 65535.
    #[inline]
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

    /// The type that the register is read and written as.
    pub fn ty(self) -> &'static RegisterType {
        self.ty
    }

    /// The register's first address, counted from 1 as scripts count.
    pub fn address(self) -> u16 {
        self.address
    }

    /// The register's first address, counted from 0 as Modbus messages count.
    pub fn wire_offset(self) -> u16 {
        self.address - 1
    }

    /// The one or two addresses that the register's value takes.
    pub fn addresses(self) -> RangeInclusive<u16> {
        self.address..=self.address + (self.ty.width() - 1)
    }

    /// Whether two registers share an address in the same area.
    pub fn overlaps(self, other: Self) -> bool {
        self.area == other.area
            && self.address <= *other.addresses().end()
            && other.address <= *self.addresses().end()
    }

    /// A range in sort order that holds every register which overlaps this one, and a few that do not.
    pub fn neighbourhood(self) -> RangeInclusive<Self> {
        let [first, .., last] = &TYPES;
        Self { address: self.address - 1, ty: first, ..self }..=Self {
            address: *self.addresses().end(),
            ty: last,
            ..self
        }
    }

    /// Parses like [`parse_value`], except that hexadecimal is the bit pattern of a float or of a signed
    /// number.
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

    /// The area and address without the type, as in `4:00021`.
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

/// Parses a value as a person types it: a decimal number, or hexadecimal after `0x`.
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
