//! Finds a table in CSV text, in the many forms that people and spreadsheets save.
//!
//! Invariant: a column's proper name outranks its aliases, so an extra column never displaces the real one.

pub(crate) mod numbers;
pub(crate) mod text;

use goto10_syntax::{Diagnostic, LineIndex, Span, is_blank};

/// How many rows are searched for the header. A title and notes may come before it.
const MOST_ROWS_ABOVE: usize = 100;
const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// A column's proper name, and the other headings that stand for it: in lower case, without blanks or
/// punctuation, and the likeliest first.
pub(crate) type Column = (&'static str, &'static [&'static str]);

#[derive(Clone, Default)]
pub(crate) struct Record {
    /// The cells without the blanks around them.
    pub cells: Vec<String>,
    pub span: Span,
}

impl Record {
    pub fn is_empty(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }
}

pub(crate) fn records(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    std::iter::from_fn(move || {
        let (start, mut record) = (reader.position().byte() as usize, csv::StringRecord::new());
        reader.read_record(&mut record).ok().filter(|&more| more)?;
        let written = text.get(start..reader.position().byte() as usize)?.trim_end();
        let span = Span::new(start + written.len() - written.trim_start().len(), start + written.len());
        Some(Record {
            cells: record.iter().map(|cell| cell.trim_matches(is_blank).to_owned()).collect(),
            span,
        })
    })
}

/// Takes off the quote marks and apostrophes that keep a spreadsheet from converting a cell.
pub(crate) fn unquoted(cell: &str) -> &str {
    cell.trim_matches(|c: char| is_blank(c) || c == '"' || c == '\'')
}

/// Splits a heading such as `Time (s)`, `Time [s]`, `time_s` or `Time / s` into a key and a unit.
pub(crate) fn split_heading(heading: &str) -> (String, String) {
    let lower = unquoted(heading).to_lowercase().replace("+/-", "±");
    let is_unit = |(_, unit): &(&str, &str)| crate::duration::unit_length(unit).is_some();
    let (name, unit) = (lower.split_once(['(', '[']))
        .or_else(|| lower.rsplit_once([' ', '_', '/']).filter(is_unit))
        .unwrap_or((&lower, ""));
    let key = name.trim_end().trim_end_matches(" in").chars().filter(|&c| c.is_alphanumeric() || c == '±');
    (key.collect(), bare_unit(unit))
}

pub(crate) fn bare_unit(unit: &str) -> String {
    unit.trim_matches(|c: char| "()[]".contains(c) || c.is_whitespace()).to_lowercase()
}

/// A table's header and the rows below it.
pub(crate) struct Sheet<'a> {
    pub separator: u8,
    pub header: Record,
    /// For each of the columns that were looked for, where it is.
    pub positions: Vec<Option<usize>>,
    /// The rows that are not empty, and do not repeat the header.
    pub body: Vec<Record>,
    index: LineIndex<'a>,
}

impl<'a> Sheet<'a> {
    /// Finds the first row whose columns satisfy `is_header`, which is told whether each column is there.
    pub fn find(
        text: &'a str,
        columns: &[Column],
        is_header: fn(&dyn Fn(usize) -> bool) -> bool,
    ) -> Option<Self> {
        SEPARATORS.into_iter().find_map(|separator| {
            let mut all = records(text, separator).filter(|record| !record.is_empty());
            let (header, positions) = all.by_ref().take(MOST_ROWS_ABOVE).find_map(|record| {
                let positions = locate(&record, columns);
                is_header(&|column| positions[column].is_some()).then_some((record, positions))
            })?;
            let body = all.filter(|record| record.cells != header.cells).collect();
            Some(Self { separator, header, positions, body, index: LineIndex::new(text) })
        })
    }

    /// A cell as it was written, or an empty one if the table or the row lacks the column.
    pub fn raw<'r>(&self, record: &'r Record, column: usize) -> &'r str {
        self.positions[column].and_then(|at| record.cells.get(at)).map_or("", String::as_str)
    }

    /// A cell that holds a number or a keyword, and so never a quote mark of its own.
    pub fn cell<'r>(&self, record: &'r Record, column: usize) -> &'r str {
        unquoted(self.raw(record, column))
    }

    /// The positions of the headings that stand for none of the columns.
    pub fn unused_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.header.cells.len()).filter(|&at| !self.positions.contains(&Some(at)))
    }

    /// An error if two headings are the same, and stand for one of the columns.
    pub fn repeated_heading(&self, columns: &[Column]) -> Option<Diagnostic> {
        let (&(name, _), _) =
            columns.iter().enumerate().map(|(at, column)| (column, at)).find(|&(_, column)| {
                let own = self.cell(&self.header, column);
                let same = self.header.cells.iter().filter(|other| unquoted(other).eq_ignore_ascii_case(own));
                !own.is_empty() && same.count() > 1
            })?;
        Some(self.error(&self.header, &format!("there are two columns called {name}")))
    }

    pub fn row_of(&self, record: &Record) -> u32 {
        self.index.position(record.span.start).row as u32
    }

    pub fn error(&self, record: &Record, cause: &str) -> Diagnostic {
        Diagnostic::refusal(record.span, format!("row {}: {cause}", self.row_of(record)))
    }

    pub fn warning(&self, record: &Record, cause: &str) -> Diagnostic {
        Diagnostic::warning(record.span, format!("row {}: {cause}", self.row_of(record)))
    }
}

fn locate(header: &Record, columns: &[Column]) -> Vec<Option<usize>> {
    let keys: Vec<String> = header.cells.iter().map(|cell| split_heading(cell).0).collect();
    let position = |&(name, aliases): &Column| {
        let exact = header.cells.iter().position(|cell| unquoted(cell).eq_ignore_ascii_case(name));
        exact.or_else(|| {
            [name].iter().chain(aliases).find_map(|alias| keys.iter().position(|key| key == alias))
        })
    };
    columns.iter().map(position).collect()
}

/// Whether a cell starts a comment. A spreadsheet's `#REF!`, `#N/A` or `####` stands for a lost value instead.
pub(crate) fn is_comment(cell: &str) -> bool {
    let is_lost_value = |rest: &str| {
        let is_code = rest.chars().all(|c| c.is_uppercase() || "/0!?".contains(c));
        (is_code && (rest.ends_with(['!', '?']) || ["N/A", "NV"].contains(&rest)))
            || (rest.len() > 2 && rest.bytes().all(|byte| byte == b'#'))
    };
    cell.strip_prefix('#').is_some_and(|rest| !is_lost_value(rest))
}
