//! The contents of one array.
//!
//! Invariant: elements lie in one run with the first subscript changing fastest, and there are as many as the
//! product of the sizes. An array with no sizes has not been made.

use super::text::Text;
use crate::bytecode::ArrayId;
use goto10_syntax::dialect::HAS_PC;

pub(super) const NUMBER_BYTES: usize = 8;
/// The bytes that an empty string element counts as, which is its size on a 64-bit machine.
pub(super) const TEXT_BYTES: usize = 32;

/// An array's sizes and elements. It uses `texts` if its name ends in `$`, and otherwise `numbers`.
#[derive(Default)]
pub(crate) struct Array {
    pub sizes: Vec<u32>,
    pub numbers: Vec<f64>,
    pub texts: Vec<Text>,
    /// The bits of the first two dimensions' lowest subscripts once [`ROUNDER`] has been added, for the inner loop.
    pub origins: [u64; 2],
    /// Each dimension's lowest subscript. It is empty where the dialect has one base for all.
    pub lowest: Vec<i32>,
    /// During a call, the array that this local or parameter stands for.
    pub alias: Option<ArrayId>,
    /// For a local array of a call, the position of its name in `Program::arrays`.
    pub declared: ArrayId,
}

/// Adding this to a small number rounds it, and leaves it in the low bits.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// The member of `Array::origins` for a lowest subscript.
pub(super) fn origin(lowest: i32) -> u64 {
    (ROUNDER + f64::from(lowest)).to_bits()
}

impl Array {
    pub fn set_lowest(&mut self, lowest: Vec<i32>) {
        self.origins = [0, 1].map(|dimension| origin(lowest.get(dimension).copied().unwrap_or(0)));
        self.lowest = lowest;
    }

    /// The lowest subscript of a dimension, which is counted from 0.
    #[inline]
    pub fn lowest_of(&self, dimension: usize, base: u32) -> i32 {
        self.lowest.get(dimension).copied().filter(|_| HAS_PC).unwrap_or(base as i32)
    }

    /// The bytes that the array counts as against the memory limit.
    pub fn bytes(&self) -> usize {
        self.numbers.len() * NUMBER_BYTES
            + self.texts.iter().map(|text| TEXT_BYTES + text.bytes()).sum::<usize>()
    }

    pub fn elements(&self) -> usize {
        self.numbers.len() + self.texts.len()
    }
}
