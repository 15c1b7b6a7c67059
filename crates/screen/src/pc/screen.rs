//! The state of the PC's screen, and the statements that choose its mode and pages.
//!
//! Invariant: the active and visible pages exist, and the cursor and the text window are inside the mode.

use std::ops::Range;

use goto10_syntax::dialect::ScreenRules;

use super::adapter::Adapter;
use super::arguments::{Refusal, all_integers, optional, within};
use super::ink::Ink;
use super::mode::{CELL_WIDTH, MODES, Mode};
use super::page::{Cell, Page};
use super::palette::Palette;
use super::viewport::Viewport;

/// Where the next character goes. Its row and column count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cursor {
    pub row: usize,
    pub column: usize,
    /// Whether the last column has been printed in, so that the next character starts a row.
    pub is_past_end: bool,
}

/// How much a program has asked of the screen, from the least to the most. A host can show a program that only
/// prints as a scrolling stream of text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum TextUse {
    /// It has done no more than print.
    #[default]
    Printing,
    /// It has also cleared the screen.
    Clearing,
    /// It has placed or coloured text, or has chosen another mode, so it needs the screen's own rows and columns.
    Placing,
}

/// What DRAW keeps from one statement to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Turtle {
    /// The length of a step, in quarters of a pixel.
    pub scale: i32,
    /// How far every move is turned anticlockwise, in degrees.
    pub angle: i32,
    /// The colour of the last thing that any statement drew.
    pub colour: Ink,
}

impl Turtle {
    pub fn new(mode: &Mode) -> Self {
        Self { scale: 4, angle: 0, colour: mode.first_inks()[0] }
    }
}

/// The screen of an IBM PC with a colour display. It starts with 25 rows of 80 columns, white on black.
#[derive(Clone, Debug, PartialEq)]
pub struct Screen {
    pub(super) rules: ScreenRules,
    pub(super) mode: Mode,
    pub(super) has_burst: bool,
    /// The pages up to the highest that has been used.
    pub(super) pages: Vec<Page>,
    pub(super) active: usize,
    pub(super) visible: usize,
    /// The picture as _DISPLAY last took it, which is seen in place of the visible page.
    pub(super) frame: Option<Box<(Page, Palette)>>,
    pub(super) cursor: Cursor,
    /// Whether LOCATE has asked for the cursor to be shown while the program runs.
    pub(super) is_cursor_on: bool,
    /// The first and last scan lines of the cursor, of a CGA's eight.
    pub(super) cursor_lines: [u8; 2],
    /// The attribute of later text, which in a graphics mode is the palette's nearest to the foreground.
    pub(super) attribute: u8,
    /// The foreground and background of a graphics mode.
    pub(super) inks: [Ink; 2],
    /// The rows that VIEW PRINT has chosen.
    pub(super) text_window: Option<Range<usize>>,
    /// The labels of the function keys, while the bottom row shows them.
    pub(super) key_labels: Option<Vec<Vec<char>>>,
    pub(super) palette: Palette,
    pub(super) viewport: Viewport,
    pub(super) turtle: Turtle,
    pub(super) adapter: Adapter,
    /// The cursor and the phase of blinking that the host last drew.
    pub(super) drawn: (Option<(Cursor, [u8; 2])>, bool),
    pub(super) text_use: TextUse,
    pub(super) work: usize,
}

impl Default for Screen {
    fn default() -> Self {
        Self::in_mode(MODES[0], MODES[0].first_attribute(), ScreenRules::default())
    }
}

impl Screen {
    fn in_mode(mode: Mode, attribute: u8, rules: ScreenRules) -> Self {
        Self { attribute, ..Self::with_page(Page::new(mode, attribute), rules) }
    }

    pub(super) fn with_page(page: Page, rules: ScreenRules) -> Self {
        let mode = page.mode;
        Self {
            rules,
            frame: None,
            inks: mode.first_inks(),
            mode,
            has_burst: true,
            pages: vec![page],
            active: 0,
            visible: 0,
            cursor: Cursor::default(),
            is_cursor_on: false,
            cursor_lines: [6, 7],
            attribute: mode.first_attribute(),
            text_window: None,
            key_labels: None,
            palette: Palette::new(mode),
            viewport: Viewport::new(&mode, rules),
            turtle: Turtle::new(&mode),
            adapter: Adapter::new(&mode),
            drawn: (None, false),
            text_use: TextUse::Printing,
            work: 0,
        }
    }

    /// Makes later statements follow a dialect's rules. A new screen follows GW-BASIC's.
    #[inline]
    pub fn set_rules(&mut self, rules: ScreenRules) {
        (self.rules, self.viewport.rounds_halves_to_even) = (rules, rules.rounds_halves_to_even);
    }

    /// Settles the halves of an argument, which is otherwise rounded as it is checked.
    #[inline]
    pub(super) fn whole(&self, value: f64) -> f64 {
        if self.rules.rounds_halves_to_even { value.round_ties_even() } else { value }
    }

    /// As [`Self::whole`], for arguments that may be left out.
    pub(super) fn all_whole<const COUNT: usize>(&self, values: [Option<f64>; COUNT]) -> [Option<f64>; COUNT] {
        values.map(|value| value.map(|value| self.whole(value)))
    }

    /// SCREEN. A new mode clears every page and resets the colours.
    pub fn screen(
        &mut self,
        mode: Option<f64>,
        burst: Option<f64>,
        active: Option<f64>,
        visible: Option<f64>,
    ) -> Result<(), Refusal> {
        all_integers(&[mode, burst, active, visible])?;
        let number = optional(mode, "screen mode", 0..=255)?;
        let mode = number.map_or(Ok(self.mode), |number| {
            Mode::numbered(number, self.mode.columns, self.mode.rows, self.rules)
                .ok_or_else(|| Refusal::bad_value(format!("there is no screen mode {number}")))
        })?;
        // A statement that only flips pages must not clear them, so there a missing burst means no change.
        let has_burst = optional(burst, "colour burst", 0..=255)?
            .map_or(self.has_burst && active.or(visible).is_some(), |burst| burst != 0);
        let page = |page: Option<f64>, old: usize| {
            let kept = if number.is_some() && self.rules.mode_resets_pages { 0 } else { old };
            within(page.unwrap_or(kept as f64), "page", 0..=mode.last_page(self.rules))
        };
        let (active, visible) = (page(active, self.active)?, page(visible.or(active), self.visible)?);
        let is_new = mode != self.mode || (has_burst != self.has_burst && !self.rules.burst_keeps_picture);
        if is_new {
            self.start_mode(mode, mode.first_attribute());
        }
        self.has_burst = has_burst;
        self.reach_page(active.max(visible));
        if (active, visible) != (self.active, self.visible) {
            self.text_use = TextUse::Placing;
        }
        if visible != self.visible {
            self.pages[visible].mark_changed(0..mode.height());
        }
        (self.active, self.visible) = (active, visible);
        if is_new {
            self.draw_key_row();
        }
        Ok(())
    }

    /// WIDTH, for the screen. A new width clears it, and in a graphics mode changes the mode.
    pub fn set_width(&mut self, columns: Option<f64>, rows: Option<f64>) -> Result<(), Refusal> {
        all_integers(&[columns, rows])?;
        let columns = optional(columns, "width", 0..=255)?.unwrap_or(self.mode.columns);
        let rows = optional(rows, "number of rows", 0..=255)?;
        let fits = |mode: &Mode| mode.columns == columns && rows.is_none_or(|rows| rows == mode.rows);
        let rows = rows.unwrap_or(self.mode.rows);
        let numbered = |number| Mode::numbered(number, columns, rows, self.rules).filter(fits);
        let mode = (Some(self.mode).filter(fits))
            .or_else(|| numbered(self.mode.for_widths[usize::from(columns != 40)]))
            .or_else(|| numbered(0).filter(|_| self.rules.width_leaves_graphics))
            .ok_or_else(|| {
                Refusal::bad_value(format!("the screen cannot have {rows} rows of {columns} columns"))
            })?;
        if mode != self.mode {
            let keeps_colours = mode.is_text() && self.mode.is_text();
            self.start_mode(mode, if keeps_colours { self.attribute } else { mode.first_attribute() });
            self.draw_key_row();
        }
        Ok(())
    }

    pub(super) fn start_mode(&mut self, mode: Mode, attribute: u8) {
        *self = Self {
            has_burst: self.has_burst,
            is_cursor_on: self.is_cursor_on,
            key_labels: self.key_labels.take(),
            text_use: self.text_use.max(if mode == MODES[0] { TextUse::Clearing } else { TextUse::Placing }),
            work: self.work,
            ..Self::in_mode(mode, attribute, self.rules)
        };
        self.charge_rows(mode.rows);
    }

    /// PCOPY.
    pub fn pcopy(&mut self, from: f64, to: f64) -> Result<(), Refusal> {
        let page = |page| within(page, "page", 0..=self.last_page());
        let (from, to) = (page(from)?, page(to)?);
        self.reach_page(from.max(to));
        self.text_use = TextUse::Placing;
        if let Ok([source, target]) = self.pages.get_disjoint_mut([from, to]) {
            target.copy_from(source);
        }
        self.pages[to].mark_changed(0..self.mode.height());
        self.charge_rows(self.mode.rows);
        Ok(())
    }

    pub(super) fn last_page(&self) -> usize {
        self.mode.last_page(self.rules)
    }

    /// The number that SCREEN gave the mode.
    pub fn mode_number(&self) -> usize {
        self.mode.number
    }

    /// Whether the mode has pixels to draw on.
    pub fn is_graphics(&self) -> bool {
        !self.mode.is_text()
    }

    /// The number of columns of text, as WIDTH sets it.
    pub fn columns(&self) -> usize {
        self.mode.columns
    }

    /// The number of rows of text.
    pub fn rows(&self) -> usize {
        self.mode.rows
    }

    /// The width and height of the picture, in pixels. A display stretches it to [`Self::shape`].
    pub fn size(&self) -> (usize, usize) {
        (self.mode.width(), self.mode.height())
    }

    /// The width of the picture over its height, as it is shown. That is 4:3 unless the screen is an image.
    pub fn shape(&self) -> f64 {
        if self.mode.is_image { self.mode.width() as f64 / self.mode.height() as f64 } else { 4.0 / 3.0 }
    }

    /// The most that has been asked of the screen since the last call.
    pub fn take_text_use(&mut self) -> TextUse {
        std::mem::take(&mut self.text_use)
    }

    /// How many bytes have been handled since the last call, for charging against a budget.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    #[inline]
    pub(super) fn charge(&mut self, bytes: usize) {
        self.work = self.work.saturating_add(bytes);
    }

    pub(super) fn charge_rows(&mut self, rows: usize) {
        self.charge(rows * self.page().row_bytes());
    }

    /// Makes sure that a page exists.
    pub(super) fn reach_page(&mut self, page: usize) {
        while self.pages.len() <= page {
            self.pages.push(Page::new(self.mode, self.mode.first_attribute()));
            self.charge_rows(self.mode.rows);
        }
    }

    #[inline]
    pub(super) fn page(&self) -> &Page {
        &self.pages[self.active]
    }

    #[inline]
    pub(super) fn page_mut(&mut self) -> &mut Page {
        &mut self.pages[self.active]
    }

    /// The rows that scroll. The bottom row is not among them, unless VIEW PRINT has said so.
    pub(super) fn scrolling_rows(&self) -> Range<usize> {
        self.text_window.clone().unwrap_or(0..self.mode.rows - 1)
    }

    pub(super) fn clear_rows(&mut self, rows: Range<usize>) {
        let (attribute, paper) = (self.attribute, self.inks[1]);
        self.charge_rows(rows.len());
        self.text_use = self.text_use.max(TextUse::Clearing);
        self.page_mut().clear_rows(rows, attribute, paper);
    }

    /// Puts a character on the active page, and in a graphics mode draws it.
    pub(super) fn set_cell(&mut self, row: usize, column: usize, cell: Cell) {
        self.page_mut().set_cell(row, column, cell);
        if self.is_graphics() {
            let (corner, inks) = ([column * CELL_WIDTH, row * self.mode.cell_height], self.inks);
            self.page_mut().draw_glyph(corner.map(|it| it as i32), cell.character, inks);
        }
    }

    /// The page and the palette that are seen.
    pub(super) fn seen(&self) -> (&Page, &Palette) {
        self.frame
            .as_deref()
            .map_or((&self.pages[self.visible], &self.palette), |(page, palette)| (page, palette))
    }

    /// Notes that the whole picture must be drawn again, as after going back to a copy of the screen.
    pub fn mark_all_changed(&mut self) {
        self.mark_colours_changed();
        self.frame.iter_mut().for_each(|frame| frame.0.mark_changed(0..self.mode.height()));
    }

    /// Notes that the visible page must be drawn again. A frame that _DISPLAY has taken keeps its own colours.
    pub(super) fn mark_colours_changed(&mut self) {
        self.pages[self.visible].mark_changed(0..self.mode.height());
    }
}
