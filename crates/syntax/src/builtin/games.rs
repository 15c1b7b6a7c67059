//! The statements and functions for games, which have QB64's names.

use crate::types::NumberType;

/// A statement for games.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the statement of the same name, which its keyword's row documents")]
pub enum GameStatement {
    Limit,
    Delay,
    Display,
    Title,
    PrintString,
    PutImage,
}

/// A function for games.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the function of the same name, which its keyword's row documents")]
#[rustfmt::skip]
pub enum GameFunction {
    MouseInput, MouseX, MouseY, MouseButton, KeyDown, KeyHit,
    NewImage, LoadImage, Width, Height,
    /// _RGB32 and _RGBA32, whose value is [`full_colour`].
    Colour,
}

impl GameFunction {
    /// The type of the result.
    pub fn number_type(self) -> NumberType {
        match self {
            Self::MouseInput | Self::MouseButton | Self::KeyDown => NumberType::Integer,
            _ => NumberType::Long,
        }
    }
}

/// A colour of 32 bits as a signed number, from a grey or from red, green and blue, either of which an alpha may
/// follow. Each is brought within 0 to 255.
pub fn full_colour(levels: &[f64]) -> f64 {
    let channels = match *levels {
        [grey] => [255.0, grey, grey, grey],
        [grey, alpha] => [alpha, grey, grey, grey],
        [red, green, blue] => [255.0, red, green, blue],
        [red, green, blue, alpha, ..] => [alpha, red, green, blue],
        [] => [0.0; 4],
    };
    i32::from_be_bytes(channels.map(|level| level.round_ties_even() as u8)).into()
}
