//! The screen as INP and OUT see it: the CGA's two registers, the EGA's planes, and the VGA's palette.
//!
//! Invariant: a port changes colours and how memory is reached, and never the mode.

use super::adapter::BLINK_ENABLE;
use super::mode::ColorArguments;
use super::screen::Screen;

const ATTRIBUTE_CONTROLLER: u16 = 0x3C0;
const SEQUENCER_INDEX: u16 = 0x3C4;
const SEQUENCER_DATA: u16 = 0x3C5;
const DAC_READ_INDEX: u16 = 0x3C7;
const DAC_WRITE_INDEX: u16 = 0x3C8;
const DAC_DATA: u16 = 0x3C9;
const GRAPHICS_INDEX: u16 = 0x3CE;
const GRAPHICS_DATA: u16 = 0x3CF;
const MODE_CONTROL: u16 = 0x3D8;
const COLOUR_SELECT: u16 = 0x3D9;
const STATUS: u16 = 0x3DA;

/// The bit of the mode control that turns colour off, which on a colour monitor gives a third palette.
const NO_BURST: u8 = 4;

impl Screen {
    /// OUT. It says whether the port is one of the screen's.
    pub fn port_out(&mut self, port: u16, value: u8) -> bool {
        let adapter = &mut self.adapter;
        match port {
            SEQUENCER_INDEX => adapter.sequencer.index = value,
            SEQUENCER_DATA => *adapter.sequencer.chosen() = value,
            GRAPHICS_INDEX => adapter.graphics.index = value,
            GRAPHICS_DATA => *adapter.graphics.chosen() = value,
            DAC_READ_INDEX => adapter.dac_read = usize::from(value) * 3,
            DAC_WRITE_INDEX => adapter.dac_write = usize::from(value) * 3,
            DAC_DATA => *next_level(&mut self.palette.dac, &mut adapter.dac_write) = value & 63,
            ATTRIBUTE_CONTROLLER => self.write_attribute_controller(value),
            MODE_CONTROL => {
                let was = std::mem::replace(&mut adapter.mode_control, value);
                if (was ^ value) & NO_BURST != 0 && self.mode.color_arguments == ColorArguments::CgaPalette {
                    self.select_colours(self.adapter.colour_select);
                }
            }
            COLOUR_SELECT => self.select_colours(value),
            _ => return false,
        }
        if matches!(port, DAC_DATA | ATTRIBUTE_CONTROLLER | MODE_CONTROL | COLOUR_SELECT) {
            self.mark_colours_changed();
        }
        true
    }

    /// INP, for one of the screen's ports. Port 3DA gives nothing, since its retrace bits need a clock, but
    /// must still be passed on: reading it makes the next write to 3C0 an index.
    pub fn port_in(&mut self, port: u16) -> Option<u8> {
        let adapter = &mut self.adapter;
        match port {
            SEQUENCER_INDEX => Some(adapter.sequencer.index),
            SEQUENCER_DATA => Some(*adapter.sequencer.chosen()),
            GRAPHICS_INDEX => Some(adapter.graphics.index),
            GRAPHICS_DATA => Some(*adapter.graphics.chosen()),
            DAC_WRITE_INDEX => Some((adapter.dac_write / 3) as u8),
            DAC_DATA => Some(*next_level(&mut self.palette.dac, &mut adapter.dac_read)),
            STATUS => {
                adapter.attribute_index = None;
                None
            }
            _ => None,
        }
    }

    fn write_attribute_controller(&mut self, value: u8) {
        match self.adapter.attribute_index.take() {
            None => self.adapter.attribute_index = Some(value & 31),
            Some(colour @ 0..16) => self.palette.registers[usize::from(colour)] = value & 63,
            // Bit 3 of the controller's own mode register is for blinking.
            Some(16) => {
                self.adapter.mode_control =
                    self.adapter.mode_control & !BLINK_ENABLE | value << 2 & BLINK_ENABLE;
            }
            Some(17) => self.palette.border = value & 63,
            Some(_) => {}
        }
    }

    /// The low four bits are a text mode's border, SCREEN 1's background or SCREEN 2's foreground. The next
    /// two brighten and choose SCREEN 1's palette.
    fn select_colours(&mut self, value: u8) {
        self.adapter.colour_select = value;
        match self.mode.color_arguments {
            ColorArguments::Attribute => self.palette.border = self.palette.index_of_cga(value & 15),
            ColorArguments::CgaPalette => {
                let hues = match (self.adapter.mode_control & NO_BURST, value & 0x20) {
                    (0, 0) => [2, 4, 6],
                    (0, _) => [3, 5, 7],
                    _ => [3, 4, 7],
                };
                self.palette.set(0, value & 15);
                self.palette.choose_cga_palette(hues, value & 0x10 != 0);
            }
            ColorArguments::Refused => self.palette.set(1, value & 15),
            ColorArguments::Foreground | ColorArguments::InkAndPaper => {}
        }
    }
}

/// The level of the DAC at a place, which moves on to the next.
fn next_level<'a>(dac: &'a mut [[u8; 3]; 256], place: &mut usize) -> &'a mut u8 {
    let levels = dac.as_flattened_mut();
    let at = std::mem::replace(place, (*place + 1) % levels.len());
    &mut levels[at]
}
