//! The statements that choose colours: COLOR, PALETTE and PALETTE USING.
//!
//! Invariant: a refused statement changes no colour.

use super::arguments::{Refusal, all_integers, integer, long, optional, within};
use super::ink::{Ink, rgb_of};
use super::mode::{ColorArguments, VGA_HUES};
use super::screen::{Screen, TextUse};

/// The hue that tells PALETTE to leave a colour as it is.
const UNCHANGED: i32 = -1;
/// The bits that a hue of the VGA may have.
const LEVEL_BITS: u32 = 0x3F_3F3F;

impl Screen {
    /// COLOR. Its arguments are the foreground, background and border in a text mode, the background and
    /// the palette in SCREEN 1, and the foreground and background in later modes.
    pub fn color(
        &mut self,
        first: Option<f64>,
        second: Option<f64>,
        third: Option<f64>,
    ) -> Result<(), Refusal> {
        let [first, second, third] = self.all_whole([first, second, third]);
        if !self.mode.is_full_colour() {
            all_integers(&[first, second, third])?;
        }
        if first.or(second).or(third).is_none() {
            return Err(Refusal::bad_value("COLOR needs a colour"));
        }
        let old_palette = (self.palette.registers, self.palette.border);
        match self.mode.color_arguments {
            ColorArguments::Attribute => self.set_attribute(first, second, third)?,
            ColorArguments::CgaPalette => {
                let background = optional(first, "background", 0..=255)?;
                let palette = optional(second, "palette", 0..=255)?;
                let palette = optional(third, "palette", 0..=255)?.or(palette);
                if let Some(background) = background {
                    self.palette.set(0, background as u8 & 15);
                }
                if let Some(palette) = palette {
                    let is_bright = background.is_some_and(|background| background & 16 != 0);
                    self.palette.choose_cga_palette([[2, 4, 6], [3, 5, 7]][palette % 2], is_bright);
                }
            }
            ColorArguments::Foreground => {
                let lowest = usize::from(!self.rules.allows_foreground_0);
                let foreground = optional(first, "foreground", lowest..=self.mode.last_colour() as usize)?;
                let background = optional(second, "background", 0..=self.mode.hues - 1)?;
                optional(third, "border", 0..=255)?;
                self.set_inks(foreground.map(|colour| colour as Ink), None);
                if let Some(background) = background {
                    self.palette.set(0, background as u8);
                }
            }
            ColorArguments::InkAndPaper => {
                let (foreground, background) =
                    (self.ink(first, "foreground")?, self.ink(second, "background")?);
                optional(third, "border", 0..=255)?;
                self.set_inks(foreground, background);
            }
            ColorArguments::Refused => {
                return Err(Refusal::bad_value(format!("SCREEN {} has no COLOR", self.mode.number)));
            }
        }
        if old_palette != (self.palette.registers, self.palette.border) {
            self.mark_colours_changed();
        }
        if self.attribute != self.mode.first_attribute() {
            self.text_use = TextUse::Placing;
        }
        Ok(())
    }

    /// Checks a foreground or a background, which unlike a colour to draw in must be one of the mode's.
    pub(super) fn ink(&self, colour: Option<f64>, name: &str) -> Result<Option<Ink>, Refusal> {
        if self.mode.is_full_colour() {
            return colour.map(|colour| long(colour, name)).transpose();
        }
        Ok(optional(colour, name, 0..=self.mode.last_colour() as usize)?.map(|colour| colour as Ink))
    }

    pub(super) fn set_inks(&mut self, foreground: Option<Ink>, background: Option<Ink>) {
        self.inks = [foreground.unwrap_or(self.inks[0]), background.unwrap_or(self.inks[1])];
        let ([ink, _], is_full) = (self.inks, self.mode.is_full_colour());
        self.attribute = if is_full { self.palette.nearest(rgb_of(ink), 15) } else { ink as u8 };
        if foreground.is_some() && self.rules.pen_takes_foreground {
            self.turtle.colour = ink;
        }
    }

    fn set_attribute(
        &mut self,
        fore: Option<f64>,
        back: Option<f64>,
        border: Option<f64>,
    ) -> Result<(), Refusal> {
        let foreground = optional(fore, "foreground", 0..=31)?;
        let background = optional(back, "background", 0..=15)?;
        if let Some(border) = optional(border, "border", 0..=15)? {
            self.palette.border = self.palette.index_of_cga(border as u8);
        }
        if let Some(colour) = foreground {
            self.attribute = self.attribute & 0x70 | (colour & 15 | (colour & 16) << 3) as u8;
        }
        if let Some(colour) = background {
            self.attribute = self.attribute & 0x8F | (colour as u8 & 7) << 4;
        }
        Ok(())
    }

    /// PALETTE, with a colour and the hue that it is to have, or without any to restore them all.
    pub fn palette(&mut self, change: Option<(f64, f64)>) -> Result<(), Refusal> {
        if let Some((colour, hue)) = change {
            all_integers(&[Some(colour), Some(hue).filter(|_| self.mode.hues != VGA_HUES)])?;
            let colour = if self.rules.wraps_colours {
                self.whole(colour).rem_euclid(256.0)
            } else {
                self.whole(colour)
            };
            let colour = within(colour, "colour", 0..=self.palette_size() - 1)?;
            self.set_hue(colour, self.hue(hue)?);
        } else {
            self.palette.reset();
        }
        self.mark_colours_changed();
        Ok(())
    }

    /// How many colours the mode has, which is how many hues [`Self::palette_using`] needs.
    pub fn palette_size(&self) -> usize {
        self.mode.last_colour().min(255) as usize + 1
    }

    /// PALETTE USING, given the array's elements from the one that it names. Spare ones are ignored.
    pub fn palette_using(&mut self, hues: &[f64]) -> Result<(), Refusal> {
        let size = self.palette_size();
        let hues = hues.get(..size).ok_or_else(|| {
            Refusal::bad_value(format!("the palette needs {size} elements, and the array has {}", hues.len()))
        })?;
        let hues = hues.iter().map(|&hue| self.hue(hue)).collect::<Result<Vec<_>, _>>()?;
        for (colour, hue) in hues.into_iter().enumerate() {
            self.set_hue(colour, hue);
        }
        self.mark_colours_changed();
        Ok(())
    }

    fn set_hue(&mut self, colour: usize, hue: Option<u32>) {
        match hue.map(u32::to_le_bytes) {
            Some([red, green, blue, _]) if self.mode.hues == VGA_HUES => {
                self.palette.set_levels(colour as u8, [red, green, blue]);
            }
            Some([hue, ..]) => self.palette.set(colour, hue),
            None => {}
        }
    }

    /// Checks a hue, of which the modes before the VGA's read only the low byte.
    fn hue(&self, hue: f64) -> Result<Option<u32>, Refusal> {
        let hue = self.whole(hue);
        if self.mode.is_full_colour() {
            return Err(Refusal::bad_value("a screen in full colour has no palette"));
        }
        if self.mode.hues == VGA_HUES {
            return match long(hue, "hue")? {
                u32::MAX => Ok(None),
                levels if levels & !LEVEL_BITS == 0 => Ok(Some(levels)),
                _ => Err(Refusal::bad_value(format!(
                    "the hue {hue} is not 65536 * blue + 256 * green + red, with each from 0 to 63"
                ))),
            };
        }
        let whole = integer(hue, "hue")?;
        match i32::from(whole as i8) {
            UNCHANGED => Ok(None),
            low if (0..self.mode.hues as i32).contains(&low) => Ok(Some(low as u32)),
            _ => Err(Refusal::bad_value(format!("the hue {whole} is not from -1 to {}", self.mode.hues - 1))),
        }
    }
}
