//! Writes values over time as CSV, for a trace or for the trends.
//!
//! Invariant: no heading can be taken for a formula by a spreadsheet.

use crate::{Clock, Register, Time, Trend};
use std::io::{self, Write};

/// A spreadsheet shows a cell that starts with an apostrophe as text.
fn escape_formula(cell: &str) -> String {
    let cell = cell.replace(char::is_control, " ");
    // Where the separator is a semicolon, what follows one starts a cell, in quotes or not.
    let guarded = |part: &str| {
        let start = part.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        format!("{}{part}", if start.starts_with(['=', '+', '-', '@']) { "'" } else { "" })
    };
    cell.split_inclusive(';').map(guarded).collect()
}

/// A row is written only when a value differs from the row before.
pub struct TimeTable<W: Write> {
    writer: csv::Writer<W>,
    clock: Clock,
    registers: Vec<Register>,
    last: Option<Vec<Option<u64>>>,
}

impl<W: Write> TimeTable<W> {
    /// Each column is a register and its heading.
    pub fn new(output: W, clock: Clock, columns: &[(Register, String)]) -> io::Result<Self> {
        let mut writer = csv::Writer::from_writer(output);
        let headings = columns.iter().map(|(_, heading)| escape_formula(heading));
        writer.write_record(["time (s)".to_owned(), "clock".to_owned()].into_iter().chain(headings))?;
        Ok(Self {
            writer,
            clock,
            registers: columns.iter().map(|&(register, _)| register).collect(),
            last: None,
        })
    }

    /// `value` is given a column's position and its register.
    pub fn add(&mut self, time: Time, value: impl Fn(usize, Register) -> Option<f64>) -> io::Result<()> {
        let bits =
            || self.registers.iter().enumerate().map(|(at, &register)| value(at, register).map(f64::to_bits));
        if self.last.as_ref().is_some_and(|last| bits().eq(last.iter().copied())) {
            return Ok(());
        }
        let values = self.last.insert(bits().collect()).iter().zip(&self.registers);
        let cells = values.map(|(bits, register)| bits.map(|bits| register.ty().show(f64::from_bits(bits))));
        let times = [(time as f64 / 1000.0).to_string(), self.clock.show(time)];
        Ok(self.writer.write_record(times.into_iter().chain(cells.map(Option::unwrap_or_default)))?)
    }

    /// Writes out the rows that are still in its buffer.
    pub fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.flush()
    }
}

/// One trend for each column. A cell is empty where thinning has lost its value.
pub fn of_trends(clock: Clock, columns: &[(Register, String)], trends: &[&Trend]) -> io::Result<Vec<u8>> {
    let mut times: Vec<Time> =
        trends.iter().flat_map(|trend| trend.points()).map(|&(time, _)| time).collect();
    times.sort_unstable();
    times.dedup();
    // Without the mark, a spreadsheet would misread a unit such as °C.
    let mut bytes = Vec::from("\u{feff}");
    let mut table = TimeTable::new(&mut bytes, clock, columns)?;
    let known = |trend: &Trend, time| trend.value_at(time).filter(|_| trend.is_exact_at(time));
    times.into_iter().try_for_each(|time| table.add(time, |column, _| known(trends[column], time)))?;
    table.finish()?;
    Ok(bytes)
}
