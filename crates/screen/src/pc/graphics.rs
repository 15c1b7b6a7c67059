//! The statements for points, lines and coordinates: PSET, PRESET, LINE, POINT, PMAP, VIEW and WINDOW.
//!
//! Invariant: a refused statement draws nothing and leaves the last point where it was.

use super::arguments::{Refusal, all_integers, integer, long, within};
use super::ink::Ink;
use super::raster::SOLID;
use super::screen::Screen;
use super::viewport::{Position, Rectangle};

/// What LINE draws between its two points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineShape {
    /// A straight line.
    Line,
    /// The outline of a box, for `B`.
    Box,
    /// A filled box, for `BF`.
    FilledBox,
}

impl Screen {
    /// PSET.
    pub fn pset(&mut self, at: Position, colour: Option<f64>) -> Result<(), Refusal> {
        self.need_graphics()?;
        let (at, colour) = (self.viewport.physical(at)?, self.colour(colour)?);
        self.plot(self.viewport.on_screen(at), colour);
        self.viewport.move_to(at);
        self.turtle.colour = colour;
        Ok(())
    }

    /// PRESET, which is PSET but for using the background when none is given.
    pub fn preset(&mut self, at: Position, colour: Option<f64>) -> Result<(), Refusal> {
        self.pset(at, colour.or(Some(self.inks[1].into())))
    }

    /// LINE. Without `from` it starts at the last point. A STEP in `to` counts from the start.
    pub fn line(
        &mut self,
        from: Option<Position>,
        to: Position,
        colour: Option<f64>,
        shape: LineShape,
        style: Option<f64>,
    ) -> Result<(), Refusal> {
        self.need_graphics()?;
        let from = from.map_or(Ok(self.viewport.last), |from| self.viewport.physical(from))?;
        let to = self.viewport.physical_from(from, to)?;
        let colour = self.colour(colour)?;
        let style = style.map_or(Ok(SOLID), |style| integer(style, "style").map(|style| style as u16))?;
        self.viewport.move_to(to);
        self.turtle.colour = colour;
        let (from, to) = (self.viewport.on_screen(from), self.viewport.on_screen(to));
        match shape {
            LineShape::Line => self.draw_line(from, to, colour, style),
            LineShape::Box => self.draw_box(from, to, colour, style),
            LineShape::FilledBox => self.fill(Rectangle::between(from, to), colour),
        }
        Ok(())
    }

    /// `POINT(x, y)`: the colour of a pixel, or -1 if it is off the screen. A full colour is a signed number.
    pub fn point(&self, x: f64, y: f64) -> Result<f64, Refusal> {
        self.need_graphics()?;
        let physical = self.viewport.physical(Position::at(x, y))?;
        let (whole, [x, y]) = (Rectangle::whole(&self.mode), self.viewport.on_screen(physical));
        let is_on_screen = whole.contains(physical) && whole.contains([x, y]);
        Ok(if is_on_screen { (self.page().row(y as usize)[x as usize] as i32).into() } else { -1.0 })
    }

    /// `POINT(which)`: the last point's x or y in pixels for 0 or 1, and in the WINDOW's units for 2 or 3. It
    /// is 0 in a text mode.
    pub fn last_point(&self, which: f64) -> Result<f64, Refusal> {
        let which = within(which, "choice of coordinate", 0..=3)?;
        let (axis, point) = (which % 2, self.viewport.pen.unwrap_or(self.viewport.last));
        Ok(match which {
            _ if self.mode.is_text() => 0.0,
            0 | 1 => point[axis].into(),
            _ => self.viewport.to_logical(point[axis], axis),
        })
    }

    /// PMAP: an x or y in the WINDOW's units as pixels for 0 or 1, and the reverse for 2 or 3. It is 0 in a
    /// text mode.
    pub fn pmap(&self, coordinate: f64, which: f64) -> Result<f64, Refusal> {
        let which = within(which, "choice of mapping", 0..=3)?;
        Ok(match which {
            _ if self.mode.is_text() => 0.0,
            0 | 1 => self.viewport.to_physical(coordinate, which)?.into(),
            _ => self.viewport.to_logical(integer(coordinate, "coordinate")?, which - 2),
        })
    }

    /// VIEW, with the corners `[x1, y1, x2, y2]` or without any. `is_screen` is for VIEW SCREEN, where points
    /// still count from the corner of the screen.
    pub fn view(
        &mut self,
        corners: Option<[f64; 4]>,
        is_screen: bool,
        fill: Option<f64>,
        border: Option<f64>,
    ) -> Result<(), Refusal> {
        self.need_graphics()?;
        let whole = Rectangle::whole(&self.mode);
        let Some(corners) = corners else {
            self.viewport.set_bounds(whole, false, true);
            return Ok(());
        };
        let corners = corners.map(|coordinate| self.whole(coordinate));
        all_integers(&corners.map(Some))?;
        let corner = |x, y| -> Result<_, Refusal> {
            let x = within(x, "x coordinate", 0..=self.mode.width() - 1)?;
            Ok([x as i32, within(y, "y coordinate", 0..=self.mode.height() - 1)? as i32])
        };
        let bounds = Rectangle::between(corner(corners[0], corners[1])?, corner(corners[2], corners[3])?);
        if bounds.left == bounds.right || bounds.top == bounds.bottom {
            return Err(Refusal::bad_value("the viewport's corners are in one row or column"));
        }
        let colour = |colour: Option<f64>| colour.map(|_| self.colour(colour)).transpose();
        let (fill, border) = (colour(fill)?, colour(border)?);
        // The border is outside the new viewport, and may be outside the old one.
        self.viewport.set_bounds(whole, false, true);
        if let Some(colour) = fill {
            self.fill(bounds, colour);
        }
        if let Some(colour) = border {
            self.draw_box(
                [bounds.left - 1, bounds.top - 1],
                [bounds.right + 1, bounds.bottom + 1],
                colour,
                SOLID,
            );
        }
        self.turtle.colour = border.or(fill).unwrap_or(self.turtle.colour);
        self.viewport.set_bounds(bounds, true, is_screen);
        Ok(())
    }

    /// WINDOW, with the corners `[x1, y1, x2, y2]` or without any. `is_screen` is for WINDOW SCREEN, where y
    /// still grows downwards.
    pub fn window(&mut self, corners: Option<[f64; 4]>, is_screen: bool) -> Result<(), Refusal> {
        self.need_graphics()?;
        let Some([x1, y1, x2, y2]) = corners else {
            self.viewport.set_window(None);
            return Ok(());
        };
        if !(x2 - x1).is_normal() || !(y2 - y1).is_normal() {
            return Err(Refusal::bad_value("the window has no width or no height"));
        }
        let (low, high) = (y1.min(y2), y1.max(y2));
        self.viewport
            .set_window(Some([[x1.min(x2), x1.max(x2)], if is_screen { [low, high] } else { [high, low] }]));
        Ok(())
    }

    #[inline]
    pub(super) fn need_graphics(&self) -> Result<(), Refusal> {
        if self.mode.is_text() {
            return Err(Refusal::bad_value(
                "the screen is in a text mode, and drawing needs one such as SCREEN 1",
            ));
        }
        Ok(())
    }

    /// The colour to draw in, which is the foreground if it is left out.
    #[inline]
    pub(super) fn colour(&self, colour: Option<f64>) -> Result<Ink, Refusal> {
        let (Some(colour), last) = (colour, self.mode.last_colour()) else { return Ok(self.inks[0]) };
        if self.rules.wraps_colours || self.mode.is_full_colour() {
            return Ok(long(self.whole(colour), "colour")? & last);
        }
        Ok((within(colour, "colour", 0..=255)? as Ink).min(last))
    }
}
