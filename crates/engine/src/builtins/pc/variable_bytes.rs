//! Shows variables and arrays as the bytes that a PC keeps them in, for VARPTR, GET, PUT, BLOAD and BSAVE.
//!
//! Invariant: bytes that are stored read back unchanged, even if they are no number.

use super::call::{Call, bytes_of, text_of};
use crate::bytecode::Address;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::pc::memory::Contents;
use crate::runtime::pc::numbers::{packed, size, unpacked};
use goto10_syntax::Fault;
use goto10_syntax::tree::NumberType;

const LONGEST_STRING: usize = 255;
/// Files' control blocks lie below the variables, where there is room for only a few.
const FIRST_CONTROL_BLOCK: u16 = 0x0400;
const CONTROL_BLOCKS: u16 = 11;
const CONTROL_BLOCK_BYTES: u16 = 322;

/// The place that is some values further on. Only an array has such places.
fn advanced(address: Address, by: usize) -> Address {
    match address {
        Address::Element(array, offset) => Address::Element(array, offset.saturating_add(by as u32)),
        variable => variable,
    }
}

impl Call<'_> {
    /// How many bytes there are from a place to the end of its variable or array.
    pub fn bytes_from(&self, address: Address) -> usize {
        size(self.type_at(address))
            * match address {
                Address::Variable(_) | Address::Slot { .. } => 1,
                Address::Element(array, offset) => {
                    self.state.array(array).elements().saturating_sub(offset as usize)
                }
            }
    }

    /// An address in the array that really holds it, so that its bytes are the same by any name.
    fn resolved(&self, address: Address) -> Address {
        if let Address::Element(array, at) = address {
            Address::Element(self.state.resolved(array), at)
        } else {
            address
        }
    }

    /// VARPTR.
    pub fn offset_of(&mut self, address: Address) -> Fallible<u16> {
        let (first, skipped) = match address {
            Address::Element(array, offset) => (Address::Element(array, 0), offset as usize),
            variable => (variable, 0),
        };
        let length = self.bytes_from(first);
        let start = self.state.pc.memory.place(Contents::Values(first), length);
        let start = start
            .ok_or_else(|| failure(Fault::OutOfMemory, "the variables do not fit in a segment of 64 KB"))?;
        Ok((start + skipped * size(self.type_at(address))) as u16)
    }

    /// VARPTR of a file.
    pub fn control_block(&mut self) -> Fallible<u16> {
        let number = self.within(0, 1..=255)? as u16;
        self.notice_once(
            "A file's control block is plain memory here, so PEEK and POKE do not reach the file.",
        );
        Ok(FIRST_CONTROL_BLOCK + (number - 1) % CONTROL_BLOCKS * CONTROL_BLOCK_BYTES)
    }

    /// VARPTR$.
    pub fn pointer_to(&mut self, address: Address) -> Fallible<String> {
        let [low, high] = self.offset_of(address)?.to_le_bytes();
        Ok(text_of(&[size(self.type_at(address)) as u8, low, high]))
    }

    fn value_bytes(&mut self, address: Address, ty: Option<NumberType>) -> [u8; 8] {
        let Some(ty) = ty else {
            let start =
                self.state.pc.memory.place(Contents::Characters(address), LONGEST_STRING).unwrap_or(0);
            return [
                self.text_at(address).chars().count() as u8,
                start as u8,
                (start >> 8) as u8,
                0,
                0,
                0,
                0,
                0,
            ];
        };
        let (value, is_ieee) = (self.number_at(address).map_or(0.0, |value| *value), self.is_ieee());
        let raw = self.state.pc.memory.raw_floats.get(&address).copied();
        raw.filter(|&raw| unpacked(raw, ty, is_ieee) == value).unwrap_or_else(|| packed(value, ty, is_ieee))
    }

    /// Some bytes of the values from a place on.
    pub fn load_bytes(&mut self, address: Address, skip: usize, count: usize) -> Vec<u8> {
        let address = self.resolved(address);
        let (ty, mut bytes) = (self.type_at(address), Vec::with_capacity(count + 16));
        let each = size(ty);
        for at in skip / each..(skip + count).div_ceil(each) {
            bytes.extend(&self.value_bytes(advanced(address, at), ty)[..each]);
        }
        self.state.meter.charge(count);
        bytes.into_iter().skip(skip % each).take(count).collect()
    }

    /// Overwrites some bytes of the numbers from a place on. A string's length and address cannot be written.
    pub fn store_bytes(&mut self, address: Address, skip: usize, bytes: &[u8]) {
        let address = self.resolved(address);
        let Some(ty) = self.type_at(address) else { return };
        let (each, is_ieee) = (size(Some(ty)), self.is_ieee());
        for at in skip / each..(skip + bytes.len()).div_ceil(each) {
            let (place, mut raw) = (advanced(address, at), self.value_bytes(advanced(address, at), Some(ty)));
            for (byte, position) in raw[..each].iter_mut().zip(at * each..) {
                *byte = position.checked_sub(skip).and_then(|from| bytes.get(from)).copied().unwrap_or(*byte);
            }
            let value = unpacked(raw, ty, is_ieee);
            let is_stored = self.number_at(place).map(|number| *number = value).is_some();
            match is_stored && packed(value, ty, is_ieee) != raw {
                true => self.state.pc.memory.raw_floats.insert(place, raw),
                false => self.state.pc.memory.raw_floats.remove(&place),
            };
        }
        self.state.meter.charge(4 * bytes.len());
    }

    pub fn peek_variable(&mut self, contents: Contents, offset: usize) -> u8 {
        match contents {
            Contents::Values(address) => self.load_bytes(address, offset, 1)[0],
            Contents::Characters(address) => {
                bytes_of(self.text_at(address)).get(offset).copied().unwrap_or(0)
            }
        }
    }

    pub fn poke_variable(&mut self, contents: Contents, offset: usize, value: u8) -> Fallible<()> {
        match contents {
            Contents::Values(address) => self.store_bytes(address, offset, &[value]),
            Contents::Characters(address) => {
                let mut bytes = bytes_of(self.text_at(address));
                bytes.get_mut(offset).into_iter().for_each(|byte| *byte = value);
                self.set_in_place(address, &text_of(&bytes))?;
            }
        }
        Ok(())
    }
}
