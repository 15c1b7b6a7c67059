//! Shows a PC's screen at a terminal, as ANSI codes that redraw only the cells that have changed.
//!
//! Invariant: `shown` is what the terminal has in its top left corner. Nothing is written outside the terminal,
//! so it never scrolls.

use goto10_screen::pc::Screen;
use goto10_syntax::cp437;
use std::fmt::Write;

use crate::terminal_modes::{PLAIN, SHOW_CURSOR, below_row};

const HIDE_CURSOR: &str = "\x1b[?25l";
const CLEAR: &str = "\x1b[2J";

/// The PC's sixteen colours, in the order of their ANSI codes.
#[rustfmt::skip]
const ANSI_COLOURS: [[u8; 3]; 16] = [
    [0, 0, 0], [170, 0, 0], [0, 170, 0], [170, 85, 0], [0, 0, 170], [170, 0, 170], [0, 170, 170], [170, 170, 170],
    [85, 85, 85], [255, 85, 85], [85, 255, 85], [255, 255, 85], [85, 85, 255], [255, 85, 255], [85, 255, 255],
    [255, 255, 255],
];

/// The look of a cell. Its colours are indexes into [`ANSI_COLOURS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Style {
    foreground: u8,
    background: u8,
    blinks: bool,
}

type Row = Vec<(char, Style)>;

pub struct PcView {
    may_colour: bool,
    shown: Vec<Row>,
    /// The rows and columns of the terminal when it was last drawn on.
    terminal_size: (usize, usize),
    /// The first of the screen's rows that a short terminal shows.
    first_row: usize,
    style: Option<Style>,
    /// The row and column of the terminal's cursor, if they are known.
    place: Option<(usize, usize)>,
    is_cursor_shown: bool,
}

fn nearest_ansi_colour(rgb: [u8; 3]) -> u8 {
    let distance =
        |other: [u8; 3]| (0..3).map(|at| u32::from(rgb[at].abs_diff(other[at])).pow(2)).sum::<u32>();
    (0..16).min_by_key(|&colour| distance(ANSI_COLOURS[usize::from(colour)])).unwrap_or(0)
}

fn brightness(colour: u8) -> u32 {
    ANSI_COLOURS[usize::from(colour)].into_iter().map(u32::from).sum()
}

fn is_blank(row: &Row) -> bool {
    row.iter().all(|&(character, style)| character == ' ' && style.background == 0)
}

/// The visible page, with each colour as the nearest that a terminal has.
fn rows_of(screen: &Screen) -> Vec<Row> {
    let colours: [u8; 256] = std::array::from_fn(|colour| nearest_ansi_colour(screen.rgb(colour as u8)));
    let styled = |cell| {
        let (foreground, background, blinks) = screen.colours_of(cell);
        let [foreground, background] = [foreground, background].map(|colour| colours[usize::from(colour)]);
        (cell.character, Style { foreground, background, blinks })
    };
    let row = |row| (0..).map_while(|column| screen.visible_cell(row, column)).map(styled).collect();
    (0..screen.rows()).map(row).collect()
}

impl PcView {
    pub fn new(may_colour: bool) -> Self {
        Self {
            may_colour,
            shown: Vec::new(),
            terminal_size: (0, 0),
            first_row: 0,
            style: None,
            place: None,
            is_cursor_shown: true,
        }
    }

    /// The number of the terminal's rows that the view takes.
    pub fn height(&self) -> usize {
        self.shown.len()
    }

    /// The codes that bring a terminal of some rows and columns up to date.
    pub fn draw(&mut self, screen: &Screen, shows_cursor: bool, terminal_size: (usize, usize)) -> String {
        let (mut codes, mut rows) = (String::new(), rows_of(screen));
        let (height, width) = (terminal_size.0.min(screen.rows()), terminal_size.1.min(screen.columns()));
        let cursor = self.fit(&mut rows, screen.visible_cursor(), height).filter(|_| shows_cursor);
        rows.iter_mut().for_each(|row| row.truncate(width));
        let old_size = std::mem::replace(&mut self.terminal_size, terminal_size);
        let mut old_rows = std::mem::take(&mut self.shown);
        if old_size != terminal_size || old_rows.len() != height || old_rows[0].len() != width {
            old_rows.clear();
            self.forget_cursor();
            codes.extend([PLAIN, CLEAR]);
        }
        for (y, row) in rows.iter().enumerate() {
            for (x, &(character, style)) in row.iter().enumerate() {
                if old_rows.get(y).is_none_or(|old| old[x] != (character, style)) {
                    self.show_cursor(false, &mut codes);
                    self.move_to((y, x), &mut codes);
                    self.set_style(style, &mut codes);
                    codes.push(character);
                    // A character that the code page lacks may be two columns wide.
                    self.place = cp437::code(character).map(|_| (y, x + 1));
                }
            }
        }
        self.shown = rows;
        if let Some((y, x)) = cursor {
            self.move_to((y, x.min(width - 1)), &mut codes);
        }
        self.show_cursor(cursor.is_some(), &mut codes);
        codes
    }

    /// Keeps the rows that fit in a terminal, and gives the cursor's place among them. They follow the
    /// cursor, and the bottom row takes the place of the last if that is blank or the cursor is on it.
    fn fit(
        &mut self,
        rows: &mut Vec<Row>,
        cursor: Option<(usize, usize)>,
        height: usize,
    ) -> Option<(usize, usize)> {
        let bottom = rows.len() - 1;
        if let Some((row, _)) = cursor.filter(|&(row, _)| row < bottom) {
            self.first_row = self.first_row.clamp((row + 1).saturating_sub(height), row);
        }
        self.first_row = self.first_row.min(rows.len() - height);
        let (last, cursor_row) = (self.first_row + height - 1, cursor.map(|(row, _)| row));
        let is_spare = is_blank(&rows[last]) && cursor_row != Some(last);
        if cursor_row == Some(bottom) || is_spare {
            rows.swap(last, bottom);
        }
        rows.truncate(last + 1);
        rows.drain(..self.first_row);
        cursor.map(|(row, column)| (row.min(last) - self.first_row, column))
    }

    /// Notes that something else has moved the terminal's cursor and reset its colours.
    pub fn forget_cursor(&mut self) {
        (self.place, self.style) = (None, None);
    }

    /// The codes that hand the terminal back, with its cursor below the last row that shows anything. `notes`
    /// is the number of rows that have been written below the view.
    pub fn finish(self, notes: usize) -> String {
        let used = self.shown.iter().rposition(|row| !is_blank(row)).map_or(0, |last| last + 1);
        let rows = if notes == 0 { used } else { self.height() + notes };
        format!("{PLAIN}{}{SHOW_CURSOR}", below_row(rows))
    }

    fn show_cursor(&mut self, is_shown: bool, codes: &mut String) {
        if std::mem::replace(&mut self.is_cursor_shown, is_shown) != is_shown {
            codes.push_str(if is_shown { SHOW_CURSOR } else { HIDE_CURSOR });
        }
    }

    fn move_to(&mut self, (row, column): (usize, usize), codes: &mut String) {
        if self.place.replace((row, column)) != Some((row, column)) {
            let _ = write!(codes, "\x1b[{};{}H", row + 1, column + 1);
        }
    }

    fn set_style(&mut self, style: Style, codes: &mut String) {
        if self.style.replace(style) == Some(style) {
            return;
        }
        let Style { foreground, background, blinks } = style;
        let code = |base: u8, colour: u8| base + colour % 8 + colour / 8 * 60;
        codes.push_str(if blinks { "\x1b[0;5" } else { "\x1b[0" });
        if self.may_colour {
            let _ = write!(codes, ";{};{}", code(30, foreground), code(40, background));
        } else if brightness(background) > brightness(foreground) {
            // Without colours, reverse video still shows which item of a menu is chosen.
            codes.push_str(";7");
        }
        codes.push('m');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The codes that show text in two colours, on a row of a screen that is already shown.
    fn codes(may_colour: bool, colours: [f64; 2], row: f64, terminal_size: (usize, usize)) -> String {
        let (mut screen, mut view) = (Screen::default(), PcView::new(may_colour));
        view.draw(&screen, false, terminal_size);
        screen.color(Some(colours[0]), Some(colours[1]), None).unwrap();
        screen.locate(Some(row), Some(5.0), None, None, None).unwrap();
        screen.print("hi");
        view.draw(&screen, false, terminal_size) + &view.draw(&screen, false, terminal_size)
    }

    #[test]
    fn only_what_has_changed_is_drawn() {
        assert_eq!(codes(true, [14.0, 1.0], 3.0, (30, 80)), "\x1b[3;5H\x1b[0;93;44mhi");
    }

    #[test]
    fn reverse_video_stands_in_for_colours() {
        assert_eq!(codes(false, [14.0, 1.0], 3.0, (30, 80)), "\x1b[3;5H\x1b[0mhi");
        assert_eq!(codes(false, [0.0, 7.0], 3.0, (30, 80)), "\x1b[3;5H\x1b[0;7mhi");
    }

    #[test]
    fn a_small_terminal_shows_the_bottom_row_and_cuts_off_the_right() {
        assert_eq!(codes(true, [7.0, 0.0], 25.0, (24, 5)), "\x1b[24;5Hh");
        assert_eq!(codes(true, [7.0, 0.0], 25.0, (1, 80)), "\x1b[1;5Hhi");
    }
}
