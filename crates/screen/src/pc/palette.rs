//! Turns the number of a colour into red, green and blue, in the two steps that a VGA takes.
//!
//! Invariant: each register holds an index into the DAC, whose levels are from 0 to 63.

use super::mode::{Mode, VGA_HUES};

/// The registers of a mode with 64 hues, which give the CGA's sixteen colours.
const EGA_REGISTERS: [u8; 16] = [0, 1, 2, 3, 4, 5, 20, 7, 56, 57, 58, 59, 60, 61, 62, 63];
/// The bit of a register that brightens its colour, in a mode with 16 hues.
const BRIGHT: u8 = 0x10;
/// The greys that follow the CGA's colours among the VGA's 256.
const GREYS: [u8; 16] = [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63];
/// After the greys come nine wheels of 24 hues, in each of which a channel steps through five levels.
#[rustfmt::skip]
const WHEELS: [[u8; 5]; 9] = [
    [0, 16, 31, 47, 63], [31, 39, 47, 55, 63], [45, 49, 54, 58, 63],
    [0, 7, 14, 21, 28], [14, 17, 21, 24, 28], [20, 22, 24, 26, 28],
    [0, 4, 8, 12, 16], [8, 10, 12, 14, 16], [11, 12, 13, 15, 16],
];

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Palette {
    mode: Mode,
    pub registers: [u8; 16],
    /// The levels of red, green and blue in the digital-to-analogue converter.
    pub dac: [[u8; 3]; 256],
    /// The index in the DAC of a text mode's border.
    pub border: u8,
}

/// The levels for an index whose bits are a little red, green and blue, and then much of each.
fn ega_levels(index: u8) -> [u8; 3] {
    [2, 1, 0].map(|bit| (index >> bit & 1) * 42 + (index >> (bit + 3) & 1) * 21)
}

/// The levels that the BIOS gives one of the VGA's 256 colours.
fn vga_levels(index: u8) -> [u8; 3] {
    match usize::from(index) {
        index @ 0..16 => ega_levels(EGA_REGISTERS[index]),
        index @ 16..32 => [GREYS[index - 16]; 3],
        index => WHEELS.get((index - 32) / 24).map_or([0; 3], |levels| {
            // A wheel starts at blue, and goes by way of red to green.
            let steps = [0, 16, 8].map(|ahead| (index - 32 + ahead) % 24);
            steps.map(|step| levels[step.min(16_usize.saturating_sub(step)).min(4)])
        }),
    }
}

impl Palette {
    pub fn new(mode: Mode) -> Self {
        let dac = std::array::from_fn(|index| match (index as u8, mode.hues) {
            (index, 16) => ega_levels(EGA_REGISTERS[usize::from(index & 7 | (index & BRIGHT) >> 1)]),
            (index, _) => ega_levels(index),
        });
        let mut palette = Self { mode, registers: [0; 16], dac, border: 0 };
        palette.reset();
        palette
    }

    /// Gives each colour the hue that it has when the mode starts.
    pub fn reset(&mut self) {
        self.registers = std::array::from_fn(|colour| self.index_of_cga(colour as u8));
        if self.mode.hues == VGA_HUES {
            self.dac = std::array::from_fn(|index| vga_levels(index as u8));
        }
        match self.mode.bits {
            1 if self.mode.hues == VGA_HUES => self.dac[1] = vga_levels(15),
            1 => self.registers[1] = self.index_of_cga(15),
            2 => self.choose_cga_palette([3, 5, 7], true),
            _ => {}
        }
    }

    /// The index in the DAC of one of the CGA's sixteen colours.
    pub fn index_of_cga(&self, colour: u8) -> u8 {
        match self.mode.hues {
            16 => colour & 7 | (colour & 8) << 1,
            VGA_HUES => colour & 15,
            _ => EGA_REGISTERS[usize::from(colour & 15)],
        }
    }

    /// Gives a colour one of the mode's hues, as PALETTE does.
    pub fn set(&mut self, colour: usize, hue: u8) {
        self.registers[colour] = if self.mode.hues == 16 { self.index_of_cga(hue) } else { hue };
    }

    /// Gives a colour its levels of red, green and blue, as PALETTE does in the VGA's modes.
    pub fn set_levels(&mut self, colour: u8, levels: [u8; 3]) {
        self.dac[usize::from(self.index_of(colour))] = levels;
    }

    fn index_of(&self, colour: u8) -> u8 {
        self.registers.get(usize::from(colour)).copied().unwrap_or(colour)
    }

    /// The colour, from 0 to `last`, that looks most like some red, green and blue.
    pub fn nearest(&self, rgb: [u8; 3], last: u8) -> u8 {
        let distance =
            |own: [u8; 3]| (0..3).map(|at| u32::from(rgb[at].abs_diff(own[at])).pow(2)).sum::<u32>();
        (0..=last).min_by_key(|&colour| distance(self.rgb(colour))).unwrap_or(0)
    }

    /// Sets the three colours of a four-colour mode that are not its background.
    pub fn choose_cga_palette(&mut self, hues: [u8; 3], is_bright: bool) {
        for (colour, hue) in (1..).zip(hues) {
            self.set(colour, hue | u8::from(is_bright) << 3);
        }
    }

    /// The red, green and blue, from 0 to 255, of an index in the DAC.
    pub fn rgb_at(&self, index: u8) -> [u8; 3] {
        self.dac[usize::from(index)].map(|level| level << 2 | level >> 4)
    }

    /// The red, green and blue, from 0 to 255, of a colour.
    pub fn rgb(&self, colour: u8) -> [u8; 3] {
        self.rgb_at(self.index_of(colour))
    }
}
