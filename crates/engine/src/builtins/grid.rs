//! Built-ins for the text of a screen that is a grid. Columns and rows count from 1 at the top left.
//!
//! Invariant: a place outside the grid is never an error, though a run of blanks has a limit.

use super::Call;
use super::substrings::byte;
use crate::host::Host;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::format::exact;
use goto10_screen::{Cell, Colour, GRID_COLUMNS, GRID_ROWS};
use goto10_syntax::{Fault, quote};

const MOST_BLANKS: f64 = 65_535.0;

fn from_zero(place: f64) -> usize {
    (place - 1.0) as usize
}

/// Moves the cursor. A coordinate that is `None` stays as it is.
pub(super) fn move_cursor(column: Option<f64>, row: Option<f64>, host: &mut dyn Host) {
    let display = &mut *host.display().borrow_mut();
    let now = display.terminal.place();
    let row = row.map_or(now.row, |row| from_zero(row) as u64);
    display.move_cursor(Cell { row, column: column.map_or(now.column, from_zero) });
}

pub(super) fn cursor_place(call: &Call, host: &mut dyn Host) -> f64 {
    let Cell { row, column } = host.display().borrow().terminal.place();
    // After a full row, the cursor counts as being at the start of the next.
    let row = (row as usize + column / GRID_COLUMNS).min(GRID_ROWS - 1);
    (if call.is_odd(0) { row } else { column % GRID_COLUMNS } + 1) as f64
}

/// Builds what PRINT must show to reach a column.
pub(super) fn tab(call: &mut Call) -> Fallible<()> {
    let wanted = byte(call, 0, 0)?.saturating_sub(1);
    let blanks = wanted.checked_sub(call.console.column()).unwrap_or_else(|| {
        call.out.push_str("\n");
        wanted
    });
    call.out.push_str(&" ".repeat(blanks));
    Ok(())
}

/// Moves the cursor right to a column, erasing nothing. In a file, or past the last column, it prints blanks.
pub(super) fn advance(call: &mut Call, host: &mut dyn Host) -> Fallible<()> {
    let (wanted, is_diverted) = (from_zero(call.number(0)), call.console.is_diverted());
    let now =
        if is_diverted { call.console.column() } else { host.display().borrow().terminal.place().column };
    if is_diverted || wanted >= GRID_COLUMNS {
        return print_spaces(call, wanted.saturating_sub(now) as f64, host);
    }
    if wanted > now {
        move_cursor(Some(call.number(0)), None, host);
        // Printing nothing makes a host that writes a stream of text add the blanks now, even if no text follows.
        host.print("");
    }
    Ok(())
}

pub(super) fn print_spaces(call: &mut Call, count: f64, host: &mut dyn Host) -> Fallible<()> {
    if count > MOST_BLANKS {
        return Err(failure(
            Fault::BadValue,
            format!("{} blanks are more than the limit of {MOST_BLANKS}", exact(count)),
        ));
    }
    call.meter.charge(count as usize);
    call.console.print(&" ".repeat(count as usize), host);
    Ok(())
}

pub(super) fn numbered_colour(call: &Call) -> Fallible<Colour> {
    match call.number(0) {
        number if number.is_finite() => Ok(Colour::numbered(libm::floor(number) as i64)),
        number => Err(failure(Fault::BadValue, format!("no colour has the number {}", exact(number)))),
    }
}

pub(super) fn named_colour(call: &Call) -> Fallible<Colour> {
    let name = call.text(0).as_str();
    Colour::from_html(name).ok_or_else(|| {
        failure(Fault::BadValue, format!("{} is not a colour", quote(name)))
            .hint("Give a number from 0 to 15, or red, green and blue in hexadecimal, like \"#FF8800\".")
    })
}
