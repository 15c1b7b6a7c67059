//! GET and PUT, which copy a rectangle of pixels to and from the bytes of an array.
//!
//! Invariant: the bytes are laid out as on a PC. Two 16-bit words give the bits in a row of one plane and the
//! number of rows. Each row follows, plane by plane, padded to whole bytes. In full colour, as in QB64, the
//! first word counts pixels.

use super::arguments::Refusal;
use super::ink::{Ink, OPAQUE};
use super::screen::Screen;
use super::viewport::{Position, Rectangle};

const HEADER_BYTES: usize = 4;

/// How PUT combines a picture with what is on the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PutAction {
    /// The picture replaces it.
    Pset,
    /// The picture's negative replaces it.
    Preset,
    /// A bit stays set only where the picture has it.
    And,
    /// A bit is set where the picture has it.
    Or,
    /// A bit is inverted where the picture has it, so a second PUT undoes the first.
    #[default]
    Xor,
}

impl Screen {
    /// GET, for an array that has `room` bytes. It gives the bytes to store at the array's start. A STEP in
    /// `to` counts from `from`.
    pub fn get(&mut self, from: Position, to: Position, room: usize) -> Result<Vec<u8>, Refusal> {
        self.need_graphics()?;
        let from = self.viewport.physical(from)?;
        let to = self.viewport.physical_from(from, to)?;
        self.viewport.move_to(to);
        let area = Rectangle::between(self.viewport.on_screen(from), self.viewport.on_screen(to));
        self.need_inside_viewport(area)?;
        let (width, height) = ((area.right - area.left + 1) as usize, (area.bottom - area.top + 1) as usize);
        let (planes, bits) = self.mode.planes();
        let size = HEADER_BYTES + (width * bits).div_ceil(8) * planes * height;
        need_room(size, room)?;
        let mut bytes = Vec::with_capacity(size);
        bytes.extend(
            [width * self.width_unit(), height].into_iter().flat_map(|word| (word as u16).to_le_bytes()),
        );
        for y in area.top..=area.bottom {
            let pixels = &self.page().row(y as usize)[area.left as usize..][..width];
            if self.mode.is_full_colour() {
                bytes.extend(pixels.iter().flat_map(|pixel| pixel.to_le_bytes()));
                continue;
            }
            for plane in 0..planes {
                bytes.extend(
                    pixels.chunks(self.mode.pixels_per_byte()).map(|some| self.mode.pack(some, plane)),
                );
            }
        }
        self.charge(width * height * planes);
        Ok(bytes)
    }

    /// PUT, given the bytes of the array. Any that the array is too short to have count as 0.
    pub fn put(&mut self, at: Position, bytes: &[u8], action: PutAction) -> Result<(), Refusal> {
        self.need_graphics()?;
        let at = self.viewport.physical(at)?;
        self.viewport.move_to(at);
        need_room(HEADER_BYTES, bytes.len())?;
        let ([width, height], [left, mut top]) = (self.picture_size(bytes), self.viewport.on_screen(at));
        if self.rules.put_follows_window && self.viewport.is_upward() {
            top -= height.max(1) as i32 - 1;
        }
        let far_corner = [left + width.max(1) as i32 - 1, top + height.max(1) as i32 - 1];
        self.need_inside_viewport(Rectangle::between([left, top], far_corner))?;

        let (mode, planes, mut picture) = (self.mode, self.mode.planes().0, vec![0; width]);
        let mut data = bytes[HEADER_BYTES..].iter().copied();
        for y in top as usize..top as usize + height {
            if mode.is_full_colour() {
                picture.fill_with(|| Ink::from_le_bytes([(); 4].map(|()| data.next().unwrap_or(0))));
            } else {
                for plane in 0..planes {
                    for some in picture.chunks_mut(mode.pixels_per_byte()) {
                        mode.unpack(data.next().unwrap_or(0), plane, some);
                    }
                }
            }
            for (pixel, &colour) in self.page_mut().row_mut(y)[left as usize..].iter_mut().zip(&picture) {
                *pixel = match action {
                    PutAction::Pset => colour,
                    PutAction::Preset => colour ^ (mode.last_colour() & !OPAQUE),
                    PutAction::And => *pixel & colour,
                    PutAction::Or => *pixel | colour,
                    PutAction::Xor => *pixel ^ (colour & !OPAQUE),
                };
            }
        }
        self.charge(width * height * planes);
        Ok(())
    }

    /// How many bytes PUT reads from an array that starts with `header`. A picture that is too large for the
    /// screen is refused before any more are read.
    pub fn picture_bytes(&self, header: &[u8]) -> usize {
        let ([width, height], (planes, bits)) = (self.picture_size(header), self.mode.planes());
        let (width, height) = (width.min(self.mode.width()), height.min(self.mode.height()));
        HEADER_BYTES + (width * bits).div_ceil(8) * planes * height
    }

    /// The width and height in pixels that a picture's header gives.
    fn picture_size(&self, header: &[u8]) -> [usize; 2] {
        let word =
            |at: usize| header.get(at..at + 2).map_or(0, |it| usize::from(it[0]) | usize::from(it[1]) << 8);
        [word(0) / self.width_unit(), word(2)]
    }

    /// What each pixel of a row adds to the header's first word.
    fn width_unit(&self) -> usize {
        if self.mode.is_full_colour() { 1 } else { self.mode.planes().1 }
    }

    fn need_inside_viewport(&self, Rectangle { left, top, right, bottom }: Rectangle) -> Result<(), Refusal> {
        let bounds = self.viewport.bounds;
        if bounds.contains([left, top]) && bounds.contains([right, bottom]) {
            return Ok(());
        }
        let place = if self.viewport.is_set { "viewport" } else { "screen" };
        Err(Refusal::bad_value(format!(
            "the picture ({left},{top})-({right},{bottom}) goes outside the {place}"
        )))
    }
}

fn need_room(size: usize, room: usize) -> Result<(), Refusal> {
    if size > room {
        return Err(Refusal::bad_value(format!("the picture needs {size} bytes, and the array has {room}")));
    }
    Ok(())
}
