//! Which registers the scripts have really read and written, including those at calculated addresses.
//!
//! Invariant: each register is listed at most once as read and once as written, so the list is bounded.

use crate::register::Register;

/// A script's first read or first write of a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FirstUse {
    /// The register, with the type that the script used.
    pub register: Register,
    /// Whether the use was a write.
    pub writes: bool,
    /// The slot of the script.
    pub slot: u8,
}

pub(crate) struct Usage {
    /// For each address, a bit for each type that has been read there, and for each that has been written.
    seen: Box<[u32; 1 << 16]>,
    pub first_uses: Vec<FirstUse>,
}

impl Default for Usage {
    fn default() -> Self {
        let seen = vec![0; 1 << 16].try_into().unwrap_or_else(|_| unreachable!("the lengths are the same"));
        Self { seen, first_uses: Vec::new() }
    }
}

impl Usage {
    #[inline]
    pub fn note(&mut self, register: Register, writes: bool, slot: u8) {
        let (seen, bit) = (
            &mut self.seen[usize::from(register.address())],
            1 << (register.ty().number + 12 * u8::from(writes)),
        );
        if *seen & bit == 0 {
            *seen |= bit;
            self.first_uses.push(FirstUse { register, writes, slot });
        }
    }
}
