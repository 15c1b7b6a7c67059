//! DRAW, which moves a pen as a string of commands says.
//!
//! Invariant: the pixels do not depend on the size of the slices. The pen moves in pixels, whatever WINDOW says.

use std::fmt::Display;

use super::arguments::Refusal;
use super::ink::Ink;
use super::macro_language::{Reader, Variables, unknown_command};
use super::paint::Paint;
use super::raster::SOLID;
use super::screen::Screen;
use super::viewport::Pixel;

const LONGEST_MOVE: i32 = 99_999;
const LARGEST_COORDINATE: i32 = 9_999;
/// The pen stops this far out, so that no sum of moves can overflow.
const FARTHEST: i32 = 1 << 29;

/// A DRAW that has begun. [`Self::advance`] carries it out.
#[derive(Clone, Debug, PartialEq)]
pub struct Draw {
    reader: Reader,
    /// Whether B has said that the next move draws nothing.
    is_blind: bool,
    /// Whether N has said that the pen comes back after the next move.
    comes_back: bool,
    /// The fill that P has begun.
    paint: Option<Paint>,
}

impl Draw {
    /// Begins a DRAW of a string in code page 437.
    pub fn new(commands: &[u8]) -> Self {
        Self { reader: Reader::new(commands), is_blind: false, comes_back: false, paint: None }
    }

    /// Carries out at least one command, and goes on until about `work` bytes have been handled. It says
    /// whether the statement is finished.
    pub fn advance(
        &mut self,
        screen: &mut Screen,
        variables: &mut dyn Variables,
        work: usize,
    ) -> Result<bool, Refusal> {
        screen.need_graphics()?;
        self.reader.takes_fractions = screen.rules.draw_takes_fractions;
        let limit = screen.work.saturating_add(work);
        loop {
            if let Some(paint) = &mut self.paint {
                if paint.advance(screen, limit.saturating_sub(screen.work)) {
                    self.paint = None;
                }
            } else {
                let Some(letter) = self.reader.command() else { return Ok(true) };
                self.obey(letter, screen, variables)?;
                screen.charge(std::mem::take(&mut self.reader.work));
            }
            if screen.work >= limit {
                return Ok(false);
            }
        }
    }

    fn obey(
        &mut self,
        letter: u8,
        screen: &mut Screen,
        variables: &mut dyn Variables,
    ) -> Result<(), Refusal> {
        let reader = &mut self.reader;
        // The number of a setting may be left out only before a semicolon.
        let mut setting = |reader: &mut Reader, name, range| {
            let default = (reader.peek() == Some(b';')).then_some(0);
            reader.number(name, range, default, variables)
        };
        let (last, wraps) = (screen.mode.last_colour(), screen.rules.wraps_colours);
        let colour =
            |number: i32| if wraps { number as Ink & last } else { (number.max(0) as Ink).min(last) };
        match letter {
            b';' => {}
            b'B' => self.is_blind = true,
            b'N' => self.comes_back = true,
            b'X' => reader.enter_substring(variables)?,
            b'C' if screen.mode.is_full_colour() => screen.turtle.colour = reader.full_colour(variables)?,
            b'C' => screen.turtle.colour = colour(setting(reader, "colour", -LONGEST_MOVE..=LONGEST_MOVE)?),
            b'S' => screen.turtle.scale = setting(reader, "scale", 1..=255)?,
            b'A' => screen.turtle.angle = 90 * setting(reader, "number of right angles", 0..=3)?,
            b'T' if reader.eat(b'A') => screen.turtle.angle = setting(reader, "angle", -360..=360)?,
            b'P' => {
                let [fill, border] = match screen.mode.is_full_colour() {
                    true => pair(reader, "colour", |reader| reader.full_colour(variables))?,
                    false => numbers(reader, "colour", 0, variables)?.map(colour),
                };
                let mut paint = Paint::new(screen, fill, border);
                let (at, last) = (pen(screen), screen.viewport.last);
                paint.seed(screen, at, fill);
                (screen.viewport.last, screen.viewport.pen) = (last, Some(at));
                self.paint = Some(paint);
            }
            b'M' => {
                let is_relative = matches!(reader.peek(), Some(b'+' | b'-'));
                let point = numbers(reader, "coordinate", -LARGEST_COORDINATE, variables)?;
                self.move_to(screen, if is_relative { after_step(screen, point) } else { point });
            }
            _ => {
                let direction = direction(letter).ok_or_else(|| unknown_command("DRAW", letter))?;
                let distance = reader.number("distance", -LONGEST_MOVE..=LONGEST_MOVE, Some(1), variables)?;
                self.move_to(screen, after_step(screen, direction.map(|sign| sign * distance)));
            }
        }
        Ok(())
    }

    fn move_to(&mut self, screen: &mut Screen, to: Pixel) {
        let from = pen(screen);
        if !std::mem::take(&mut self.is_blind) {
            let viewport = &screen.viewport;
            screen.draw_line(viewport.on_screen(from), viewport.on_screen(to), screen.turtle.colour, SOLID);
        }
        if !std::mem::take(&mut self.comes_back) {
            screen.viewport.move_pen(to);
        }
    }
}

fn direction(letter: u8) -> Option<Pixel> {
    Some(match letter {
        b'U' => [0, -1],
        b'D' => [0, 1],
        b'L' => [-1, 0],
        b'R' => [1, 0],
        b'E' => [1, -1],
        b'F' => [1, 1],
        b'G' => [-1, 1],
        b'H' => [-1, -1],
        _ => return None,
    })
}

/// Reads two values with a comma between them.
fn pair<T: Display>(
    reader: &mut Reader,
    name: &str,
    mut read: impl FnMut(&mut Reader) -> Result<T, Refusal>,
) -> Result<[T; 2], Refusal> {
    let first = read(reader)?;
    if !reader.eat(b',') {
        return Err(Refusal::bad_value(format!("a comma and a second {name} must follow {first}")));
    }
    Ok([first, read(reader)?])
}

fn numbers(
    reader: &mut Reader,
    name: &str,
    lowest: i32,
    variables: &mut dyn Variables,
) -> Result<[i32; 2], Refusal> {
    pair(reader, name, |reader| reader.number(name, lowest..=LARGEST_COORDINATE, None, variables))
}

fn pen(screen: &Screen) -> Pixel {
    screen.viewport.pen.unwrap_or(screen.viewport.last)
}

/// Where the pen is after a step that is scaled and then turned. Turning keeps the length that is seen, and
/// not the number of pixels.
fn after_step(screen: &Screen, step: Pixel) -> Pixel {
    let [x, y] = step.map(|distance| f64::from(distance * screen.turtle.scale / 4));
    let tallness = 1.0 / screen.mode.aspect();
    let turned = match screen.turtle.angle {
        0 | 360 => [x, y],
        90 => [(y * tallness).trunc(), -x.div_euclid(tallness)],
        180 => [-x, -y],
        270 => [-(y * tallness).trunc(), x.div_euclid(tallness)],
        angle => {
            let (sine, cosine) = libm::sincos(f64::from(angle).to_radians());
            [(x * cosine + y * tallness * sine).round(), (y * cosine - x / tallness * sine).round()]
        }
    };
    let from = pen(screen);
    [0, 1].map(|axis| (from[axis] + turned[axis] as i32).clamp(-FARTHEST, FARTHEST))
}
