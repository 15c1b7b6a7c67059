//! The PC's generators for RND, which are linear congruential ones of 24 bits.
//!
//! Invariant: the sequence for a seed is the one that the original gives.

use super::numbers::{actual_type, packed, size};
use goto10_syntax::dialect::Generator;
use goto10_syntax::tree::NumberType;

const MODULUS: u32 = 1 << 24;

/// The generator's state, once it has left the one that it starts in.
#[derive(Clone, Copy, Default)]
pub(crate) struct Random(Option<u32>);

impl Random {
    /// RND, given a single.
    pub fn draw(&mut self, argument: f64, generator: Generator) -> f64 {
        let bits = (argument as f32).to_bits();
        match generator {
            _ if argument >= 0.0 => {}
            Generator::Early => self.0 = Some(bits % (MODULUS / 2) + MODULUS / 2),
            Generator::Late => self.0 = Some(bits.wrapping_add(bits >> 24) % MODULUS),
        }
        if argument != 0.0 {
            self.step(generator);
        }
        f64::from(self.state(generator)) / f64::from(MODULUS)
    }

    /// RANDOMIZE. It replaces only the upper 16 bits, which a float gives by folding its last four bytes.
    pub fn reseed(&mut self, seed: f64, ty: NumberType, generator: Generator) {
        let is_late = generator == Generator::Late;
        let ty = if is_late { NumberType::Double } else { actual_type(seed, ty) };
        let bytes = packed(seed, ty, is_late);
        let words = bytes[..size(Some(ty))].as_chunks().0.iter().rev().take(2);
        let bits = words.fold(0, |bits, &word| bits ^ u16::from_le_bytes(word));
        self.0 = Some(u32::from(bits) << 8 | self.state(generator) & 0xFF);
        if !is_late {
            self.step(generator);
        }
    }

    fn state(self, generator: Generator) -> u32 {
        self.0.unwrap_or(if generator == Generator::Early { 5_228_370 } else { 327_680 })
    }

    fn step(&mut self, generator: Generator) {
        let (multiplier, increment) =
            if generator == Generator::Early { (214_013, 2_531_011) } else { (16_598_013, 12_820_163) };
        self.0 = Some(self.state(generator).wrapping_mul(multiplier).wrapping_add(increment) % MODULUS);
    }
}
