//! Passes the arguments of the graphics statements to the screen.
//!
//! Invariant: PAINT and DRAW do a bounded amount of work each time that they are run, and keep their place.

use super::call::{Call, illegal, refused, with_screen};
use super::named_variables::NamedVariables;
use crate::bytecode::Address;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::meter::WORK_TO_COLLECT;
use crate::runtime::pc::Unfinished;
use crate::runtime::progress::Progress;
use goto10_screen::pc::{Brush, Circle, Draw, LineShape, Position, PutAction};
use goto10_syntax::tree::NumberType;
use goto10_syntax::{Fault, quote};

/// The most work, in bytes, that one turn of PAINT or DRAW does.
const WORK_PER_TURN: usize = 4 * WORK_TO_COLLECT;

impl Call<'_> {
    /// The point whose arguments start at a position: whether STEP is written, then x and y.
    pub fn position(&self, first: usize) -> Position {
        let (x, y) = (self.number(first + 1), self.number(first + 2));
        if self.has(first) { Position::step(x, y) } else { Position::at(x, y) }
    }

    pub fn set_pixel(&mut self, is_preset: bool) -> Fallible<()> {
        let (at, colour) = (self.position(0), self.optional(3));
        self.try_screen(|screen| if is_preset { screen.preset(at, colour) } else { screen.pset(at, colour) })
    }

    pub fn line(&mut self) -> Fallible<()> {
        let (from, to) = (self.has(1).then(|| self.position(0)), self.position(3));
        let shape =
            self.choice(7).map_or(LineShape::Line, |choice| [LineShape::Box, LineShape::FilledBox][choice]);
        let (colour, style) = (self.optional(6), self.optional(8));
        self.try_screen(|screen| screen.line(from, to, colour, shape, style))
    }

    pub fn circle(&mut self) -> Fallible<()> {
        let [colour, start, end, aspect] = [4, 5, 6, 7].map(|at| self.optional(at));
        let circle = Circle { centre: self.position(0), radius: self.number(3), colour, start, end, aspect };
        self.try_screen(|screen| screen.circle(circle))
    }

    pub fn paint(&mut self, is_tiled: bool) -> Fallible<Progress> {
        let mut paint = match self.state.pc.unfinished.take().map(|it| *it) {
            Some(Unfinished::Paint(paint)) => paint,
            _ => {
                let [tile, background] = [3, 5].map(|at| (is_tiled && self.has(at)).then(|| self.bytes(at)));
                let brush = tile.as_deref().map_or_else(|| Brush::Colour(self.optional(3)), Brush::Tile);
                let (at, border) = (self.position(0), self.optional(4));
                self.try_screen(|screen| screen.paint(at, brush, border, background.as_deref()))?
            }
        };
        let is_finished = self.screen(|screen| paint.advance(screen, WORK_PER_TURN));
        Ok(self.unless_finished(is_finished, Unfinished::Paint(paint)))
    }

    pub fn draw(&mut self) -> Fallible<Progress> {
        let mut draw = match self.state.pc.unfinished.take().map(|it| *it) {
            Some(Unfinished::Draw(draw)) => draw,
            _ => Draw::new(&self.bytes(0)),
        };
        let variables = &mut NamedVariables { state: self.state, program: self.program };
        let advanced =
            with_screen(self.host, self.program, |screen| draw.advance(screen, variables, WORK_PER_TURN));
        self.screen(|_| ());
        Ok(self.unless_finished(advanced.map_err(refused)?, Unfinished::Draw(draw)))
    }

    /// Keeps a statement's place if it has more to do, and then has the work so far taken from the budget.
    pub fn unless_finished(&mut self, is_finished: bool, unfinished: Unfinished) -> Progress {
        if is_finished {
            return Progress::Finished;
        }
        self.state.pc.unfinished = Some(Box::new(unfinished));
        self.state.meter.charge(WORK_TO_COLLECT);
        Progress::Unfinished
    }

    /// The address at which a picture starts, and how many bytes its array has from there.
    fn image(&mut self, position: usize) -> Fallible<(Address, usize)> {
        let address = self.address(position);
        if let Address::Element(array, _) = address {
            self.state.make_if_declared(self.program, array)?;
        }
        match self.bytes_from(address) {
            _ if self.type_at(address).is_none() => {
                Err(failure(Fault::TypeMismatch, "a picture needs an array of numbers"))
            }
            0 => Err(illegal(format!("there is no array called {}", quote(self.name_at(address))))),
            room => Ok((address, room)),
        }
    }

    pub fn get_image(&mut self) -> Fallible<()> {
        let ((address, room), from, to) = (self.image(6)?, self.position(0), self.position(3));
        let bytes = self.try_screen(|screen| screen.get(from, to, room))?;
        self.store_bytes(address, 0, &bytes);
        Ok(())
    }

    pub fn put_image(&mut self) -> Fallible<()> {
        use PutAction::*;
        let ((address, room), at) = (self.image(3)?, self.position(0));
        let action = self.choice(4).map_or(Xor, |choice| [Pset, Preset, And, Or, Xor][choice]);
        let header = self.load_bytes(address, 0, room.min(4));
        let length = self.screen(|screen| screen.picture_bytes(&header));
        let bytes = self.load_bytes(address, 0, room.min(length));
        self.try_screen(|screen| screen.put(at, &bytes, action))
    }

    fn corners(&self) -> Option<[f64; 4]> {
        self.has(1).then(|| [1, 2, 3, 4].map(|at| self.number(at)))
    }

    pub fn view(&mut self) -> Fallible<()> {
        let (corners, is_screen, fill, border) =
            (self.corners(), self.has(0), self.optional(5), self.optional(6));
        self.try_screen(|screen| screen.view(corners, is_screen, fill, border))
    }

    pub fn window(&mut self) -> Fallible<()> {
        let (corners, is_screen) = (self.corners(), self.has(0));
        self.try_screen(|screen| screen.window(corners, is_screen))
    }

    pub fn palette_using(&mut self) -> Fallible<()> {
        let (Address::Element(array, offset), Some(NumberType::Integer | NumberType::Long)) =
            (self.address(0), self.type_at(self.address(0)))
        else {
            return Err(failure(Fault::TypeMismatch, "the hues must be in an array of integers"));
        };
        let count = self.screen(|screen| screen.palette_size());
        let hues: Vec<f64> =
            self.state.array(array).numbers.iter().skip(offset as usize).take(count).copied().collect();
        self.try_screen(|screen| screen.palette_using(&hues))
    }
}
