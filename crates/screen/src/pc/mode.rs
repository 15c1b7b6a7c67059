//! The table of screen modes.
//!
//! Invariant: all that differs between modes is a field here, so a new mode is a new row.

use goto10_syntax::dialect::ScreenRules;

use super::ink::{Ink, OPAQUE};

/// The hues of a mode in which PALETTE takes six bits each of red, green and blue.
pub(super) const VGA_HUES: usize = 1 << 18;
/// The width of a character in every mode, in pixels.
pub(super) const CELL_WIDTH: usize = 8;

/// How a mode's picture lies in video memory, and in the array that GET fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// Each cell is a character and an attribute.
    Text,
    /// A pixel's bits are side by side, and the odd rows follow all the even ones, as on a CGA.
    Interlaced,
    /// Each bit of a pixel is in a plane of its own, as on an EGA.
    Planar,
    /// Each pixel is whole bytes, and the rows are in order.
    Linear,
}

/// What the arguments of COLOR mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ColorArguments {
    /// The foreground and background of later text, and the border.
    Attribute,
    /// The colour of the whole background, and which of the CGA's palettes is in use.
    CgaPalette,
    /// The foreground of later text and drawing, and the colour of the whole background.
    Foreground,
    /// The foreground of later text and drawing, and the background of later text and of CLS.
    InkAndPaper,
    /// The mode has no COLOR.
    Refused,
}

/// One way of using the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Mode {
    /// The number that SCREEN takes.
    pub number: usize,
    /// The number that the BIOS knows the mode by.
    pub bios_number: u8,
    pub columns: usize,
    pub rows: usize,
    /// The height of a character, in pixels.
    pub cell_height: usize,
    /// The pixels to the right of the last column, and below the last row.
    pub spare: [usize; 2],
    /// Whether the program chose the size. Such a mode has square pixels, and no video memory.
    pub is_image: bool,
    pub layout: Layout,
    /// The bits in a pixel, or in a text mode's foreground.
    pub bits: usize,
    /// How many colours PALETTE can choose from.
    pub hues: usize,
    pub pages: usize,
    /// The distance from one page to the next in video memory.
    pub page_bytes: usize,
    pub color_arguments: ColorArguments,
    /// The numbers of the modes that WIDTH 40 and WIDTH 80 lead to.
    pub for_widths: [usize; 2],
}

const TEXT: Mode = Mode {
    number: 0,
    bios_number: 3,
    columns: 80,
    rows: 25,
    cell_height: 16,
    spare: [0, 0],
    is_image: false,
    layout: Layout::Text,
    bits: 4,
    hues: 64,
    pages: 4,
    page_bytes: 0x1000,
    color_arguments: ColorArguments::Attribute,
    for_widths: [0, 0],
};

const CGA: Mode = Mode {
    cell_height: 8,
    layout: Layout::Interlaced,
    hues: 16,
    pages: 8,
    page_bytes: 0x4000,
    for_widths: [1, 2],
    ..TEXT
};

const EGA: Mode =
    Mode { layout: Layout::Planar, color_arguments: ColorArguments::Foreground, for_widths: [7, 8], ..CGA };

const TEXT_40: Mode = Mode { bios_number: 1, columns: 40, pages: 8, page_bytes: 0x800, ..TEXT };
const EGA_350: Mode = Mode {
    number: 9,
    bios_number: 16,
    cell_height: 14,
    hues: 64,
    page_bytes: 0x8000,
    for_widths: [1, 9],
    ..EGA
};
const VGA_480: Mode = Mode {
    number: 12,
    bios_number: 18,
    rows: 30,
    cell_height: 16,
    hues: VGA_HUES,
    pages: 1,
    page_bytes: 0x1_0000,
    color_arguments: ColorArguments::InkAndPaper,
    for_widths: [12, 12],
    ..EGA
};
const VGA_MONOCHROME: Mode = Mode { number: 11, bios_number: 17, bits: 1, for_widths: [11, 11], ..VGA_480 };
const VGA_256: Mode =
    Mode { number: 256, bios_number: 19, layout: Layout::Linear, bits: 8, for_widths: [0, 0], ..VGA_480 };
/// The mode of an image with eight bits each of alpha, red, green and blue.
pub(super) const FULL_COLOUR: Mode = Mode { number: 32, bits: 32, ..VGA_256 };

/// The first row is the mode at power-on.
#[rustfmt::skip]
pub(super) static MODES: [Mode; 7] = [
    TEXT,
    TEXT_40,
    Mode { number: 1, bios_number: 4, columns: 40, bits: 2, color_arguments: ColorArguments::CgaPalette, ..CGA },
    Mode { number: 2, bios_number: 6, bits: 1, color_arguments: ColorArguments::Refused, ..CGA },
    Mode { number: 7, bios_number: 13, columns: 40, pages: 32, page_bytes: 0x2000, ..EGA },
    Mode { number: 8, bios_number: 14, pages: 16, ..EGA },
    EGA_350,
];

/// The modes that [`ScreenRules::has_vga_modes`] adds.
#[rustfmt::skip]
static VGA_MODES: [Mode; 10] = [
    Mode { rows: 43, cell_height: 8, page_bytes: 0x2000, ..TEXT },
    Mode { rows: 50, cell_height: 8, page_bytes: 0x2000, ..TEXT },
    Mode { rows: 43, cell_height: 8, page_bytes: 0x1000, ..TEXT_40 },
    Mode { rows: 50, cell_height: 8, page_bytes: 0x1000, ..TEXT_40 },
    Mode { rows: 43, cell_height: 8, spare: [0, 6], ..EGA_350 },
    VGA_MONOCHROME,
    Mode { rows: 60, cell_height: 8, ..VGA_MONOCHROME },
    VGA_480,
    Mode { rows: 60, cell_height: 8, ..VGA_480 },
    Mode { number: 13, columns: 40, rows: 25, cell_height: 8, for_widths: [13, 13], ..VGA_256 },
];

const VGA_TEXT_PAGES: usize = 8;
const IMAGE_PAGES: usize = 4;

impl Mode {
    /// The mode with a number. Where there are several, it is the one that is most like the size given.
    pub fn numbered(number: usize, columns: usize, rows: usize, rules: ScreenRules) -> Option<Self> {
        let modes = MODES.iter().chain(VGA_MODES.iter().filter(|_| rules.has_vga_modes));
        let modes = modes.filter(|mode| mode.number == number);
        modes.min_by_key(|mode| (mode.columns != columns, mode.rows != rows)).copied()
    }

    /// The mode whose colours and characters an image gets, by the number that _NEWIMAGE takes.
    pub fn for_images(number: usize) -> Option<Self> {
        MODES
            .iter()
            .chain(&VGA_MODES)
            .chain(&[VGA_256, FULL_COLOUR])
            .find(|mode| mode.number == number)
            .copied()
    }

    /// The mode of an image that is like this one, but for its size in pixels.
    pub fn resized(self, width: usize, height: usize) -> Self {
        let (columns, rows) = (width / CELL_WIDTH, height / self.cell_height);
        let spare = [width % CELL_WIDTH, height % self.cell_height];
        Self { columns, rows, spare, is_image: true, pages: IMAGE_PAGES, ..self }
    }

    pub fn last_page(&self, rules: ScreenRules) -> usize {
        (if rules.has_vga_modes && self.is_text() { VGA_TEXT_PAGES } else { self.pages }) - 1
    }

    /// The pixels across and down in the unit that an image's size is given in.
    pub fn unit(&self) -> [usize; 2] {
        if self.is_text() { [CELL_WIDTH, self.cell_height] } else { [1, 1] }
    }

    pub fn is_full_colour(&self) -> bool {
        self.bits == FULL_COLOUR.bits
    }

    pub fn is_text(&self) -> bool {
        self.layout == Layout::Text
    }

    /// The width in pixels.
    pub fn width(&self) -> usize {
        self.columns * CELL_WIDTH + self.spare[0]
    }

    /// The height in pixels.
    pub fn height(&self) -> usize {
        self.rows * self.cell_height + self.spare[1]
    }

    /// The width of a pixel over its height, as it is shown. A monitor stretches its modes to 4:3.
    pub fn aspect(&self) -> f64 {
        if self.is_image { 1.0 } else { (4 * self.height()) as f64 / (3 * self.width()) as f64 }
    }

    /// The number of bit planes, and the bits that a pixel has in each.
    pub fn planes(&self) -> (usize, usize) {
        if self.layout == Layout::Planar { (self.bits, 1) } else { (1, self.bits) }
    }

    /// Packs up to a byte's worth of pixels into a byte of one plane.
    pub fn pack(&self, pixels: &[Ink], plane: usize) -> u8 {
        let (bits, mask) = (self.planes().1, self.plane_mask());
        (1..).zip(pixels).fold(0, |byte, (nth, pixel)| byte | (pixel >> plane & mask) << (8 - nth * bits))
            as u8
    }

    /// Sets one plane of up to a byte's worth of pixels from a byte.
    pub fn unpack(&self, byte: u8, plane: usize, pixels: &mut [Ink]) {
        let (bits, mask) = (self.planes().1, self.plane_mask());
        for (nth, pixel) in (1..).zip(pixels) {
            *pixel = *pixel & !(mask << plane) | (Ink::from(byte) >> (8 - nth * bits) & mask) << plane;
        }
    }

    /// How many pixels share a byte of a plane. Like packing, this is not for full colour.
    pub fn pixels_per_byte(&self) -> usize {
        8 / self.planes().1
    }

    fn plane_mask(&self) -> Ink {
        0xFF >> (8 - self.planes().1)
    }

    /// The highest number that a pixel, or a text mode's foreground, can have.
    pub fn last_colour(&self) -> Ink {
        Ink::MAX >> (32 - self.bits)
    }

    /// The attribute of text until COLOR changes it.
    pub fn first_attribute(&self) -> u8 {
        if self.is_text() { 7 } else { self.last_colour().min(15) as u8 }
    }

    /// The colours of a graphics mode's drawing and of its background, until COLOR changes them.
    pub fn first_inks(&self) -> [Ink; 2] {
        if self.is_full_colour() { [Ink::MAX, OPAQUE] } else { [self.first_attribute().into(), 0] }
    }
}
