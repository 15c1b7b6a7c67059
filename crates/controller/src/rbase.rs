//! The controller's register database.
//!
//! Invariant: only 16-bit words and single bits are stored. A typed value is a view of them, so a
//! script and the register panel can never disagree.

use crate::register::{Area, Encoding, Register, RegisterError, RegisterType};

const ADDRESSES: usize = u16::MAX as usize;
const MODULUS: i32 = 10_000;

/// The coils, inputs and holding registers of one controller, all 0 at first.
///
/// Each area is allocated on its first write, so a page of many examples spends no memory on those that use
/// no registers.
#[derive(Clone, Debug, Default)]
pub struct RBase {
    coils: Vec<bool>,
    inputs: Vec<bool>,
    holding: Vec<u16>,
}

impl RBase {
    /// Decodes the bit or words at a register's address as the register's type.
    #[inline]
    pub fn get(&self, register: Register) -> f64 {
        let ty = register.ty();
        let offset = usize::from(register.wire_offset());
        let (first, second) = (self.cell(ty.area, offset), self.cell(ty.area, offset + 1));
        let (high, low) = if ty.high_word_first { (first, second) } else { (second, first) };
        let bits = u32::from(high) << 16 | u32::from(low);
        match ty.encoding {
            Encoding::Bit | Encoding::Word => first.into(),
            Encoding::Int => (first as i16).into(),
            Encoding::Long => (bits as i32).into(),
            Encoding::UnsignedLong => bits.into(),
            Encoding::Float => f32::from_bits(bits).into(),
            Encoding::Modulo10000 => (i32::from(high as i16) * MODULUS + i32::from(low as i16)).into(),
        }
    }

    /// Encodes and stores a value. An integer type drops any fraction, and a bit is 1 for any value but 0. If
    /// the value does not fit the type, nothing is written.
    pub fn set(&mut self, register: Register, value: f64) -> Result<(), RegisterError> {
        let (ty, offset) = (register.ty(), usize::from(register.wire_offset()));
        match ty.area {
            Area::Coils => allocated(&mut self.coils)[offset] = value != 0.0,
            Area::Inputs => allocated(&mut self.inputs)[offset] = value != 0.0,
            Area::Holding => {
                let bits = encode(ty, value)?;
                let (high, low) = ((bits >> 16) as u16, bits as u16);
                let words = if ty.high_word_first { [high, low] } else { [low, high] };
                let width = usize::from(ty.width());
                allocated(&mut self.holding)[offset..offset + width].copy_from_slice(&words[..width]);
            }
        }
        Ok(())
    }

    /// Gives the error that [`Self::set`] would give, without writing anything.
    pub fn check(register: Register, value: f64) -> Result<(), RegisterError> {
        if register.ty().is_bit() { Ok(()) } else { encode(register.ty(), value).map(drop) }
    }

    /// The stored bit or words of a register, in address order.
    pub fn raw(&self, register: Register) -> impl Iterator<Item = u16> {
        let (ty, offset) = (register.ty(), usize::from(register.wire_offset()));
        (offset..offset + usize::from(ty.width())).map(move |offset| self.cell(ty.area, offset))
    }

    /// The stored bit or word at a Modbus offset, which counts from 0. An offset beyond the area gives 0.
    pub fn cell(&self, area: Area, offset: usize) -> u16 {
        match area {
            Area::Coils => (self.coils.get(offset) == Some(&true)).into(),
            Area::Inputs => (self.inputs.get(offset) == Some(&true)).into(),
            Area::Holding => self.holding.get(offset).copied().unwrap_or(0),
        }
    }
}

pub(crate) fn allocated<T: Clone + Default>(area: &mut Vec<T>) -> &mut [T] {
    if area.is_empty() {
        area.resize(ADDRESSES, T::default());
    }
    area
}

fn encode(ty: &RegisterType, value: f64) -> Result<u32, RegisterError> {
    let stored = if ty.encoding == Encoding::Float { f64::from(value as f32) } else { value.trunc() };
    let range = ty.range();
    if !range.contains(&stored) {
        let [value, lowest, highest] = [value, *range.start(), *range.end()].map(|number| ty.show(number));
        let (number, mnemonic) = (ty.number, ty.mnemonic);
        return Err(RegisterError(format!(
            "the value {value} does not fit type {number} ({mnemonic}), which holds {lowest} to {highest}"
        )));
    }
    Ok(match ty.encoding {
        Encoding::Float => (stored as f32).to_bits(),
        Encoding::Modulo10000 => {
            let whole = stored as i32;
            u32::from((whole / MODULUS) as u16) << 16 | u32::from((whole % MODULUS) as u16)
        }
        _ => stored as i64 as u32,
    })
}
