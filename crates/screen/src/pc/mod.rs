//! The screen, sound and keys of an IBM PC, as GW-BASIC and QBasic drive them.
//!
//! Invariant: each statement or function is one method, which takes its arguments as the program gave them. It
//! rounds and checks them itself, and gives a [`Refusal`] for one that is out of range.
//!
//! ```
//! use goto10_screen::pc::Screen;
//!
//! let mut screen = Screen::default();
//! screen.locate(Some(2.0), Some(3.0), None, None, None)?;
//! screen.print("Hello");
//! assert_eq!(screen.rows_as_text()[1], "  Hello");
//! assert_eq!((screen.cursor_row(), screen.cursor_column()), (2, 8));
//!
//! let refusal = screen.locate(Some(30.0), None, None, None, None).unwrap_err();
//! assert_eq!(refusal.cause, "the row 30 is not from 1 to 25");
//! # Ok::<(), goto10_screen::pc::Refusal>(())
//! ```

mod adapter;
mod arguments;
mod blit;
mod circle;
mod colours;
mod draw;
mod font;
mod graphics;
mod images;
mod ink;
mod key_row;
mod keys;
mod macro_language;
mod memory;
mod mode;
mod page;
mod paint;
mod palette;
mod play;
mod ports;
mod printing;
mod raster;
mod reading;
mod render;
mod screen;
mod sprites;
mod text;
mod viewport;

pub use arguments::Refusal;
pub use blit::ImagePart;
pub use circle::Circle;
pub use draw::Draw;
pub use graphics::LineShape;
pub use images::{ImageFormat, Images, LONGEST_IMAGE_SIDE, LONGEST_SCREEN_SIDE, NO_IMAGE};
pub use keys::{extended_code, key_code, key_named, scan_code};
pub use macro_language::{MOST_NESTED_STRINGS, Value, Variable, Variables};
pub use page::Cell;
pub use paint::{Brush, Paint};
pub use play::{Music, Note, Play, PlayStep};
pub use render::Look;
pub use screen::{Screen, TextUse};
pub use sprites::PutAction;
pub use viewport::Position;
