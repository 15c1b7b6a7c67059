//! Parses a scenario's CSV in the many forms that people and spreadsheets save.
//!
//! Invariant: a cell that could mean two things is an error that names its row, and is never guessed at.

use super::{Action, Row, Scenario};
use crate::{RBase, Register, RegisterType, parse_duration, parse_value};
use goto10_syntax::{Diagnostic, LineIndex, Span, quote};

pub(super) const COLUMNS: [&str; 6] = ["time", "action", "register", "type", "value", "tolerance"];
const TIME: usize = 0;
const ACTION: usize = 1;
const REGISTER: usize = 2;
const TYPE: usize = 3;
const VALUE: usize = 4;
const TOLERANCE: usize = 5;
/// How many rows are searched for the header. A title and notes may come before it.
const MOST_ROWS_ABOVE: usize = 100;
const MOST_ERRORS: usize = 100;

struct Record {
    cells: Vec<String>,
    span: Span,
}

/// Reads the CSV records, and skips those whose cells are all empty.
fn records(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let all = std::iter::from_fn(move || {
        let (start, mut record) = (reader.position().byte() as usize, csv::StringRecord::new());
        reader.read_record(&mut record).ok().filter(|&more| more)?;
        let written = text.get(start..reader.position().byte() as usize)?.trim_end();
        let span = Span::new(start + written.len() - written.trim_start().len(), start + written.len());
        let cells = record.iter().map(|cell| {
            cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\"'".contains(c)).to_owned()
        });
        Some(Record { cells: cells.collect(), span })
    });
    all.filter(|record| record.cells.iter().any(|cell| !cell.is_empty()))
}

struct Header {
    separator: u8,
    /// The number of records up to and including the header.
    length: usize,
    record: Record,
}

impl Header {
    fn find(text: &str) -> Option<Self> {
        [b',', b';', b'\t', b'|'].into_iter().find_map(|separator| {
            let mut headers = (1..)
                .zip(records(text, separator))
                .take(MOST_ROWS_ABOVE)
                .map(|(length, record)| Self { separator, length, record });
            headers.find(|header| {
                [TIME, ACTION, REGISTER, VALUE].into_iter().all(|column| header.positions(column).count() > 0)
            })
        })
    }

    fn positions(&self, column: usize) -> impl Iterator<Item = usize> {
        (0..self.record.cells.len())
            .filter(move |&at| self.record.cells[at].eq_ignore_ascii_case(COLUMNS[column]))
    }

    /// Whether a record is a comment. A step whose first cell is a note such as `#1 start` is not.
    fn is_comment(&self, record: &Record) -> bool {
        let first = record.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
        let is_own = (0..COLUMNS.len()).any(|column| self.positions(column).any(|at| at == first));
        record.cells[first].starts_with('#') && (is_own || Action::named(self.cell(record, ACTION)).is_none())
    }

    /// Finds a heading such as `data type` that would be ignored, though it seems meant for a missing column.
    /// It gives the heading, and the column's proper name.
    fn misnamed(&self) -> Option<(&str, &str)> {
        [(TYPE, "typ"), (TOLERANCE, "tol")].into_iter().find_map(|(column, stem)| {
            let has_stem = |cell: &&String| cell.to_lowercase().contains(stem);
            let alike =
                self.record.cells.iter().find(has_stem).filter(|_| self.positions(column).count() == 0)?;
            Some((alike.as_str(), COLUMNS[column]))
        })
    }

    fn cell<'a>(&self, record: &'a Record, column: usize) -> &'a str {
        self.positions(column).next().and_then(|at| record.cells.get(at)).map_or("", String::as_str)
    }
}

/// Whether `mark` could be a thousands separator in a number, as the comma in `1,234` could.
fn may_be_grouped(number: &str, mark: char) -> bool {
    let mut groups = number.trim_start_matches(['-', '+']).split(mark);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = groups
        .next()
        .is_some_and(|first| (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0'));
    leads && number.contains(mark) && groups.all(|group| group.len() == 3 && is_digits(group))
}

impl Scenario {
    pub(crate) fn has_header(text: &str) -> bool {
        Header::find(text).is_some()
    }

    /// Parses a CSV table with the columns time, action, register and value, and optionally type and
    /// tolerance. The separator and the decimal mark are detected. Each error names its row.
    pub fn parse(text: &str) -> Result<Self, Vec<Diagnostic>> {
        let index = LineIndex::new(text);
        let row_of = |span: Span| index.position(span.start).row as u32;
        let error =
            |span, message: String| Diagnostic::refusal(span, format!("row {}: {message}", row_of(span)));
        let Some(header) = Header::find(text) else {
            let error = error(
                Span::default(),
                "no row names the columns time, action, register and value".to_owned(),
            );
            return Err(vec![error.hint(format!("Start the table with {}", COLUMNS.join(",")))]);
        };
        if let Some(twice) = (0..COLUMNS.len()).find(|&column| header.positions(column).count() > 1) {
            return Err(vec![error(
                header.record.span,
                format!("there are two columns called {}", COLUMNS[twice]),
            )]);
        }
        if let Some((written, meant)) = header.misnamed() {
            return Err(vec![error(
                header.record.span,
                format!("the column {} would be ignored; call it {meant}", quote(written)),
            )]);
        }
        let body = || {
            records(text, header.separator).skip(header.length).filter(|record| !header.is_comment(record))
        };
        let shows_decimal = |mark: char| {
            let is_decimal = |cell: &str| cell.contains(mark) && !may_be_grouped(cell, mark);
            body().any(|record| {
                [VALUE, TOLERANCE].into_iter().any(|column| is_decimal(header.cell(&record, column)))
            })
        };
        let usual = if header.separator == b';' { [',', '.'] } else { ['.', ','] };
        let reader = RowReader {
            header: &header,
            decimal_mark: usual.into_iter().find(|&mark| shows_decimal(mark)).unwrap_or(usual[0]),
        };
        let (mut rows, mut errors) = (Vec::new(), Vec::new());
        for record in body() {
            match reader.row(&record) {
                Ok(row) => rows.push(Row { number: row_of(record.span), span: record.span, ..row }),
                Err(cause) if errors.len() < MOST_ERRORS => errors.push(error(record.span, cause)),
                Err(_) => break,
            }
        }
        if rows.is_empty() && errors.is_empty() {
            errors.push(
                error(header.record.span, "the scenario has no rows".to_owned())
                    .hint("Add one like 5s,expect,0:00255,,1,"),
            );
        }
        if errors.is_empty() { Ok(Self::new(rows)) } else { Err(errors) }
    }
}

struct RowReader<'a> {
    header: &'a Header,
    decimal_mark: char,
}

impl RowReader<'_> {
    fn row(&self, record: &Record) -> Result<Row, String> {
        const COMMA_ADVICE: &str = "if a number has a decimal comma, write a point";
        let cell = |column| self.header.cell(record, column);
        let holds_rows = |cell: &String| {
            cell.lines()
                .skip(1)
                .flat_map(|row| row.split(char::from(self.header.separator)))
                .any(|part| Action::named(part.trim()).is_some())
        };
        if record.cells.iter().any(holds_rows) {
            return Err("a quote mark opens here, and takes in the rows below".to_owned());
        }
        if let Some(empty) =
            [TIME, ACTION, REGISTER, VALUE].into_iter().find(|&column| cell(column).is_empty())
        {
            return Err(format!("the {} is missing", COLUMNS[empty]));
        }
        let is_split = self.header.separator == b','
            && [VALUE, TOLERANCE].into_iter().all(|column| cell(column).parse::<i64>().is_ok());
        if record.cells.iter().skip(self.header.record.cells.len()).any(|cell| !cell.is_empty() || is_split) {
            return Err(format!("this row has more cells than the header; {COMMA_ADVICE}"));
        }
        let action = Action::named(cell(ACTION))
            .ok_or_else(|| format!("the action is set or expect, not {}", quote(cell(ACTION))))?;
        let (time, register) = (parse_duration(cell(TIME))?, register(cell(REGISTER), cell(TYPE))?);
        let value = match cell(VALUE).to_ascii_lowercase().as_str() {
            "true" | "on" => 1.0,
            "false" | "off" => 0.0,
            hex if hex.starts_with("0x") => register.parse_value(hex)?,
            _ => self.number(cell(VALUE))?,
        };
        let tolerance = if cell(TOLERANCE).is_empty() {
            0.0
        } else {
            self.number(cell(TOLERANCE).trim_start_matches('±'))?
        };
        match action {
            _ if tolerance < 0.0 => return Err("a tolerance cannot be negative".to_owned()),
            Action::Set if tolerance > 0.0 && self.header.separator == b',' => {
                return Err(format!("a set takes no tolerance; {COMMA_ADVICE}"));
            }
            Action::Set => RBase::check(register, value)?,
            Action::Expect => {}
        }
        Ok(Row { tolerance, ..Row::new(time, action, register, value) })
    }

    fn number(&self, cell: &str) -> Result<f64, String> {
        let other_mark = if self.decimal_mark == ',' { '.' } else { ',' };
        let plain = cell.replace('−', "-");
        if may_be_grouped(&plain, other_mark) {
            let (whole, decimal) =
                (cell.replace(other_mark, ""), cell.replacen(other_mark, &self.decimal_mark.to_string(), 1));
            return Err(format!(
                "{} could mean two things; write {} or {}",
                quote(cell),
                quote(&whole),
                quote(&decimal)
            ));
        }
        Ok(parse_value(&plain.replace(',', ".")).or_else(|_| parse_value(cell))?)
    }
}

fn register(name: &str, type_name: &str) -> Result<Register, String> {
    let named = name.parse::<Register>().map_err(|error| match name.matches(':').count() {
        0 | 1 => error.to_string(),
        _ => format!(
            "{error}. A spreadsheet takes it for a time of day unless its column is formatted as text"
        ),
    })?;
    if type_name.is_empty() {
        return Ok(named);
    }
    match RegisterType::named(type_name)? {
        ty if name.contains('/') && ty != named.ty() => {
            Err(format!("this row has two types, {} and {}", named.ty().mnemonic, ty.mnemonic))
        }
        ty => Ok(format!("{}/{}", named.reference(), ty.mnemonic).parse()?),
    }
}
