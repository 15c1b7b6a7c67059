//! Sets the pixels of points, lines and boxes on the active page.
//!
//! Invariant: points here are pixels of the screen, the mode is a graphics mode, and nothing outside the
//! viewport changes.

use super::ink::{Ink, OPAQUE, blend, blend_all};
use super::screen::Screen;
use super::viewport::{Pixel, Rectangle};

/// The style of a line with no gaps.
pub(super) const SOLID: u16 = u16::MAX;

/// Takes the next bit of a line's style, which repeats from its highest bit.
fn next_bit(style: &mut u16) -> bool {
    *style = style.rotate_left(1);
    *style & 1 == 1
}

/// The numbers from one to another, in either direction.
fn counting(from: i32, to: i32) -> impl Iterator<Item = i32> {
    (0..=(to - from).abs()).map(move |step| from + step * (to - from).signum())
}

impl Screen {
    #[inline]
    pub(super) fn plot(&mut self, pixel: Pixel, colour: Ink) {
        self.charge(1);
        if self.viewport.bounds.contains(pixel) {
            let is_translucent = self.is_translucent(colour);
            let pixel = &mut self.page_mut().row_mut(pixel[1] as usize)[pixel[0] as usize];
            *pixel = if is_translucent { blend(colour, *pixel) } else { colour };
        }
    }

    /// Whether what is below a colour shows through it.
    #[inline]
    pub(super) fn is_translucent(&self, colour: Ink) -> bool {
        self.mode.is_full_colour() && colour < OPAQUE
    }

    pub(super) fn fill(&mut self, area: Rectangle, colour: Ink) {
        match self.is_translucent(colour) {
            true => self.change_rows(area, |pixels| blend_all(colour, pixels)),
            false => self.change_rows(area, |pixels| pixels.fill(colour)),
        }
    }

    pub(super) fn change_rows(&mut self, area: Rectangle, change: impl Fn(&mut [Ink])) {
        let bounds = self.viewport.bounds;
        let (left, right) = (area.left.max(bounds.left), area.right.min(bounds.right));
        if left <= right {
            for y in area.top.max(bounds.top)..=area.bottom.min(bounds.bottom) {
                change(&mut self.page_mut().row_mut(y as usize)[left as usize..=right as usize]);
                self.charge((right - left + 1) as usize);
            }
        }
    }

    /// Brings a line's end to within a pixel of the screen. That changes the slope of a line that ends far
    /// outside, as it does in PC-BASIC.
    fn near_screen(&self, [x, y]: Pixel) -> Pixel {
        [x.clamp(-1, self.mode.width() as i32), y.clamp(-1, self.mode.height() as i32)]
    }

    /// Draws by Bresenham's method from the upper end, or from the second end of a level line.
    pub(super) fn draw_line(&mut self, from: Pixel, to: Pixel, colour: Ink, mut style: u16) {
        let [from, to] =
            [from, to].map(|end| if self.rules.clips_lines { end } else { self.near_screen(end) });
        let (start, end) = if from[1] < to[1] { (from, to) } else { (to, from) };
        let distance = [end[0] - start[0], end[1] - start[1]];
        let (major, minor) = if distance[1].abs() > distance[0].abs() { (1, 0) } else { (0, 1) };
        let (length, rise) = (distance[major].abs(), distance[minor].abs());

        // Only the steps that are level with the screen are taken, so a far end costs nothing.
        let (way, side) = (distance[major].signum(), [self.mode.width(), self.mode.height()][major] as i32);
        let to_edges = [-1, side].map(|edge| (edge - start[major]) * way);
        let (first, last) =
            (to_edges[0].min(to_edges[1]).clamp(0, length), to_edges[0].max(to_edges[1]).min(length));
        let owed = i64::from(length / 2) - i64::from(first) * i64::from(rise);
        let (mut pixel, mut error) = (start, owed.rem_euclid(length.max(1).into()) as i32);
        pixel[major] += first * way;
        pixel[minor] -= owed.div_euclid(length.max(1).into()) as i32 * distance[minor].signum();
        style = style.rotate_left(first as u32);

        for _ in first..=last {
            if next_bit(&mut style) {
                self.plot(pixel, colour);
            }
            pixel[major] += way;
            error -= rise;
            if error < 0 {
                pixel[minor] += distance[minor].signum();
                error += length;
            }
        }
    }

    /// Draws the four sides of a box. Their order and direction show in a styled one.
    pub(super) fn draw_box(&mut self, from: Pixel, to: Pixel, colour: Ink, mut style: u16) {
        let ([x0, y0], [x1, y1]) = (self.near_screen(from), self.near_screen(to));
        let level = [y1, y0].into_iter().flat_map(|y| counting(x1, x0).map(move |x| [x, y]));
        // A corner that was drawn twice would show in a translucent colour.
        let inset = i32::from(self.is_translucent(colour));
        let rows = y0.min(y1) + inset..=y0.max(y1) - inset;
        let upright = [x1, x0].into_iter().flat_map(|x| rows.clone().map(move |y| [x, y]));
        for pixel in level.chain(upright) {
            if next_bit(&mut style) {
                self.plot(pixel, colour);
            }
        }
    }
}
