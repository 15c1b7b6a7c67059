//! A decoded picture, for the IMAGE statement to draw.
//!
//! Invariant: an image holds exactly `width` times `height` colours.

use crate::Colour;

/// A picture that has been decoded from a file, and that a [`Pen`](crate::Pen) can draw.
pub struct Image {
    /// The number of pixels in each row.
    pub width: usize,
    /// The number of rows of pixels.
    pub height: usize,
    /// The pixels, row by row from the top.
    pub(crate) colours: Vec<Colour>,
}

impl Image {
    /// Always fails, because the small WebAssembly module leaves out the decoders.
    #[cfg(goto10_small)]
    pub fn decode(_bytes: &[u8]) -> Result<Self, String> {
        Err("this example cannot read pictures; open it in the playground".to_owned())
    }

    pub(crate) fn row_from_bottom(&self, row: usize) -> &[Colour] {
        &self.colours[(self.height - 1 - row) * self.width..][..self.width]
    }
}
