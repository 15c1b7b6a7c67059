//! The screen as PEEK and POKE see it: video memory, the BIOS's notes of the mode, and the font in ROM.
//!
//! Invariant: an address is linear, which is 16 times the segment plus the offset. One that shows nothing in
//! the present mode is left for the caller to treat as plain memory.

use goto10_syntax::cp437;

use super::font::{code_of, font};
use super::mode::Layout;
use super::screen::{Screen, TextUse};

const EGA_MEMORY: usize = 0xA0000;
const MONOCHROME_MEMORY: usize = 0xB0000;
const CGA_MEMORY: usize = 0xB8000;
const END_OF_VIDEO_MEMORY: usize = 0xC0000;
/// How far the odd rows of a CGA's picture are from the even ones.
const ODD_ROWS: usize = 0x2000;
/// The address of the glyphs of the first 128 characters.
const ROM_FONT: usize = 0xFFA6E;
const ROM_FONT_BYTES: usize = 128 * 8;

/// A byte of video memory: its page, its row of cells or pixels, and its place in that row.
struct Location {
    page: usize,
    row: usize,
    byte: usize,
}

impl Screen {
    /// The byte at an address, if it belongs to the screen. Reading the EGA's memory fills its latches.
    pub fn peek(&mut self, address: u32) -> Option<u8> {
        let address = address as usize;
        let Some(Location { page, row, byte }) = self.location(address) else {
            let in_font = address.checked_sub(ROM_FONT).filter(|&at| at < ROM_FONT_BYTES);
            return in_font.map(|at| font(8)[at]).or_else(|| self.bios_byte(address));
        };
        self.reach_page(page);
        let (mode, page) = (self.mode, &self.pages[page]);
        if mode.is_text() {
            let cell = page.cell(row, byte / 2);
            return Some([code_of(cell.character), cell.attribute][byte % 2]);
        }
        let pixels = &page.row(row)[byte * mode.pixels_per_byte()..][..mode.pixels_per_byte()];
        Some(match mode.layout {
            Layout::Planar => self.adapter.read(std::array::from_fn(|plane| mode.pack(pixels, plane))),
            _ => mode.pack(pixels, 0),
        })
    }

    /// Writes a byte of video memory, and says whether the address is one.
    pub fn poke(&mut self, address: u32, value: u8) -> bool {
        let Some(Location { page, row, byte }) = self.location(address as usize) else { return false };
        self.reach_page(page);
        self.charge(self.mode.pixels_per_byte());
        self.text_use = TextUse::Placing;
        let (mode, page) = (self.mode, &mut self.pages[page]);
        if mode.is_text() {
            let mut cell = page.cell(row, byte / 2);
            match byte % 2 {
                0 => cell.character = cp437::character(value),
                _ => cell.attribute = value,
            }
            page.set_cell(row, byte / 2, cell);
            return true;
        }
        let pixels = &mut page.row_mut(row)[byte * mode.pixels_per_byte()..][..mode.pixels_per_byte()];
        for plane in 0..mode.planes().0 {
            let written =
                if mode.layout == Layout::Planar { self.adapter.written(value, plane) } else { Some(value) };
            if let Some(value) = written {
                mode.unpack(value, plane, pixels);
            }
        }
        true
    }

    fn location(&self, address: usize) -> Option<Location> {
        let mode = self.mode;
        let offset = match (mode.layout, address) {
            _ if mode.is_image => return None,
            (Layout::Planar | Layout::Linear, EGA_MEMORY..MONOCHROME_MEMORY) => address - EGA_MEMORY,
            // A program that was written for a monochrome adapter shows its text on the same screen.
            (Layout::Text, MONOCHROME_MEMORY..CGA_MEMORY) => address - MONOCHROME_MEMORY,
            (Layout::Text | Layout::Interlaced, CGA_MEMORY..END_OF_VIDEO_MEMORY) => address - CGA_MEMORY,
            _ => return None,
        };
        let (page, offset) = (offset / mode.page_bytes, offset % mode.page_bytes);
        let (row_bytes, rows) = match mode.layout {
            Layout::Text => (mode.columns * 2, mode.rows),
            _ => (mode.width() / mode.pixels_per_byte(), mode.height()),
        };
        let (row, byte) = match mode.layout {
            Layout::Interlaced => {
                (offset % ODD_ROWS / row_bytes * 2 + offset / ODD_ROWS, offset % ODD_ROWS % row_bytes)
            }
            _ => (offset / row_bytes, offset % row_bytes),
        };
        (page <= self.last_page() && row < rows).then_some(Location { page, row, byte })
    }

    fn bios_byte(&self, address: usize) -> Option<u8> {
        let (mode, in_word) = (self.mode, |word: usize, start: usize| word >> (8 * (address - start)));
        let byte = match address {
            0x449 => usize::from(mode.bios_number - u8::from(mode.is_text() && !self.has_burst)),
            0x44A..=0x44B => in_word(mode.columns, 0x44A),
            0x44C..=0x44D => in_word(mode.page_bytes, 0x44C),
            0x44E..=0x44F => in_word(mode.page_bytes * self.visible, 0x44E),
            // Each page has a column and a row. GW-BASIC keeps one cursor for them all.
            0x450..=0x45F => [self.cursor.column, self.cursor.row][address % 2],
            0x460 => self.cursor_lines[1].into(),
            0x461 => self.cursor_lines[0].into(),
            0x462 => self.visible,
            // This is the port of a colour adapter's controller, by which programs tell it from a monochrome one.
            0x463..=0x464 => in_word(0x3D4, 0x463),
            0x465 => self.adapter.mode_control.into(),
            0x466 => self.adapter.colour_select.into(),
            0x484 => mode.rows - 1,
            0x485 => mode.cell_height,
            _ => return None,
        };
        Some(byte as u8)
    }
}
