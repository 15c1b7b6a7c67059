//! The table of tags as a grid of cells, for editing and pasting.
//!
//! Invariant: an edit keeps every other cell, including faulty ones, columns of the user's own and a title.

use super::name_key;
use super::read::{COLUMNS, HIGH, LONGEST_NAME, LOW, NAME, REGISTER, TYPE, UNIT, find_sheet, number_reader};
use crate::notation::{is_reference, read_register};
use crate::register::Register;
use crate::sheet::text::{escape, to_csv, unescape};
use crate::sheet::{Record, records, unquoted};
use goto10_syntax::Span;
use std::collections::{BTreeMap, BTreeSet};

/// The cells of `tags.csv`, whether or not they make valid tags.
pub struct TagTable {
    title: String,
    separator: u8,
    decimal_mark: char,
    header: Vec<String>,
    positions: Vec<Option<usize>>,
    rows: Vec<Record>,
}

impl TagTable {
    /// The headings of the grid's columns.
    pub fn headings() -> [&'static str; 7] {
        COLUMNS.map(|(name, _)| name)
    }

    /// Reads the cells. A text with no header stays as the title above an empty table.
    pub fn parse(text: &str) -> Self {
        match find_sheet(text) {
            Some(sheet) => Self {
                title: text[..sheet.header.span.start as usize].trim_end().to_owned(),
                separator: sheet.separator,
                decimal_mark: number_reader(&sheet).decimal_mark(),
                header: sheet.header.cells,
                positions: sheet.positions,
                rows: sheet.body,
            },
            None => Self {
                title: text.trim_end().to_owned(),
                separator: b',',
                decimal_mark: '.',
                header: Self::headings().map(String::from).into(),
                positions: (0..COLUMNS.len()).map(Some).collect(),
                rows: Vec::new(),
            },
        }
    }

    /// Writes the table as CSV, in which no cell can be taken for a formula.
    pub fn to_text(&self) -> String {
        let rows = self.rows.iter().filter(|row| !row.is_empty()).map(|row| &row.cells);
        let escaped = [&self.header].into_iter().chain(rows).map(|cells| {
            let width = cells.len().max(self.header.len());
            (0..width).map(|at| escape(&unescape(cells.get(at).map_or("", String::as_str)))).collect()
        });
        let title = records(&self.title, self.separator)
            .map(|row| row.cells.iter().map(|cell| escape(&unescape(cell))).collect());
        to_csv(title.chain(escaped), self.separator)
    }

    /// Each row's cells in the order of [`Self::headings`], and where the row was in the text.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = ([String; 7], Span)> {
        (0..self.rows.len())
            .map(|row| (std::array::from_fn(|column| self.cell(row, column)), self.rows[row].span))
    }

    fn name(&self, row: usize) -> String {
        self.cell(row, NAME)
    }

    fn cell(&self, row: usize, column: usize) -> String {
        let cell = self.rows.get(row).zip(self.positions[column]).and_then(|(row, at)| row.cells.get(at));
        cell.map_or(String::new(), |cell| unescape(cell))
    }

    /// Sets a cell, and returns its row. A row past the end is added, and so is a column that the file lacked.
    pub fn set(&mut self, row: usize, column: usize, text: &str) -> usize {
        let row = row.min(self.rows.len());
        let Some(&(heading, _)) = COLUMNS.get(column) else { return row };
        if row == self.rows.len() {
            self.rows.push(Record::default());
        }
        let at = *self.positions[column].get_or_insert_with(|| {
            // Cells beyond the header's end must not become this column's.
            let width = self.rows.iter().map(|row| row.cells.len()).fold(self.header.len(), usize::max);
            self.header.resize(width, String::new());
            self.header.push(heading.to_owned());
            width
        });
        let cells = &mut self.rows[row].cells;
        cells.resize(cells.len().max(at + 1), String::new());
        cells[at] = escape(text.trim());
        row
    }

    /// Deletes a row.
    pub fn remove(&mut self, row: usize) {
        if row < self.rows.len() {
            self.rows.remove(row);
        }
    }

    /// Pastes a spreadsheet's cells from a cell on. If they include a header, they go by its columns instead,
    /// and each row replaces the tag of its name, or else of its address, or is added.
    pub fn paste(&mut self, first_row: usize, first_column: usize, text: &str) {
        let Some(sheet) = find_sheet(text) else {
            let separator =
                [b'\t', b';'].into_iter().find(|&mark| text.contains(char::from(mark))).unwrap_or(b',');
            let rows = records(text, separator).filter(|record| !record.is_empty());
            for (row, record) in (first_row.min(self.rows.len())..).zip(rows) {
                (first_column..)
                    .zip(&record.cells)
                    .for_each(|(column, cell)| _ = self.set(row, column, &unescape(cell)));
            }
            return;
        };
        let numbers = number_reader(&sheet);
        let address =
            |cell: &str| read_register(unquoted(cell), "", &BTreeSet::new()).ok().map(Register::reference);
        let pasted_name = |record| name_key(&unescape(sheet.raw(record, NAME)));
        let pasted_names: BTreeSet<String> = sheet.body.iter().map(pasted_name).collect();
        let (mut by_name, mut by_address) = (BTreeMap::new(), BTreeMap::new());
        for (row, name) in (0..self.rows.len()).map(|row| (row, name_key(&self.name(row)))) {
            if pasted_names.contains(&name) && !name.is_empty() {
                by_name.insert(name, row);
            } else {
                by_address.extend(address(&self.cell(row, REGISTER)).map(|address| (address, row)));
            }
        }
        for record in &sheet.body {
            let same = by_name
                .remove(&pasted_name(record))
                .or_else(|| by_address.remove(&address(sheet.raw(record, REGISTER))?));
            let row = same.unwrap_or(self.rows.len());
            for column in (0..COLUMNS.len()).filter(|&column| sheet.positions[column].is_some()) {
                let cell = unescape(sheet.raw(record, column));
                // The pasted cells may have another decimal mark than this table.
                let number = numbers.number(&cell).ok().filter(|_| [LOW, HIGH].contains(&column));
                let number = number.map(|it| it.to_string().replace('.', &self.decimal_mark.to_string()));
                self.set(row, column, &number.unwrap_or(cell));
            }
        }
    }

    /// The first row that has a register's address, and its type if the row has a full one.
    pub fn row_of(&self, register: Register) -> Option<usize> {
        let known = BTreeSet::from([register]);
        let read = |row| read_register(unquoted(&self.cell(row, REGISTER)), &self.cell(row, TYPE), &known);
        (0..self.rows.len()).find(|&row| read(row) == Ok(register))
    }

    /// Gives a register a name and a unit, or with neither, deletes its tag. A name that no tag may have is
    /// changed to one that it may.
    pub fn name_register(&mut self, register: Register, name: &str, unit: &str) {
        let row = self.row_of(register).unwrap_or(self.rows.len());
        let stem = match name.trim() {
            "" if unit.trim().is_empty() => return self.remove(row),
            "" => format!("Register {}", register.reference()),
            name if is_reference(name) => format!("Register {name}"),
            name => name.chars().take(LONGEST_NAME - 8).collect(),
        };
        let others = (0..self.rows.len()).filter(|&other| other != row);
        let taken: BTreeSet<String> = others.map(|other| name_key(&self.name(other))).collect();
        let mut names =
            (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem} ({count})") });
        if row == self.rows.len() {
            self.set(row, REGISTER, &register.reference());
            self.set(row, TYPE, register.ty().mnemonic);
        }
        self.set(row, NAME, &names.find(|name| !taken.contains(&name_key(name))).unwrap_or_default());
        self.set(row, UNIT, unit);
    }
}
