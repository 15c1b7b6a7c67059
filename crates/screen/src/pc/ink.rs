//! What a pixel holds, and how one colour is laid over another.
//!
//! Invariant: blending uses only integers, so POINT gives the same answer on every machine.

/// A colour as a pixel holds it: its number in the palette or, in full colour, its alpha, red, green and blue
/// from the highest byte down.
pub(super) type Ink = u32;

/// The alpha of a full colour that hides whatever it is drawn over. By itself it is black.
pub(super) const OPAQUE: Ink = 0xFF00_0000;

pub(super) fn opaque([red, green, blue]: [u8; 3]) -> Ink {
    Ink::from_be_bytes([u8::MAX, red, green, blue])
}

pub(super) fn rgb_of(ink: Ink) -> [u8; 3] {
    let [_, red, green, blue] = ink.to_be_bytes();
    [red, green, blue]
}

/// Lays a full colour over another, by its alpha.
#[inline]
pub(super) fn blend(above: Ink, below: Ink) -> Ink {
    match above >> 24 {
        0 => below,
        255 => above,
        _ if below >= OPAQUE => over_opaque(above, below),
        alpha => {
            let (own, rest) = (alpha * 255, (below >> 24) * (255 - alpha));
            let mix = |shift: u32| {
                let sum = (above >> shift & 255) * own + (below >> shift & 255) * rest;
                ((sum + (own + rest) / 2) / (own + rest)) << shift
            };
            ((own + rest + 127) / 255) << 24 | mix(16) | mix(8) | mix(0)
        }
    }
}

/// Lays one full colour over some pixels.
pub(super) fn blend_all(above: Ink, pixels: &mut [Ink]) {
    // A game fades its whole screen in each frame, and a loop without branches is several times as fast.
    if pixels.iter().fold(OPAQUE, |alpha, pixel| alpha & pixel) == OPAQUE {
        pixels.iter_mut().for_each(|pixel| *pixel = over_opaque(above, *pixel));
    } else {
        pixels.iter_mut().for_each(|pixel| *pixel = blend(above, *pixel));
    }
}

#[inline]
fn over_opaque(above: Ink, below: Ink) -> Ink {
    const LANES: u32 = 0x00FF_00FF;
    // Two channels are mixed at once, and the shifts divide each by 255 to the nearest.
    let mix = |shift: u32| {
        let alpha = above >> 24;
        let sum = (above >> shift & LANES) * alpha + (below >> shift & LANES) * (255 - alpha) + 0x0080_0080;
        ((sum + (sum >> 8 & LANES)) >> 8 & LANES) << shift
    };
    OPAQUE | mix(8) | mix(0)
}
