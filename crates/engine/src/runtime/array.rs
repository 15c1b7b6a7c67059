//! The contents of one array.
//!
//! Invariant: elements lie in one run with the first subscript changing fastest, and there are as many as the
//! product of the sizes. An array with no sizes has not been made.

use super::text::Text;

pub(super) const NUMBER_BYTES: usize = 8;
/// The bytes that an empty string element counts as, which is its size on a 64-bit machine.
pub(super) const TEXT_BYTES: usize = 32;

/// An array's sizes and elements. It uses `texts` if its name ends in `$`, and otherwise `numbers`.
#[derive(Default)]
pub(crate) struct Array {
    pub sizes: Vec<u32>,
    pub numbers: Vec<f64>,
    pub texts: Vec<Text>,
}

impl Array {
    /// The bytes that the array counts as against the memory limit.
    pub fn bytes(&self) -> usize {
        self.numbers.len() * NUMBER_BYTES
            + self.texts.iter().map(|text| TEXT_BYTES + text.bytes()).sum::<usize>()
    }

    pub fn cells(&mut self) -> (&mut [f64], &mut [Text]) {
        (&mut self.numbers, &mut self.texts)
    }

    pub fn elements(&self) -> usize {
        self.numbers.len() + self.texts.len()
    }
}
