//! The row of function keys at the bottom of the screen.
//!
//! Invariant: while the row is on, it is drawn again whenever the whole screen is cleared.

use super::page::Cell;
use super::screen::{Screen, TextUse};

/// The characters of a function key's text that its label shows.
const LABEL_LENGTH: usize = 6;
/// The columns that each function key has in the bottom row.
const LABEL_COLUMNS: usize = 8;

impl Screen {
    /// KEY ON, given the text of the function keys from F1. Call it again when one of them changes.
    pub fn key_on(&mut self, labels: &[impl AsRef<str>]) {
        let shown = |character| if character == '\r' { '←' } else { character };
        let label = |text: &str| text.chars().take(LABEL_LENGTH).map(shown).collect();
        self.key_labels = Some(labels.iter().take(10).map(|text| label(text.as_ref())).collect());
        self.draw_key_row();
    }

    /// KEY OFF.
    pub fn key_off(&mut self) {
        if self.key_labels.take().is_some() {
            self.clear_rows(self.mode.rows - 1..self.mode.rows);
        }
    }

    /// Whether the bottom row shows the function keys.
    pub fn is_key_row_on(&self) -> bool {
        self.key_labels.is_some()
    }

    pub(super) fn draw_key_row(&mut self) {
        let Some(labels) = self.key_labels.clone() else { return };
        let (row, attribute) = (self.mode.rows - 1, self.attribute);
        self.text_use = TextUse::Placing;
        let label_attribute = match (self.mode.is_text(), attribute & 0x70) {
            (false, _) => attribute,
            (true, 0) => 0x70,
            (true, _) => 0x07,
        };
        self.clear_rows(row..row + 1);
        let keys =
            (0..self.mode.columns / LABEL_COLUMNS).map(|key| key * LABEL_COLUMNS).zip("1234567890".chars());
        for ((start, digit), label) in keys.zip(labels) {
            self.set_cell(row, start, Cell { character: digit, attribute });
            for (column, character) in (start + 1..).zip(label) {
                self.set_cell(row, column, Cell { character, attribute: label_attribute });
            }
        }
    }
}
