//! Where drawing goes: the rectangle of VIEW, the scale of WINDOW and the last point drawn.
//!
//! Invariant: the bounds are on the screen. A *physical* point is in pixels,
//! from the viewport's corner unless VIEW SCREEN set it.

use goto10_syntax::dialect::ScreenRules;

use super::arguments::{Refusal, integer, overflow};
use super::mode::Mode;

/// How far from its corner a point of an image may be. It leaves room for adding and subtracting points.
const FARTHEST_IN_IMAGE: f64 = 100_000_000.0;

/// A point as a program writes it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Position {
    /// The distance to the right.
    pub x: f64,
    /// The distance down, or up in a WINDOW without SCREEN.
    pub y: f64,
    /// Whether STEP makes the distances count from the last point.
    pub is_step: bool,
}

impl Position {
    /// The point `(x, y)`.
    pub const fn at(x: f64, y: f64) -> Self {
        Self { x, y, is_step: false }
    }

    /// The point `STEP (x, y)`. `step(0.0, 0.0)` is the last point itself.
    pub const fn step(x: f64, y: f64) -> Self {
        Self { x, y, is_step: true }
    }
}

/// A point in whole pixels, as x and y.
pub(super) type Pixel = [i32; 2];

/// A rectangle of pixels, which includes both corners.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rectangle {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rectangle {
    pub fn between([x0, y0]: Pixel, [x1, y1]: Pixel) -> Self {
        Self { left: x0.min(x1), top: y0.min(y1), right: x0.max(x1), bottom: y0.max(y1) }
    }

    pub fn whole(mode: &Mode) -> Self {
        Self::between([0, 0], [mode.width() as i32 - 1, mode.height() as i32 - 1])
    }

    #[inline]
    pub fn contains(&self, [x, y]: Pixel) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }
}

/// How one axis of a WINDOW maps to physical pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Axis {
    scale: f64,
    offset: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Viewport {
    /// The pixels of the screen that may be drawn on.
    pub bounds: Rectangle,
    /// Whether VIEW has set the bounds.
    pub is_set: bool,
    /// The pixel of the screen that is the physical point (0, 0).
    origin: Pixel,
    /// For x and for y, the coordinates of the viewport's first and last pixels.
    window: Option<[[f64; 2]; 2]>,
    /// The physical point that was last drawn.
    pub last: Pixel,
    /// The physical point where DRAW stopped, if nothing has been drawn since. In a WINDOW it is not `last`.
    pub pen: Option<Pixel>,
    pub rounds_halves_to_even: bool,
    /// Whether coordinates may have more than 16 bits.
    is_image: bool,
}

impl Viewport {
    pub fn new(mode: &Mode, rules: ScreenRules) -> Self {
        let bounds = Rectangle::whole(mode);
        let mut viewport = Self {
            bounds,
            is_set: false,
            origin: [0, 0],
            window: None,
            last: [0, 0],
            pen: None,
            rounds_halves_to_even: rules.rounds_halves_to_even,
            is_image: mode.is_image,
        };
        viewport.centre();
        viewport
    }

    /// Makes the middle of the viewport the last point.
    pub fn centre(&mut self) {
        let Rectangle { left, top, right, bottom } = self.bounds;
        let [x, y] = self.origin;
        self.move_to([left - x + (right - left) / 2 + 1, top - y + (bottom - top) / 2 + 1]);
    }

    pub fn move_to(&mut self, physical: Pixel) {
        (self.last, self.pen) = (physical, None);
    }

    /// Moves DRAW's pen. The last point follows it, unless there is a WINDOW.
    pub fn move_pen(&mut self, physical: Pixel) {
        self.pen = Some(physical);
        if self.window.is_none() {
            self.last = physical;
        }
    }

    pub fn set_bounds(&mut self, bounds: Rectangle, is_set: bool, is_absolute: bool) {
        (self.bounds, self.is_set) = (bounds, is_set);
        self.origin = if is_absolute { [0, 0] } else { [bounds.left, bounds.top] };
        self.centre();
    }

    pub fn set_window(&mut self, window: Option<[[f64; 2]; 2]>) {
        self.window = window;
    }

    /// Whether y grows upwards, as it does in a WINDOW without SCREEN.
    pub fn is_upward(&self) -> bool {
        self.window.is_some_and(|[_, [first, last]]| first > last)
    }

    /// The scale of x, which is axis 0, or of y.
    #[inline]
    fn axis(&self, axis: usize) -> Axis {
        let Some(window) = self.window else { return Axis { scale: 1.0, offset: 0.0 } };
        let Rectangle { left, top, right, bottom } = self.bounds;
        let [first, last] = window[axis];
        let scale = f64::from([right - left, bottom - top][axis]) / (last - first);
        Axis { scale, offset: f64::from([left, top][axis] - self.origin[axis]) - first * scale }
    }

    /// Converts a coordinate of the program's to a physical one.
    #[inline]
    pub fn to_physical(&self, coordinate: f64, axis: usize) -> Result<i32, Refusal> {
        let Axis { scale, offset } = self.axis(axis);
        self.checked(self.rounded(offset + coordinate * scale))
    }

    #[inline]
    fn rounded(&self, pixels: f64) -> f64 {
        if self.rounds_halves_to_even { pixels.round_ties_even() } else { pixels.round() }
    }

    #[inline]
    fn checked(&self, whole: f64) -> Result<i32, Refusal> {
        match self.is_image {
            false => integer(whole, "coordinate"),
            true if whole.abs() <= FARTHEST_IN_IMAGE => Ok(whole as i32),
            true => Err(overflow(whole, "coordinate", -FARTHEST_IN_IMAGE..=FARTHEST_IN_IMAGE)),
        }
    }

    /// Converts a physical coordinate to one of the program's.
    pub fn to_logical(&self, coordinate: i32, axis: usize) -> f64 {
        let Axis { scale, offset } = self.axis(axis);
        (f64::from(coordinate) - offset) / scale
    }

    /// Converts a distance of the program's to pixels.
    pub fn scaled(&self, distance: f64, axis: usize) -> f64 {
        distance * self.axis(axis).scale
    }

    /// The physical point for a position, whose STEP counts from the physical point `from`.
    #[inline]
    pub fn physical_from(&self, from: Pixel, position: Position) -> Result<Pixel, Refusal> {
        let convert = |coordinate: f64, axis: usize| match (position.is_step, self.window) {
            (false, _) => self.to_physical(coordinate, axis),
            (true, None) => self.checked(f64::from(from[axis]) + self.rounded(coordinate)),
            (true, Some(_)) => self.to_physical(self.to_logical(from[axis], axis) + coordinate, axis),
        };
        Ok([convert(position.x, 0)?, convert(position.y, 1)?])
    }

    /// The physical point for a position, whose STEP counts from the last point.
    #[inline]
    pub fn physical(&self, position: Position) -> Result<Pixel, Refusal> {
        self.physical_from(self.last, position)
    }

    /// The pixel of the screen at a physical point.
    #[inline]
    pub fn on_screen(&self, [x, y]: Pixel) -> Pixel {
        [x + self.origin[0], y + self.origin[1]]
    }
}
