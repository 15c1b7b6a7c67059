//! A scrolling terminal: rows of text, a cursor, and the line being typed.
//!
//! Invariant: a row has at most [`COLUMNS`] characters and keeps its number for life, so a selection
//! or a scroll position survives old rows being dropped. There is always at least one row.

use std::collections::VecDeque;
use std::ops::Range;

pub const COLUMNS: usize = 80;
/// Finished rows that are kept. The row with the cursor is one more.
pub const SCROLLBACK_ROWS: usize = 10_000;
const TAB_STOP: usize = 8;
/// No more of a typed line is shown, so that a huge paste cannot push the output away.
const LONGEST_DRAFT: usize = 25 * COLUMNS;

/// Whose text a row is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Ink {
    #[default]
    Output,
    Notice,
    Error,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    pub text: String,
    pub ink: Ink,
    /// The line goes on in the next row.
    pub wraps: bool,
}

/// A place between two characters. They sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub row: u64,
    pub column: usize,
}

#[derive(Clone, Copy)]
struct Draft {
    start: Cell,
    caret: Cell,
}

pub struct Terminal {
    rows: VecDeque<Row>,
    first_row: u64,
    /// Characters in the last row.
    column: usize,
    widest: usize,
    after_return: bool,
    draft: Option<Draft>,
}

impl Default for Terminal {
    fn default() -> Self {
        Self {
            rows: VecDeque::from([Row::default()]),
            first_row: 0,
            column: 0,
            widest: 0,
            after_return: false,
            draft: None,
        }
    }
}

impl Terminal {
    pub fn print(&mut self, text: &str, ink: Ink) {
        self.erase_draft();
        text.chars().for_each(|c| self.put(c, ink));
    }

    /// Prints whole lines of our own, breaking them between words to fit `width` columns.
    pub fn announce(&mut self, text: &str, ink: Ink, width: usize) {
        self.erase_draft();
        for line in text.lines() {
            if self.column > 0 {
                self.start_row(false);
            }
            for word in line.split_inclusive(' ') {
                if self.column > 0 && self.column + word.chars().count() > width {
                    self.start_row(true);
                }
                self.print(word, ink);
            }
        }
        self.start_row(false);
    }

    /// Shows the line being typed after the output, with the cursor before character `caret`.
    pub fn show_draft(&mut self, text: &str, caret: usize) {
        self.erase_draft();
        let start = self.end();
        let mut characters = text.chars().take(LONGEST_DRAFT);
        characters.by_ref().take(caret).for_each(|c| self.put(c, Ink::Output));
        if self.column == COLUMNS {
            self.start_row(true);
        }
        let caret = self.end();
        characters.for_each(|c| self.put(c, Ink::Output));
        self.draft = Some(Draft { start, caret });
    }

    pub fn erase_draft(&mut self) {
        let Some(Draft { start, .. }) = self.draft.take() else { return };
        self.rows.truncate(start.row.saturating_sub(self.first_row) as usize + 1);
        let row = self.last_row();
        row.text = row.text.chars().take(start.column).collect();
        row.wraps = false;
        self.column = start.column;
    }

    pub fn cursor(&self) -> Cell {
        self.draft.map_or(self.end(), |draft| draft.caret)
    }

    /// The numbers of the rows that are kept.
    pub fn rows(&self) -> Range<u64> {
        self.first_row..self.first_row + self.rows.len() as u64
    }

    pub fn row(&self, number: u64) -> Option<&Row> {
        self.rows.get(usize::try_from(number.checked_sub(self.first_row)?).ok()?)
    }

    /// The most characters that any row has held.
    pub fn widest(&self) -> usize {
        self.widest.max(self.column)
    }

    /// Everything that is kept, without the line being typed.
    pub fn all(&self) -> Range<Cell> {
        Cell { row: self.first_row, column: 0 }..self.draft.map_or(self.end(), |draft| draft.start)
    }

    /// The text between two places, with wrapped rows joined again.
    pub fn text(&self, Range { start, end }: Range<Cell>) -> String {
        let mut text = String::new();
        for number in start.row.max(self.first_row)..=end.row {
            let Some(row) = self.row(number) else { break };
            let from = if number == start.row { start.column } else { 0 };
            let to = if number == end.row { end.column } else { COLUMNS };
            text.extend(row.text.chars().take(to).skip(from));
            if number < end.row.min(self.end().row) && !row.wraps {
                text.push('\n');
            }
        }
        text
    }

    /// The run of characters other than spaces around a place.
    pub fn word_at(&self, Cell { row, column }: Cell) -> Range<Cell> {
        let characters: Vec<char> = self.row(row).map_or(Vec::new(), |row| row.text.chars().collect());
        let (before, after) = characters.split_at(column.min(characters.len()));
        let start = before.iter().rposition(|&c| c == ' ').map_or(0, |space| space + 1);
        let end = before.len() + after.iter().take_while(|&&c| c != ' ').count();
        Cell { row, column: start }..Cell { row, column: end }
    }

    fn end(&self) -> Cell {
        Cell { row: self.rows().end - 1, column: self.column }
    }

    fn put(&mut self, c: char, ink: Ink) {
        let after_return = std::mem::replace(&mut self.after_return, c == '\r');
        match c {
            // A carriage return alone would overprint. A new row keeps both texts readable.
            '\n' if after_return => {}
            '\n' | '\r' => self.start_row(false),
            '\t' => (self.column % TAB_STOP..TAB_STOP).for_each(|_| self.put(' ', ink)),
            _ if c.is_control() => {}
            _ => {
                // Wrapping waits for the next character, so a line of exactly 80 leaves no empty row.
                if self.column == COLUMNS {
                    self.start_row(true);
                }
                let row = self.last_row();
                row.text.push(c);
                row.ink = ink;
                self.column += 1;
            }
        }
    }

    fn start_row(&mut self, wraps: bool) {
        self.last_row().wraps = wraps;
        // The dropped row's buffer is used again, so endless output allocates nothing.
        let dropped = if self.rows.len() > SCROLLBACK_ROWS { self.rows.pop_front() } else { None };
        self.first_row += u64::from(dropped.is_some());
        let mut text = dropped.unwrap_or_default().text;
        text.clear();
        self.rows.push_back(Row { text, ..Row::default() });
        self.widest = self.widest();
        self.column = 0;
    }

    fn last_row(&mut self) -> &mut Row {
        let last = self.rows.len() - 1;
        &mut self.rows[last]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn showing(text: &str) -> Terminal {
        let mut terminal = Terminal::default();
        terminal.print(text, Ink::Output);
        terminal
    }

    #[test]
    fn long_lines_wrap_on_screen_and_are_copied_whole() {
        let text = format!("{}\n{}\nend", "é".repeat(COLUMNS), "x".repeat(COLUMNS + 1));
        let terminal = showing(&text);
        assert_eq!(terminal.rows(), 0..4);
        assert_eq!(terminal.row(2).unwrap().text, "x");
        assert_eq!(terminal.text(terminal.all()), text);
    }

    #[test]
    fn scrollback_drops_the_oldest_row_only_past_its_limit() {
        let mut terminal = showing(&(0..SCROLLBACK_ROWS).map(|n| format!("{n}\n")).collect::<String>());
        assert_eq!(terminal.row(0).unwrap().text, "0");
        terminal.print("more\n", Ink::Output);
        assert_eq!(terminal.row(0), None);
        assert_eq!(terminal.row(1).unwrap().text, "1");
    }

    #[test]
    fn a_draft_is_edited_in_place_and_leaves_nothing_behind() {
        let mut terminal = showing("Name? ");
        terminal.show_draft(&"a".repeat(100), 100);
        assert_eq!(terminal.cursor(), Cell { row: 1, column: 26 });
        terminal.show_draft("né", 1);
        assert_eq!(terminal.row(0).unwrap().text, "Name? né");
        assert_eq!(terminal.cursor(), Cell { row: 0, column: 7 });
        terminal.print("!", Ink::Output);
        assert_eq!(terminal.text(terminal.all()), "Name? !");
    }

    #[test]
    fn tabs_move_to_a_stop_and_other_controls_are_not_shown() {
        assert_eq!(showing("ab\tc\u{7}\u{1b}d").row(0).unwrap().text, "ab      cd");
    }

    #[test]
    fn announcements_start_a_row_and_break_between_words() {
        let mut terminal = showing("half");
        terminal.announce("one two three", Ink::Error, 9);
        assert_eq!(terminal.row(2), Some(&Row { text: "three".into(), ink: Ink::Error, wraps: false }));
        assert_eq!(terminal.text(terminal.all()), "half\none two three\n");
    }

    #[test]
    fn a_word_is_found_around_a_place() {
        let terminal = showing("one two three");
        assert_eq!(terminal.text(terminal.word_at(Cell { row: 0, column: 5 })), "two");
    }
}
