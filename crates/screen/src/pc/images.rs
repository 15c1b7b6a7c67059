//! The images that a program holds by handle: _NEWIMAGE, _LOADIMAGE, and SCREEN with a handle.
//!
//! Invariant: handles count down from -2, and one from 0 up is a page of the screen. The pixels of the image that
//! is the screen are the screen's page 0, until the screen takes another mode.

use super::arguments::{Refusal, integer, within};
use super::ink::Ink;
use super::mode::{FULL_COLOUR, Mode};
use super::page::Page;
use super::palette::Palette;
use super::screen::Screen;
use crate::{Colour, Image};

/// The most pixels that an image may have each way.
pub const LONGEST_IMAGE_SIDE: usize = 4096;
/// The most pixels each way of an image that is the screen, of which there may be several pages.
pub const LONGEST_SCREEN_SIDE: usize = 2048;
/// The handle that stands for a picture that could not be loaded.
pub const NO_IMAGE: f64 = -1.0;
const FIRST_HANDLE: f64 = -2.0;
/// What an image costs besides its pixels and characters, for its palette.
const OVERHEAD_BYTES: usize = 1024;

/// The size and the kind of colour of an image that has yet to be made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ImageFormat(Mode);

impl ImageFormat {
    /// The arguments of _NEWIMAGE. `mode` is 32 for full colour, 256 for a palette of that many, or the number
    /// of a screen mode, and is the screen's own if it is left out. A text mode's size is in characters.
    pub fn new(screen: &Screen, width: f64, height: f64, mode: Option<f64>) -> Result<Self, Refusal> {
        let number = mode.map_or(Ok(screen.mode.number as i32), |mode| integer(mode, "mode"))?;
        let like = usize::try_from(number).ok().and_then(Mode::for_images).ok_or_else(|| {
            Refusal::bad_value(format!("the mode {number} is not 32, 256 or the number of a screen mode"))
        })?;
        let [across, down] = like.unit();
        let side = |side, name, unit| Ok(within(side, name, 1..=LONGEST_IMAGE_SIDE / unit)? * unit);
        let [width, height] = [width, height].map(|side| screen.whole(side));
        Ok(Self(like.resized(side(width, "width", across)?, side(height, "height", down)?)))
    }

    /// The format of a decoded picture, which is always in full colour.
    pub fn of(picture: &Image) -> Self {
        Self(FULL_COLOUR.resized(picture.width, picture.height))
    }

    /// The memory that such an image is counted as.
    pub fn bytes(&self) -> usize {
        let Self(mode) = self;
        let pixels = if mode.is_text() { 0 } else { mode.width() * mode.height() };
        4 * pixels + 8 * mode.columns * mode.rows + OVERHEAD_BYTES
    }
}

/// Where the pixels of a handle are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Surface {
    Page(usize),
    Image(usize),
}

/// The images that a run has made.
#[derive(Debug, Default)]
pub struct Images {
    pub(super) all: Vec<(Page, Palette)>,
    /// The position of the image that is the screen.
    shown: Option<usize>,
}

impl Images {
    /// Makes a blank image, and gives its handle. One in full colour starts transparent.
    pub fn create(&mut self, ImageFormat(mode): ImageFormat) -> f64 {
        self.all.push((Page::new(mode, mode.first_attribute()), Palette::new(mode)));
        FIRST_HANDLE - (self.all.len() - 1) as f64
    }

    /// Makes an image of a decoded picture, and gives its handle.
    pub fn load(&mut self, picture: &Image) -> f64 {
        let (handle, last) = (self.create(ImageFormat::of(picture)), self.all.len() - 1);
        for (y, colours) in picture.colours.chunks_exact(picture.width).enumerate() {
            for (pixel, &Colour(rgba)) in self.all[last].0.row_mut(y).iter_mut().zip(colours) {
                *pixel = Ink::from_be_bytes(rgba).rotate_right(8);
            }
        }
        handle
    }

    /// The memory that all the images are counted as.
    pub fn bytes(&self) -> usize {
        self.all.iter().map(|(page, _)| ImageFormat(page.mode).bytes()).sum()
    }

    /// _WIDTH and _HEIGHT, of the screen if there is no handle. A text mode's are in characters.
    pub fn size(&self, screen: &Screen, handle: Option<f64>) -> Result<[usize; 2], Refusal> {
        let mode = match self.surface(screen, handle)? {
            Surface::Page(_) => screen.mode,
            Surface::Image(at) => self.all[at].0.mode,
        };
        Ok([mode.width() / mode.unit()[0], mode.height() / mode.unit()[1]])
    }

    /// SCREEN, whose mode may be the handle of an image. An image keeps what was drawn on it as the screen.
    pub fn screen(
        &mut self,
        screen: &mut Screen,
        mode: Option<f64>,
        burst: Option<f64>,
        active: Option<f64>,
        visible: Option<f64>,
    ) -> Result<(), Refusal> {
        let chosen = mode.filter(|&mode| mode <= NO_IMAGE).map(|it| self.position(it)).transpose()?;
        if mode.is_none() || (chosen.is_some() && chosen == self.shown(screen)) {
            let active = active.or(mode.map(|_| 0.0));
            return screen.screen(None, burst, active, visible);
        }
        chosen.map_or(Ok(()), |at| fit_for_screen(self.all[at].0.mode))?;
        if let Some(at) = self.shown(screen) {
            self.all[at] = (screen.pages[0].clone(), screen.palette.clone());
            screen.charge_rows(screen.mode.rows);
        }
        let Some(at) = chosen else { return screen.screen(mode, burst, active, visible) };
        let (page, palette) = self.all[at].clone();
        screen.start_mode(page.mode, page.mode.first_attribute());
        (screen.pages[0], screen.palette, self.shown) = (page, palette, Some(at));
        screen.mark_all_changed();
        screen.screen(None, burst, active, visible)
    }

    /// _PRINTSTRING on a page or an image. An image that is not the screen has the colours that its mode starts with.
    pub fn print_at(
        &mut self,
        screen: &mut Screen,
        handle: Option<f64>,
        x: f64,
        y: f64,
        text: &str,
    ) -> Result<(), Refusal> {
        match self.surface(screen, handle)? {
            Surface::Page(page) => {
                screen.reach_page(page);
                let active = std::mem::replace(&mut screen.active, page);
                let printed = screen.print_at(x, y, text);
                screen.active = active;
                printed
            }
            Surface::Image(at) => {
                let mut own = Screen::with_page(self.all[at].0.take(), screen.rules);
                let printed = own.print_at(x, y, text);
                self.all[at].0 = own.pages[0].take();
                screen.charge(own.take_work());
                printed
            }
        }
    }

    fn shown(&self, screen: &Screen) -> Option<usize> {
        self.shown.filter(|&at| self.all[at].0.mode == screen.mode)
    }

    /// The surface that a handle stands for, which is the active page if there is none.
    pub(super) fn surface(&self, screen: &Screen, handle: Option<f64>) -> Result<Surface, Refusal> {
        Ok(match handle {
            None => Surface::Page(screen.active),
            Some(page) if page > NO_IMAGE => Surface::Page(within(page, "page", 0..=screen.last_page())?),
            Some(handle) => match self.position(handle)? {
                at if Some(at) == self.shown(screen) => Surface::Page(0),
                at => Surface::Image(at),
            },
        })
    }

    fn position(&self, handle: f64) -> Result<usize, Refusal> {
        match FIRST_HANDLE - handle.round() {
            at if (0.0..self.all.len() as f64).contains(&at) => Ok(at as usize),
            -1.0 => Err(Refusal::bad_value("the handle is -1, which means that a picture was not loaded")),
            _ => Err(Refusal::bad_value(format!("no image has the handle {}", handle as f32))),
        }
    }
}

fn fit_for_screen(mode: Mode) -> Result<(), Refusal> {
    let (width, height) = (mode.width(), mode.height());
    if mode.columns == 0 || mode.rows < 2 {
        let cause = format!("a screen of {width} by {height} pixels has no room for two rows of text");
        return Err(Refusal::bad_value(cause));
    }
    if width.max(height) > LONGEST_SCREEN_SIDE {
        return Err(Refusal::bad_value(format!(
            "the image is {width} by {height} pixels, and the limit for a screen is {LONGEST_SCREEN_SIDE} each way"
        )));
    }
    Ok(())
}
