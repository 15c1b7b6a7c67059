//! The operands that only programs for the PC have.
//!
//! Invariant: an [`Address`] names a place by position, so it stays true when a run moves to a new compilation.

use super::{ArrayId, Reg};
use goto10_syntax::tree::NumberType;

/// Stands in a list of arguments for one that has been left out.
pub const OMITTED: Reg = Reg::MAX;

/// One of the four operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named for what it does")]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// One step of a PRINT, WRITE, READ or INPUT on a PC. It uses its operation's register where it says so, which
/// holds a number of the type given, or with `None` a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    /// Sends later output to the file whose number is in the register.
    ToFile,
    /// Takes later input from the file whose number is in the register.
    FromFile,
    /// Ends the statement, so that output goes to the screen again.
    Finish,
    /// Prints the register.
    Print(Option<NumberType>),
    /// Moves to the next print zone.
    NextZone,
    /// Ends the line.
    EndLine,
    /// Begins a PRINT USING whose format is in the register.
    UseFormat,
    /// Prints the register in the format's next field.
    PrintFormatted(Option<NumberType>),
    /// Prints the format's text after the last value.
    EndFormat,
    /// Adds the register to the line that WRITE is gathering.
    Write(Option<NumberType>),
    /// Prints that line.
    EndWrite,
    /// Sets the register from the next value of DATA.
    Read(Option<NumberType>),
    /// Sets the register from the file's next value.
    Input(Option<NumberType>),
    /// Sets the register from the rest of the file's line.
    InputLine,
}

/// A variable or an element, as a built-in gets it by reference. A whole array is passed as its first element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Address {
    /// The variable at this position in `Program::variables`.
    Variable(u32),
    /// An element of an array, by its position among all of them.
    Element(ArrayId, u32),
    /// A register of a structured program, which may be a temporary.
    Slot {
        /// What it holds, since it may have no name to say so.
        kind: SlotKind,
        /// A call has saved the register, so `index` is its position among those that are saved.
        is_saved: bool,
        /// The register's number.
        index: u32,
    },
}

/// The type of the value in a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SlotKind(u8);

impl SlotKind {
    const SUFFIXES: [&str; 6] = ["*$", "$", "%", "&", "#", ""];

    /// The end of a name that has this type.
    pub fn suffix(self) -> &'static str {
        Self::SUFFIXES.get(usize::from(self.0)).copied().unwrap_or_default()
    }

    /// Whether the slot is among the strings.
    #[inline]
    pub fn is_text(self) -> bool {
        self.0 < 2
    }
}

/// The bits of an encoded address that mark a slot, and one that has been saved.
const SLOT: u32 = 1 << 31;
const SAVED: u32 = 1 << 8;

impl Address {
    /// The address of a register that holds something with a name, of which the suffix is enough.
    pub fn of_register(name: &str, index: Reg) -> Self {
        let kind = SlotKind::SUFFIXES.iter().position(|suffix| name.ends_with(suffix)).unwrap_or_default();
        Self::Slot { kind: SlotKind(if name.contains('*') { 0 } else { kind as u8 }), is_saved: false, index }
    }

    /// The number that stands for the address in a register.
    #[inline]
    pub fn encoded(self) -> f64 {
        let bits = match self {
            Self::Variable(position) => u64::from(position),
            Self::Element(array, offset) => (u64::from(array) + 1) << 32 | u64::from(offset),
            Self::Slot { kind, is_saved, index } => {
                u64::from(SLOT | if is_saved { SAVED } else { 0 } | u32::from(kind.0)) << 32
                    | u64::from(index)
            }
        };
        // The number is only ever copied, so it need not have a sensible value.
        f64::from_bits(bits)
    }

    /// The address that a register holds.
    #[inline]
    pub fn decoded(number: f64) -> Self {
        let (high, low) = ((number.to_bits() >> 32) as u32, number.to_bits() as u32);
        if high & SLOT != 0 {
            return Self::Slot { kind: SlotKind(high as u8), is_saved: high & SAVED != 0, index: low };
        }
        high.checked_sub(1).map_or(Self::Variable(low), |array| Self::Element(array, low))
    }
}
