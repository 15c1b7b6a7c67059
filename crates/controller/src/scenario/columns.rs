//! Works out what the columns of a scenario's table mean: their headings, their units, and those left over.
//!
//! Invariant: a column that seems to bear on the result is used or reported, and never ignored in silence.

use super::step::StepKind;
use crate::duration::{parse_duration, unit_length, whole_milliseconds};
use crate::notation::WrittenType;
use crate::sheet::numbers::NumberReader;
use crate::sheet::{Column, Record, Sheet, bare_unit, is_comment, split_heading, unquoted};
use crate::time::Time;
use goto10_syntax::{Diagnostic, quote};

pub(super) const COLUMNS: [Column; 8] = [
    ("time", &["t", "at", "when", "elapsed", "elapsedtime", "starttime", "start", "from", "timestamp"]),
    ("action", &["command", "operation", "verb", "op"]),
    ("register", &["address", "modbusaddress", "registeraddress", "modbusregister", "addr", "reg"]),
    ("type", &["datatype", "format", "dataformat", "dtype"]),
    ("value", &["val", "expected", "expectedvalue", "condition"]),
    ("tolerance", &["tol", "±"]),
    ("until", &["endtime", "till"]),
    ("tag", &["tagname", "name", "signal", "variable", "symbol", "point"]),
];
pub(super) const TIME: usize = 0;
pub(super) const ACTION: usize = 1;
pub(super) const REGISTER: usize = 2;
pub(super) const TYPE: usize = 3;
pub(super) const VALUE: usize = 4;
pub(super) const TOLERANCE: usize = 5;
pub(super) const UNTIL: usize = 6;
pub(super) const TAG: usize = 7;

/// For each optional column, parts of a heading that seems meant for it.
const STEMS: [(usize, &[&str]); 2] = [(TYPE, &["typ"]), (TOLERANCE, &["tol"])];
/// Headings of columns that are there for people alone.
const NOTES: [&str; 12] =
    ["", "step", "no", "nr", "id", "row", "test", "note", "notes", "comment", "description", "unit"];

pub(super) fn find_sheet(text: &str) -> Option<Sheet<'_>> {
    Sheet::find(text, &COLUMNS, |has| has(TIME) && has(ACTION) && has(VALUE) && (has(REGISTER) || has(TAG)))
}

/// A scenario's table without its comments and its row of units.
pub(super) struct Table<'a> {
    pub sheet: Sheet<'a>,
    pub numbers: NumberReader,
    /// What the headings or the row of units say that `time` and `until` are counted in.
    time_units: [String; 2],
}

impl<'a> Table<'a> {
    pub fn new(mut sheet: Sheet<'a>) -> Self {
        let body = std::mem::take(&mut sheet.body);
        sheet.body = body.into_iter().filter(|record| !is_remark(&sheet, record)).collect();
        let units =
            sheet.body.first().is_some_and(|first| is_units_row(&sheet, first)).then(|| sheet.body.remove(0));
        let [time, until] = [TIME, UNTIL].map(|column| {
            let below = units
                .as_ref()
                .map(|row| bare_unit(sheet.cell(row, column)))
                .filter(|unit| is_time_unit(unit));
            below.unwrap_or_else(|| split_heading(sheet.cell(&sheet.header, column)).1)
        });
        let until = if until.is_empty() { time.clone() } else { until };
        if sheet.positions[TYPE].is_none() {
            let is_type = |cell: &str| cell.parse::<u8>().is_err() && WrittenType::parse(cell).is_ok();
            let found = sheet.unused_positions().find(|&at| has_only(&sheet, at, is_type));
            sheet.positions[TYPE] = found;
        }
        let cells = sheet
            .body
            .iter()
            .flat_map(|record| [VALUE, TOLERANCE, TIME, UNTIL].map(|column| (column, record)));
        let is_number = |cell: &str| !cell.contains(|c: char| c.is_alphabetic() || c == ':');
        let cells = cells.map(|(column, record)| (column, sheet.cell(record, column)));
        let cells = cells.filter(|&(column, cell)| column == VALUE || is_number(cell)).map(|(_, cell)| cell);
        Self { numbers: NumberReader::detect(sheet.separator, cells), time_units: [time, until], sheet }
    }

    /// An error for a heading that is repeated or seems misspelt, and a warning for each other column of
    /// numbers or times that is not used.
    pub fn heading_problems(&self) -> Vec<Diagnostic> {
        let (sheet, header) = (&self.sheet, &self.sheet.header);
        let has_open_checks = sheet.positions[UNTIL].is_none()
            && sheet
                .body
                .iter()
                .any(|record| StepKind::named(sheet.cell(record, ACTION)).is_some_and(StepKind::lasts));
        let problem = |at: usize| {
            let (heading, key) = (quote(&header.cells[at]), split_heading(&header.cells[at]).0);
            let is_time = |cell: &str| self.time(cell, UNTIL).is_ok();
            let holds_figures = !NOTES.contains(&&*key)
                && has_only(sheet, at, |cell| is_time(cell) || self.numbers.number(cell).is_ok());
            let misnamed = STEMS.iter().find(|(column, stems)| {
                sheet.positions[*column].is_none() && stems.iter().any(|stem| key.contains(stem))
            });
            let meant = misnamed.map(|&(column, _)| column);
            match meant
                .or((holds_figures && has_open_checks && has_only(sheet, at, is_time)).then_some(UNTIL))
            {
                Some(column) => Some(sheet.error(
                    header,
                    &format!("the column {heading} would be ignored; call it {}", COLUMNS[column].0),
                )),
                None => {
                    holds_figures.then(|| sheet.warning(header, &format!("the column {heading} is not used")))
                }
            }
        };
        sheet
            .repeated_heading(&COLUMNS)
            .into_iter()
            .chain(sheet.unused_positions().filter_map(problem))
            .collect()
    }

    /// Reads a cell of the `time` or `until` column, where the heading may supply its unit.
    pub fn time(&self, cell: &str, column: usize) -> Result<Time, String> {
        let unit = &self.time_units[usize::from(column == UNTIL)];
        let is_bare = cell.chars().all(|c| c.is_ascii_digit() || "+-.,".contains(c));
        match (unit_length(unit), cell.matches(':').count()) {
            (Some(length), _) if is_bare => {
                whole_milliseconds(self.numbers.number(cell)? * length as f64, cell)
            }
            (_, 1) if unit.starts_with('m') && unit.contains(":s") => parse_duration(&format!("0:{cell}")),
            (_, 1) if unit.starts_with('h') && unit.ends_with('m') => parse_duration(&format!("{cell}:00")),
            _ => parse_duration(cell).map_err(|cause| match is_bare {
                true => format!("{cause}, or head the column {} (s)", COLUMNS[column].0),
                false => cause,
            }),
        }
    }
}

/// Whether a column has some cell that is not empty, and every such cell passes a test.
fn has_only(sheet: &Sheet, position: usize, test: impl Fn(&str) -> bool) -> bool {
    let cells = sheet.body.iter().filter_map(|record| record.cells.get(position)).map(|cell| unquoted(cell));
    let mut filled = cells.filter(|cell| !cell.is_empty()).peekable();
    filled.peek().is_some() && filled.all(test)
}

/// Whether a record is a comment, or holds only a note. A step whose first cell is a note such as `#1 start` is not.
fn is_remark(sheet: &Sheet, record: &Record) -> bool {
    let first = record.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let (cell, is_step) =
        (unquoted(&record.cells[first]), StepKind::named(sheet.cell(record, ACTION)).is_some());
    match is_step {
        true => sheet.positions[..TAG].contains(&Some(first)) && is_comment(cell),
        false => {
            cell.starts_with('#') || (0..COLUMNS.len()).all(|column| sheet.cell(record, column).is_empty())
        }
    }
}

fn is_time_unit(unit: &str) -> bool {
    unit_length(unit).is_some() || (unit.contains(':') && unit.chars().all(|c| "hms:.".contains(c)))
}

fn is_units_row(sheet: &Sheet, record: &Record) -> bool {
    let is_blank_or_unit = |column| {
        let cell = sheet.cell(record, column);
        cell.is_empty() || cell == "-" || (cell.starts_with(['(', '[']) && !cell.contains(char::is_numeric))
    };
    let has_time_unit = is_time_unit(&bare_unit(sheet.cell(record, TIME)));
    let is_step = StepKind::named(sheet.cell(record, ACTION)).is_some();
    !is_step && (has_time_unit || [TIME, ACTION, REGISTER, TAG].into_iter().all(is_blank_or_unit))
}
