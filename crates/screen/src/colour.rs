//! Colours, and the palette of sixteen that programs choose from by number.
//!
//! Invariant: blending uses only integers, so PIXEL gives the same answer on every machine.

use std::fmt;

#[rustfmt::skip]
const PALETTE: [u32; 16] = [
    0x000000, 0xFFFFFF, 0x880000, 0xAAFFEE, 0xCC44CC, 0x00CC55, 0x0000AA, 0xEEEE77,
    0xDD8855, 0x664400, 0xFF7777, 0x333333, 0x777777, 0xAAFF66, 0x0088FF, 0xBBBBBB,
];

/// A colour as red, green, blue and opacity, each from 0 to 255. It displays in HTML's notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    /// The colour of a cleared screen, and number 0 in the palette.
    pub const BLACK: Self = Self::numbered(0);
    /// The green that text and drawing have when a run starts.
    pub const DEFAULT: Self = Self::numbered(5);

    /// The colour with this number in the palette. Numbers outside 0 to 15 wrap round.
    pub const fn numbered(number: i64) -> Self {
        Self((PALETTE[number.rem_euclid(PALETTE.len() as i64) as usize] << 8 | 0xFF).to_be_bytes())
    }

    /// Parses `#RRGGBB` or `#RRGGBBAA`, or the same with one digit for each component.
    pub fn from_html(text: &str) -> Option<Self> {
        let digits = text.trim().strip_prefix('#')?;
        let (each, scale) = match digits.len() {
            3 | 4 => (1, 0x11),
            6 | 8 => (2, 1),
            _ => return None,
        };
        let mut parts = [0xFF; 4];
        for (part, digits) in parts.iter_mut().zip(digits.as_bytes().chunks(each)) {
            let value =
                digits.iter().try_fold(0, |sum, &digit| Some(sum * 16 + char::from(digit).to_digit(16)?));
            *part = value? as u8 * scale;
        }
        Some(Self(parts))
    }

    /// The colour's number in the palette, if it is in the palette.
    pub fn number(self) -> Option<i64> {
        (0..PALETTE.len() as i64).find(|&number| Self::numbered(number) == self)
    }

    /// Whether the colour completely hides what it is drawn over.
    pub fn is_opaque(self) -> bool {
        self.0[3] == 0xFF
    }

    /// Whether text in this colour is easy to read on black.
    pub fn is_legible(self) -> bool {
        self.over(Self::BLACK).0[..3].iter().any(|&part| part > 0xAA)
    }

    /// Blends this colour over an opaque one, by its opacity.
    #[inline]
    pub fn over(self, Self(below): Self) -> Self {
        let opacity = u32::from(self.0[3]);
        let mix = |part: usize| {
            ((u32::from(self.0[part]) * opacity + u32::from(below[part]) * (255 - opacity) + 127) / 255) as u8
        };
        Self([mix(0), mix(1), mix(2), 0xFF])
    }
}

/// Writes `#RRGGBB`, or `#RRGGBBAA` if the colour is not opaque.
impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = u32::from_be_bytes(self.0);
        if self.is_opaque() { write!(f, "#{:06X}", bits >> 8) } else { write!(f, "#{bits:08X}") }
    }
}
