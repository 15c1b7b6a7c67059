//! Parses the table of tags.
//!
//! Invariant: a faulty row is reported and left out, and every other tag still works.

use super::{MOST_TAGS, Tag, Tags, name_key};
use crate::notation::{is_reference, read_register};
use crate::register::Register;
use crate::sheet::numbers::NumberReader;
use crate::sheet::text::unescape;
use crate::sheet::{Column, Record, Sheet, is_comment};
use goto10_syntax::{Diagnostic, Span, quote};
use std::collections::BTreeSet;

pub(super) const COLUMNS: [Column; 7] = [
    ("name", &["tag", "tagname", "symbol", "variable", "signal", "point", "label"]),
    ("register", &["address", "modbusaddress", "registeraddress", "modbusregister", "addr", "reg"]),
    ("type", &["datatype", "format", "dataformat", "dtype"]),
    ("unit", &["units", "engineeringunit", "engineeringunits", "engunits", "eu", "uom"]),
    ("low", &["min", "minimum", "lo", "lowlimit", "eumin", "rangelow", "rangemin"]),
    ("high", &["max", "maximum", "hi", "highlimit", "eumax", "rangehigh", "rangemax"]),
    ("description", &["desc", "comment", "comments", "note", "notes", "remark"]),
];
pub(super) const NAME: usize = 0;
pub(super) const REGISTER: usize = 1;
pub(super) const TYPE: usize = 2;
pub(super) const UNIT: usize = 3;
pub(super) const LOW: usize = 4;
pub(super) const HIGH: usize = 5;
const DESCRIPTION: usize = 6;
pub(super) const LONGEST_NAME: usize = 100;
const MOST_PROBLEMS: usize = 100;

pub(super) fn find_sheet(text: &str) -> Option<Sheet<'_>> {
    Sheet::find(text, &COLUMNS, |has| has(NAME) && has(REGISTER))
}

pub(super) fn number_reader(sheet: &Sheet) -> NumberReader {
    let cells = sheet.body.iter().flat_map(|record| [LOW, HIGH].map(|column| sheet.cell(record, column)));
    NumberReader::detect(sheet.separator, cells)
}

/// Whether a row is a comment, or the row of units that some tables have under their header.
fn is_remark(sheet: &Sheet, position: usize, record: &Record) -> bool {
    let is_unit = |column| sheet.cell(record, column).chars().next().is_none_or(|c| "-([".contains(c));
    let first = record.cells.iter().find(|cell| !cell.is_empty());
    !is_reference(sheet.cell(record, REGISTER))
        && (first.is_some_and(|cell| is_comment(cell))
            || (position == 0 && is_unit(NAME) && is_unit(REGISTER)))
}

fn read_range(
    sheet: &Sheet,
    record: &Record,
    tag: &Tag,
    numbers: NumberReader,
) -> Result<(Option<f64>, Option<f64>), String> {
    let end = |column| {
        let cell = Some(sheet.cell(record, column))
            .filter(|cell| !["", "-", "n/a"].iter().any(|none| none.eq_ignore_ascii_case(cell)));
        cell.map(|cell| numbers.value(cell, tag.register, &tag.unit)).transpose()
    };
    match (end(LOW)?, end(HIGH)?) {
        (Some(low), Some(high)) if low > high => Err("low is above high".to_owned()),
        range => Ok(range),
    }
}

impl Tags {
    /// Whether a text has the header of a table of tags.
    pub fn has_header(text: &str) -> bool {
        find_sheet(text).is_some()
    }

    /// Parses a CSV table, and gives its usable tags and its problems. `in_scripts` are the registers that the
    /// scripts use, whose word order a type such as `REAL` takes.
    pub fn parse(text: &str, in_scripts: BTreeSet<Register>) -> (Self, Vec<Diagnostic>) {
        let mut tags = Self { known: in_scripts, ..Self::default() };
        let Some(sheet) = find_sheet(text) else {
            let error =
                Diagnostic::refusal(Span::default(), "row 1: no row names the columns name and register")
                    .hint(format!("Start the table with {}", COLUMNS.map(|(name, _)| name).join(",")));
            return (tags, if text.trim().is_empty() { Vec::new() } else { vec![error] });
        };
        let mut problems: Vec<_> = sheet.repeated_heading(&COLUMNS).into_iter().collect();
        let rows = sheet.body.iter().enumerate().filter(|&(at, record)| !is_remark(&sheet, at, record));
        let mut rows: Vec<&Record> = rows.map(|(_, record)| record).collect();
        if let Some(extra) = rows.get(MOST_TAGS) {
            problems.push(sheet.error(extra, &format!("there are more than the limit of {MOST_TAGS} tags")));
            rows.truncate(MOST_TAGS);
        }
        let register_in =
            |record, known: &_| read_register(sheet.cell(record, REGISTER), sheet.cell(record, TYPE), known);
        tags.known.extend(rows.iter().filter_map(|record| register_in(record, &BTreeSet::new()).ok()));
        let numbers = number_reader(&sheet);
        for record in rows {
            let register = match sheet.cell(record, REGISTER) {
                "" => Err("the register is missing".to_owned()),
                _ => register_in(record, &tags.known),
            };
            match register.and_then(|register| tags.read_row(&sheet, record, register)) {
                Ok(mut tag) => {
                    match read_range(&sheet, record, &tag, numbers) {
                        Ok(range) => (tag.low, tag.high) = range,
                        Err(cause) => problems
                            .push(sheet.warning(record, &format!("the range is not used, as {cause}"))),
                    }
                    problems.extend(tags.clash(&tag).map(|cause| sheet.warning(record, &cause)));
                    tags.by_name.insert(name_key(&tag.name), tags.all.len());
                    tags.by_register.entry(tag.register).or_insert(tags.all.len());
                    tags.all.push(tag);
                }
                Err(cause) => problems.push(sheet.error(record, &cause)),
            }
        }
        problems.sort_by_key(|problem| !problem.is_error());
        problems.truncate(MOST_PROBLEMS);
        (tags, problems)
    }

    fn read_row(&self, sheet: &Sheet, record: &Record, register: Register) -> Result<Tag, String> {
        let text = |column| unescape(sheet.raw(record, column)).replace(char::is_control, " ");
        let (name, unit) = (text(NAME), text(UNIT));
        match () {
            _ if name.is_empty() => return Err("the name is missing".to_owned()),
            _ if name.chars().count() > LONGEST_NAME => {
                return Err(format!("the name is longer than the limit of {LONGEST_NAME} characters"));
            }
            _ if is_reference(&name) => {
                return Err(format!("the name {} would be taken for a register", quote(&name)));
            }
            _ if self.named(&name).is_some() => {
                return Err(format!("there is a tag called {} already", quote(&name)));
            }
            _ => {}
        }
        let description = text(DESCRIPTION);
        Ok(Tag { name, register, unit, low: None, high: None, description, span: record.span })
    }

    fn clash(&self, tag: &Tag) -> Option<String> {
        let other = self.overlapping(tag.register).next()?;
        let [own, theirs] = [tag, other].map(|tag| format!("{} ({})", quote(&tag.name), tag.register));
        Some(format!("{own} shares an address with {theirs}"))
    }
}
