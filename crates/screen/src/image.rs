//! A picture, as IMAGE draws it.

use crate::Colour;

pub struct Image {
    pub width: usize,
    pub height: usize,
    /// Row by row from the top.
    pub(crate) colours: Vec<Colour>,
}

impl Image {
    #[cfg(goto10_small)]
    pub fn decode(_bytes: &[u8]) -> Result<Self, String> {
        Err("this example cannot read pictures; open it in the playground".to_owned())
    }

    pub(crate) fn row_from_bottom(&self, row: usize) -> &[Colour] {
        &self.colours[(self.height - 1 - row) * self.width..][..self.width]
    }
}
