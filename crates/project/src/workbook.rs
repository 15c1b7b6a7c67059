//! Turns the sheets of an .xlsx workbook into CSV text, which the readers of tags and scenarios take.
//!
//! Invariant: a sheet's row is the same row of its text, and no more than `SOURCE_BYTES` is unpacked or made.

use calamine::{DataRef, Reader, Xlsx};
use goto10_controller::table::to_csv;
use goto10_controller::unzip_where;
use goto10_syntax::limits::SOURCE_BYTES;
use std::io::Cursor;

const MILLISECONDS_IN_A_DAY: f64 = 86_400_000.0;

/// Gives each sheet's name and text. The error is a clause that says what is wrong with the workbook.
pub(crate) fn sheets(bytes: &[u8]) -> Result<Vec<(String, String)>, String> {
    const DAMAGED: &str = "the workbook is damaged, has a password, or is not really .xlsx";
    // The library trusts a zip's sizes, so they are checked first.
    unzip_where(bytes, |_| true)
        .map_err(|cause| if cause.contains("limit") { cause } else { DAMAGED.to_owned() })?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|_| DAMAGED)?;
    let (mut sheets, mut room) = (Vec::new(), SOURCE_BYTES);
    for name in workbook.sheet_names() {
        let mut cells = match workbook.worksheet_cells_reader(&name) {
            Ok(cells) => cells,
            Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
            Err(_) => return Err(DAMAGED.to_owned()),
        };
        let mut rows: Vec<Vec<String>> = Vec::new();
        while let Some(cell) = cells.next_cell().map_err(|_| DAMAGED)? {
            let (text, (row, column)) = (show(cell.get_value()), cell.get_position());
            let (row, column) = (row as usize, column as usize);
            if text.is_empty() {
                continue;
            }
            let width = rows.get(row).map_or(0, Vec::len);
            let gaps = row.saturating_sub(rows.len()).saturating_add(column.saturating_sub(width));
            let too_large = || format!("its cells are larger than the limit of {} MiB", SOURCE_BYTES >> 20);
            room = room
                .checked_sub(gaps.saturating_mul(size_of::<String>()).saturating_add(text.len()))
                .ok_or_else(too_large)?;
            rows.resize(rows.len().max(row + 1), Vec::new());
            rows[row].resize(width.max(column + 1), String::new());
            rows[row][column] = text;
        }
        sheets.push((name, to_csv(rows, b',')));
    }
    Ok(sheets)
}

fn show(cell: &DataRef) -> String {
    let on_one_row = |text: &str| text.replace(['\r', '\n'], " ");
    match cell {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => show_number(*number),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::SharedString(text) => on_one_row(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => on_one_row(text),
        DataRef::DateTime(days) => {
            let time = (days.as_f64() * MILLISECONDS_IN_A_DAY).round() as i64;
            let whole = format!("{}:{:02}:{:02}", time / 3_600_000, time / 60_000 % 60, time / 1000 % 60);
            if time % 1000 == 0 { whole } else { format!("{whole}.{:03}", time % 1000) }
        }
    }
}

/// Shows a number to the 15 digits that a spreadsheet shows, so that a formula's 0.1 + 0.2 is 0.3. A third
/// decimal is followed by a 0, so that the point cannot be taken for a thousands separator.
fn show_number(number: f64) -> String {
    let text = format!("{number:.14e}").parse().unwrap_or(number).to_string();
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) { text + "0" } else { text }
}
