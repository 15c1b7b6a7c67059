//! Writes register values over time as CSV, for a trace or for the trends.
//!
//! Invariant: a spreadsheet cannot take any heading for a formula.

use crate::sheet::text::escape;
use crate::{Clock, Register, Time, Trend};
use std::io::{self, Write};

pub use crate::sheet::text::to_csv;

/// A CSV writer with a column for each register. It writes a row only when a value differs from the row
/// before.
pub struct TimeTable<W: Write> {
    writer: csv::Writer<W>,
    clock: Clock,
    registers: Vec<Register>,
    last: Option<Vec<Option<u64>>>,
}

impl<W: Write> TimeTable<W> {
    /// Writes the header. Each of `columns` is a register and its heading.
    pub fn new(output: W, clock: Clock, columns: &[(Register, String)]) -> io::Result<Self> {
        let mut writer = csv::Writer::from_writer(output);
        let headings = columns.iter().map(|(_, heading)| escape(heading));
        writer.write_record(["time (s)".to_owned(), "clock".to_owned()].into_iter().chain(headings))?;
        Ok(Self {
            writer,
            clock,
            registers: columns.iter().map(|&(register, _)| register).collect(),
            last: None,
        })
    }

    /// Adds a row, unless no value has changed. `value` is given each column's index and register, and gives
    /// `None` for an empty cell.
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

    /// Writes out the rows that are still buffered.
    pub fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }

    /// Writes out the buffered rows and ends the table. Dropping the table would hide a failure to write
    /// them.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()
    }
}

/// Makes a CSV file from one trend for each column. A cell is empty where downsampling has lost the value.
pub fn of_trends(clock: Clock, columns: &[(Register, String)], trends: &[&Trend]) -> io::Result<Vec<u8>> {
    let mut times: Vec<Time> =
        trends.iter().flat_map(|trend| trend.points()).map(|&(time, _)| time).collect();
    times.sort_unstable();
    times.dedup();
    // Without a byte-order mark, a spreadsheet would misread a unit such as °C.
    let mut bytes = Vec::from("\u{feff}");
    let mut table = TimeTable::new(&mut bytes, clock, columns)?;
    let known = |trend: &Trend, time| trend.value_at(time).filter(|_| trend.is_exact_at(time));
    times.into_iter().try_for_each(|time| table.add(time, |column, _| known(trends[column], time)))?;
    table.finish()?;
    Ok(bytes)
}
