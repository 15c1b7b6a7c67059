//! Follows the renaming of a tag in the text of a scenario.
//!
//! Invariant: only the rows that name the tag are rewritten.

use super::Scenario;
use super::columns::{REGISTER, TAG, find_sheet};
use crate::sheet::text::{escape, to_csv, unescape};
use crate::tags::name_key;

impl Scenario {
    /// Gives a scenario's text with `new` in each cell that names the tag `old`.
    pub fn rename_tag(text: &str, old: &str, new: &str) -> String {
        let Some(sheet) = find_sheet(text) else { return text.to_owned() };
        let (mut renamed, mut copied) = (String::new(), 0);
        for record in &sheet.body {
            let mut cells = record.cells.clone();
            for at in [REGISTER, TAG].into_iter().filter_map(|column| sheet.positions[column]) {
                if cells.get(at).is_some_and(|cell| name_key(&unescape(cell)) == name_key(old)) {
                    cells[at] = escape(new);
                }
            }
            if cells != record.cells {
                renamed.extend([
                    &text[copied..record.span.start as usize],
                    to_csv([cells], sheet.separator).trim(),
                ]);
                copied = record.span.end as usize;
            }
        }
        renamed + &text[copied..]
    }
}
