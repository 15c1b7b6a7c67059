//! What a program shows and sounds, as plain data. Presenting it is the host's job.

mod colour;
mod deprecated;
mod display;
mod image;
mod keys;
mod pen;
#[cfg(not(goto10_small))]
mod picture_file;
mod pixels;
mod shapes;
mod stencil;
mod terminal;
mod tone;

pub use colour::Colour;
#[allow(deprecated)]
pub use deprecated::Jump;
pub use display::{CELL, CursorMove, Display, GRID_COLUMNS, GRID_ROWS, MARGIN};
pub use image::Image;
pub use keys::key_named;
pub use pen::Pen;
pub use pixels::{HEIGHT, Pixels, Region, WIDTH};
pub use shapes::Point;
pub use terminal::{COLUMNS, Cell, Glyph, Ink, Row, SCROLLBACK_ROWS, Terminal};
pub use tone::{Tone, Wave};
